<!-- The part of an asset's form that says where its dividends come from. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { DIVIDEND_CHOICES, type Dividend, type DividendChoice } from '../../src-main/domain/dividends.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

defineProps<{ currency: string }>()
const source = defineModel<DividendChoice>('source', { required: true })
const dividendYield = defineModel<number | undefined>('yield')
const cash = defineModel<Dividend[]>('cash', { required: true })

const SOURCES: Record<DividendChoice, string> = {
  auto: 'Entered, or else the record',
  entered: 'Entered here',
  record: 'Projected from the record',
  chain: 'The chain’s forwards',
  none: 'It pays none',
}
const takesYield = computed(() => ['auto', 'entered'].includes(source.value))
const takesCash = computed(() => takesYield.value || source.value === 'record')
</script>

<template>
  <div class="fields">
    <FormField label="Dividends" name="asset.dividendSource" term="dividendSource">
      <ChoiceInput v-model="source" :options="DIVIDEND_CHOICES" :text="(choice) => SOURCES[choice]" />
    </FormField>
    <FormField v-if="takesYield" label="Dividend yield" name="asset.dividendYield" term="dividendYield">
      <NumberInput v-model="dividendYield" percent unit="% a year" />
    </FormField>
    <NButton v-if="takesCash" text type="primary" class="beside-fields" @click="cash.push({ exDate: '', amount: NaN })">
      Add a cash dividend
    </NButton>
  </div>
  <div v-for="(dividend, i) in takesCash ? cash : []" :key="i" class="fields">
    <FormField :label="`Ex-date ${i + 1}`" :name="`asset.cashDividends[${i}].exDate`">
      <DateInput v-model="dividend.exDate" />
    </FormField>
    <FormField :label="`Dividend ${i + 1}`" :name="`asset.cashDividends[${i}].amount`" term="cashDividend">
      <NumberInput v-model="dividend.amount" :unit="currency" />
    </FormField>
    <NButton text type="primary" class="beside-fields" @click="cash.splice(i, 1)">Remove dividend {{ i + 1 }}</NButton>
  </div>
</template>
