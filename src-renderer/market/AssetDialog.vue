<!-- Edits an asset's name, market, carry, costs and model by hand. -->
<script setup lang="ts">
import { computed, reactive, ref, toRaw, watch } from 'vue'
import { isTiedToSteps, MODEL_KINDS, models, type Model, type ModelKind } from '../../src-engine/models/index.ts'
import { parameterValue, setParameter, START_VOL } from '../../src-engine/models/parameters.ts'
import { calendarName } from '../../src-main/display/market.ts'
import { ASSET_KINDS, blankAsset, draftOf, type AssetDraft, type AssetView } from '../../src-main/domain/asset.ts'
import { CALENDAR_NAMES } from '../../src-main/domain/holidays.ts'
import { OPTION_STYLES, optionStyleOf } from '../../src-main/domain/listed-contracts.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'
import DividendFields from './DividendFields.vue'
import StepsInput from './StepsInput.vue'

/** `blank` is what a new asset starts from. */
const { asset, blank = blankAsset('') } = defineProps<{ asset?: AssetView; blank?: AssetDraft }>()
const emit = defineEmits<{ saved: [id: number] }>()
const workstation = useWorkstation()

const { model, future: listed, ...initial } = structuredClone(draftOf(asset ?? toRaw(blank)))
const draft = reactive({
  ...initial,
  spotOverride: initial.spotOverride ?? undefined,
  currency: initial.currency ?? '',
})
const future = reactive(listed ?? { multiplier: NaN, expiry: '', underlyingId: null })

const KINDS = { spot: 'Share, index or commodity', future: 'Future', currency: 'Currency' }
const assetKinds = asset?.kind === 'currency' ? ['currency' as const] : ASSET_KINDS
const isCurrency = computed(() => draft.kind === 'currency')
const currency = computed(() => (isCurrency.value ? '' : draft.currency) || workstation.currency)
const calendars = [null, ...CALENDAR_NAMES, ...(asset?.span ? (['history'] as const) : [])]
const styleName = (style: AssetDraft['optionStyle']) => {
  const name = optionStyleOf({ ...draft, optionStyle: style }) === 'american' ? 'American' : 'European'
  return style ? name : `The usual (${name})`
}
const others = workstation.book.assets.filter(({ id }) => id !== asset?.id)
const futureIds = others.filter((other) => other.kind === 'future').map(({ id }) => id)
const underlyingIds = others
  .filter((other) => other.kind === 'spot' || (other.kind === 'currency' && other.model))
  .map(({ id }) => id)
const nameOf = (id: number | null, none: string) => others.find((other) => other.id === id)?.name ?? none

// A future trades in its underlying's currency unless it is told otherwise.
watch(
  () => future.underlyingId,
  (id) => (draft.currency ||= others.find((other) => other.id === id)?.currency ?? ''),
)

/** A model that is tied to its fitted steps can be edited here, but not entered from scratch. */
const enterable = MODEL_KINDS.filter((one) => !isTiedToSteps(one))
const kind = ref<ModelKind | 'none'>(model?.kind ?? (asset || isCurrency.value ? 'none' : enterable[0]))
const kinds = [...new Set([kind.value, ...enterable, 'none' as const])]
const kindName = (option: ModelKind | 'none') =>
  option !== 'none'
    ? models[option].name
    : draft.proxy
      ? `Borrowed from ${nameOf(draft.proxy.assetId, 'a deleted asset')}`
      : draft.kind === 'future' && future.underlyingId
        ? 'Its underlying’s'
        : 'None yet'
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
    asset: {
      ...draft,
      ...(draft.kind !== 'spot' && { dividendYield: 0, cashDividends: [] }),
      spotOverride: draft.spotOverride ?? null,
      currency: (!isCurrency.value && draft.currency.trim()) || null,
      future: draft.kind === 'future' ? future : null,
      model: enteredModel(),
      proxy: kind.value === 'none' ? draft.proxy : null,
    },
  })
  await workstation.refresh()
  emit('saved', id)
}
</script>

<template>
  <FormDialog
    :title="asset ? `Edit ${asset.name}` : isCurrency ? 'Add a currency' : 'Add an asset by hand'"
    verb="Save"
    :width="isWide ? 900 : 680"
    :submit="save"
  >
    <div class="fields">
      <FormField :label="isCurrency ? 'ISO code' : 'Name'" name="asset.name"
        ><TextInput v-model="draft.name"
      /></FormField>
      <FormField label="Kind" name="asset.kind">
        <ChoiceInput v-model="draft.kind" :options="assetKinds" :text="(option) => KINDS[option]" />
      </FormField>
      <FormField :label="isCurrency ? 'Exchange rate' : 'Spot'" name="asset.spotOverride">
        <NumberInput v-model="draft.spotOverride" :unit="currency" :placeholder="asset?.span ? 'The last close' : ''" />
      </FormField>
      <FormField v-if="!isCurrency" label="Currency" name="asset.currency" term="assetCurrency">
        <TextInput v-model="draft.currency" :placeholder="`The book’s (${workstation.currency})`" />
      </FormField>
      <FormField label="Calendar" name="asset.calendar" term="assetCalendar">
        <ChoiceInput
          v-model="draft.calendar"
          :options="calendars"
          :text="(name) => (name ? calendarName(name) : 'The book’s')"
        />
      </FormField>
      <FormField label="Listed options" name="asset.optionStyle">
        <ChoiceInput v-model="draft.optionStyle" :options="[null, ...OPTION_STYLES]" :text="styleName" />
      </FormField>
      <FormField label="Trading cost" name="asset.tradingCost" term="tradingCost">
        <NumberInput v-model="draft.tradingCost" percent unit="% of spot" />
      </FormField>
      <FormField label="Funding spread" name="asset.fundingSpread" term="fundingSpread">
        <NumberInput v-model="draft.fundingSpread" percent unit="% a year" />
      </FormField>
      <FormField v-if="futureIds.length > 0" label="Hedge with" name="asset.hedgeWithId">
        <ChoiceInput
          v-model="draft.hedgeWithId"
          :options="[null, ...futureIds]"
          :text="(id) => nameOf(id, 'The asset itself')"
        />
      </FormField>
    </div>
    <div v-if="draft.kind === 'future'" class="fields">
      <FormField label="Multiplier" name="asset.future.multiplier"
        ><NumberInput v-model="future.multiplier" unit="a contract"
      /></FormField>
      <FormField label="Last trading day" name="asset.future.expiry"><DateInput v-model="future.expiry" /></FormField>
      <FormField label="Underlying" name="asset.future.underlyingId">
        <ChoiceInput
          v-model="future.underlyingId"
          :options="[null, ...underlyingIds]"
          :text="(id) => nameOf(id, 'None in the book')"
        />
      </FormField>
    </div>
    <DividendFields
      v-if="draft.kind === 'spot'"
      v-model:source="draft.dividendSource"
      v-model:yield="draft.dividendYield"
      v-model:cash="draft.cashDividends"
      :currency="currency"
    />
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
