<!-- An asset's name, carry, costs and model, set by hand. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, ref } from 'vue'
import type { Model } from '../../src-engine/models/index.ts'
import { blankAsset, type AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'
import { figureAt, parametersOf, setFigure } from './parameters.ts'
import StepsInput from './StepsInput.vue'

const KIND_NAMES = {
  none: 'None yet',
  garch: 'GARCH',
  heston: 'Heston',
  garam: 'GARAM',
  'filtered-historical': 'Filtered historical',
}

const { asset } = defineProps<{ asset?: AssetView }>()
const emit = defineEmits<{ saved: [id: number] }>()
const workstation = useWorkstation()

const { name, spotOverride, dividendYield, fundingSpread, cashDividends, tradingCost, stepsPerYear, model } =
  structuredClone(asset ?? blankAsset(''))
const draft = reactive({
  name,
  spotOverride: spotOverride ?? undefined,
  dividendYield,
  fundingSpread,
  cashDividends,
  tradingCost,
  stepsPerYear,
})
const kind = ref<keyof typeof KIND_NAMES>(model?.kind ?? (asset ? 'none' : 'garch'))
const kinds = [...new Set([kind.value, 'garch', 'heston'] as const)]
const parameters = computed(() => (kind.value === 'none' ? [] : parametersOf(kind.value, model)))
const figures = reactive(Object.fromEntries(parameters.value.map(({ key }) => [key, figureAt(model, key)])))

function enteredModel(): Model | null {
  if (kind.value === 'none') return null
  const entered = { ...structuredClone(kind.value === model?.kind ? model : {}), kind: kind.value }
  for (const { key } of parameters.value) setFigure(entered, key, figures[key])
  return entered as Model
}

async function save(): Promise<void> {
  const { id } = await call('asset.save', {
    id: asset?.id,
    asset: { ...draft, spotOverride: draft.spotOverride ?? null, model: enteredModel() },
  })
  await workstation.refresh()
  emit('saved', id)
}
</script>

<template>
  <FormDialog
    :title="asset ? `Edit ${asset.name}` : 'Add an asset by hand'"
    verb="Save"
    :width="kind === 'garam' ? 900 : 620"
    :submit="save"
  >
    <div class="fields">
      <FormField label="Name" name="asset.name"><TextInput v-model="draft.name" /></FormField>
      <FormField label="Spot" name="asset.spotOverride">
        <NumberInput v-model="draft.spotOverride" :placeholder="asset?.span ? 'The last close' : ''" />
      </FormField>
      <FormField label="Trading cost" name="asset.tradingCost" term="tradingCost">
        <NumberInput v-model="draft.tradingCost" percent unit="% of spot" />
      </FormField>
      <FormField label="Dividend yield" name="asset.dividendYield" term="dividendYield">
        <NumberInput v-model="draft.dividendYield" percent unit="% a year" />
      </FormField>
      <FormField label="Funding spread" name="asset.fundingSpread" term="fundingSpread">
        <NumberInput v-model="draft.fundingSpread" percent unit="% a year" />
      </FormField>
      <NButton text type="primary" class="beside-fields" @click="draft.cashDividends.push({ exDate: '', amount: NaN })">
        Add a cash dividend
      </NButton>
    </div>
    <div v-for="(dividend, i) in draft.cashDividends" :key="i" class="fields">
      <FormField :label="`Ex-date ${i + 1}`" :name="`asset.cashDividends[${i}].exDate`">
        <DateInput v-model="dividend.exDate" />
      </FormField>
      <FormField :label="`Dividend ${i + 1}`" :name="`asset.cashDividends[${i}].amount`" term="cashDividend">
        <NumberInput v-model="dividend.amount" :unit="workstation.currency" />
      </FormField>
      <NButton text type="primary" class="beside-fields" @click="draft.cashDividends.splice(i, 1)">
        Remove dividend {{ i + 1 }}
      </NButton>
    </div>
    <div class="fields" :style="{ '--columns': kind === 'garam' ? 6 : 3 }">
      <FormField label="Model">
        <ChoiceInput v-model="kind" :options="kinds" :text="(option) => KIND_NAMES[option]" />
      </FormField>
      <FormField v-if="kind === 'garch' || kind === 'heston'" label="Steps" term="steps">
        <StepsInput v-model="draft.stepsPerYear" />
      </FormField>
      <FormField
        v-for="{ key, label, term, yearly } in parameters"
        :key="key"
        :label="label"
        :term="term"
        :name="`asset.model.${key}`"
      >
        <NumberInput
          v-model="figures[key]"
          :percent="yearly"
          :figures="6"
          :unit="yearly ? '% a year' : undefined"
          :placeholder="key === 'startVol' ? 'Filtered' : ''"
        />
      </FormField>
    </div>
  </FormDialog>
</template>
