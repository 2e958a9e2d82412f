<script setup lang="ts">
import { computed } from 'vue'
import { count } from '../../src-main/display/format.ts'
import { curveChart } from '../../src-main/display/market.ts'
import { RATE_BASES, type CurveSummary, type RateBasis } from '../../src-main/domain/import.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import { currencyChoices } from './answers.ts'

const { curve } = defineProps<{ curve: CurveSummary }>()
const rates = defineModel<RateBasis>('rates')
const currency = defineModel<string>('currency')
const workstation = useWorkstation()
const shown = computed(() => curve.currency ?? workstation.book.settings.currency)
const currencies = computed(() => currencyChoices(workstation.book, [shown.value]).filter((code) => code !== 'GBp'))

const lead = computed(() => {
  const { days, firstDate, lastDate, points } = curve
  if (days > 1) return `${count(days)} curves, ${firstDate} to ${lastDate}. The chart shows the latest.`
  return `One curve of ${points.length} terms${lastDate ? `, on ${lastDate}` : ''}.`
})
</script>

<template>
  <div class="row" style="align-items: end">
    <p class="answer spacer">{{ lead }}</p>
    <span v-if="!curve.rates" class="caution" style="line-height: 28px"
      >The file does not say how its rates are quoted.</span
    >
    <FormField label="Currency" style="width: 90px">
      <ChoiceInput :model-value="shown" :options="currencies" :text="String" @update:model-value="currency = $event" />
    </FormField>
    <FormField label="Quoted as" style="width: 250px">
      <ChoiceInput
        :model-value="curve.rates"
        :options="[...(curve.rates ? [] : [null]), ...(Object.keys(RATE_BASES) as RateBasis[])]"
        :text="(basis) => (basis ? RATE_BASES[basis] : 'Choose…')"
        @update:model-value="rates = $event ?? undefined"
      />
    </FormField>
  </div>
  <ChartView :option="curveChart(workstation.palette, curve)" label="The curve in the file" :height="220" />
</template>
