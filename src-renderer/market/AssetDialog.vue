<!-- Edits an asset's name, carry, costs and model by hand. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, ref } from 'vue'
import { isTiedToSteps, MODEL_KINDS, models, type Model, type ModelKind } from '../../src-engine/models/index.ts'
import { parameterValue, setParameter, START_VOL } from '../../src-engine/models/parameters.ts'
import { blankAsset, type AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'

import StepsInput from './StepsInput.vue'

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
/** A model that is tied to its fitted steps can be edited here, but not entered from scratch. */
const enterable = MODEL_KINDS.filter((one) => !isTiedToSteps(one))
const kind = ref<ModelKind | 'none'>(model?.kind ?? (asset ? 'none' : enterable[0]))
const kinds = [...new Set([kind.value, ...enterable])]
const kindName = (option: ModelKind | 'none') => (option === 'none' ? 'None yet' : models[option].name)
const parameters = computed(() =>
  kind.value === 'none' ? [] : models[kind.value].parameters(model?.kind === kind.value ? model : undefined),
)
const isWide = computed(() => parameters.value.some(({ detail }) => detail))
const values = reactive(Object.fromEntries(parameters.value.map(({ key }) => [key, parameterValue(model, key)])))

function enteredModel(): Model | null {
  if (kind.value === 'none') return null
  const entered = { ...structuredClone(kind.value === model?.kind ? model : {}), kind: kind.value }
  for (const { key } of parameters.value) setParameter(entered, key, values[key])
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
    :width="isWide ? 900 : 620"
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
    <div class="fields" :style="{ '--columns': isWide ? 6 : 3 }">
      <FormField label="Model">
        <ChoiceInput v-model="kind" :options="kinds" :text="kindName" />
      </FormField>
      <FormField v-if="kind !== 'none' && !isTiedToSteps(kind)" label="Steps" term="steps">
        <StepsInput v-model="draft.stepsPerYear" />
      </FormField>
      <FormField
        v-for="{ key, label, help, yearly } in parameters"
        :key="key"
        :label="label"
        :help="help"
        :name="`asset.model.${key}`"
      >
        <NumberInput
          v-model="values[key]"
          :percent="yearly"
          :figures="6"
          :unit="yearly ? '% a year' : undefined"
          :placeholder="key === START_VOL.key ? 'Filtered' : ''"
        />
      </FormField>
    </div>
  </FormDialog>
</template>
