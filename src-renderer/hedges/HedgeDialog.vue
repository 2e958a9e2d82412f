<!-- Records hedge orders at their filled quantities and prices. -->
<script setup lang="ts">
import { NCheckbox } from 'naive-ui'
import { computed, reactive, ref, watch } from 'vue'
import { InputError, parseInput } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { plain } from '../../src-main/display/format.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import { hedgeSchema, type HedgeDraft } from '../../src-main/domain/hedges.ts'
import { staleInputWarnings, staleBehind, staleClose } from '../../src-main/domain/stale-inputs.ts'
import AccountInput from '../shared/AccountInput.vue'
import { soleAccount } from '../shared/sole-account.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import DateInput from '../ui/DateInput.vue'
import { inRow } from '../ui/form.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'
import WarningList from '../ui/WarningList.vue'

const { orders } = defineProps<{ orders: Partial<HedgeDraft>[] }>()
const { assets, settings, hedges } = useWorkstation().book
const assetOf = (assetId?: number) => assets.find(({ id }) => id === assetId)!
const multiplierOf = (assetId?: number) => assetOf(assetId).future?.multiplier ?? 1

/** A future's `quantity` is in contracts here, as it is filled. The book keeps units. */
const fills = reactive(
  orders.map(({ assetId, quantity, price }) => ({
    assetId,
    quantity: quantity && quantity / multiplierOf(assetId),
    price: price ?? undefined,
    fees: undefined as number | undefined,
  })),
)
/** An order that closes a holding may be for part of a contract, if the holding was imported so. */
const offered = new Map(fills.map(({ assetId, quantity }) => [assetId, quantity]))
type Fill = (typeof fills)[number]
const unitsOf = ({ assetId, quantity }: Fill) =>
  quantity && assetOf(assetId).future ? toFigures(quantity * multiplierOf(assetId), 14) : quantity
function quantityUnit({ assetId }: Fill): string {
  const { kind, name, future } = assetOf(assetId)
  return future ? 'contracts' : kind === 'currency' ? name : 'units'
}
const inUnits = (fill: Fill) =>
  assetOf(fill.assetId).future && fill.quantity ? `${plain(unitsOf(fill)!)} units` : undefined
const date = ref(orders[0].date!)
const note = ref('')
const account = ref(soleAccount(useWorkstation().book))

/**
 * A proposed order depends on every input to its trades' valuations. A fill with no price depends on that day's close.
 */
const stale = computed(() => {
  const proposed = hedges.filter((line) => orders.some(({ assetId, quantity }) => quantity && assetId === line.assetId))
  const atClose = assets
    .filter(({ id }) => fills.some(({ assetId, price }) => assetId === id && price === undefined))
    .filter(({ spot }) => spot?.date && date.value > spot.date && date.value <= settings.valuationDate)
  return staleInputWarnings(
    staleBehind([...proposed, ...atClose.map((asset) => ({ staleInputs: staleClose(asset, settings) }))]),
  )
})
const confirmed = ref(false)
watch(
  () => JSON.stringify(stale.value),
  () => (confirmed.value = false),
)

async function book(): Promise<void> {
  // The hedges share one date, account and note. Validate those first, so that an error in one is reported once.
  const shared = parseInput(hedgeSchema.pick({ date: true, account: true, note: true }), {
    date: date.value,
    account: account.value,
    note: note.value,
  })
  const part = fills.findIndex(
    ({ assetId, quantity = 0 }) =>
      assetOf(assetId).future && Math.abs(quantity % 1) > 0 && quantity !== offered.get(assetId),
  )
  if (part >= 0) throw InputError.at(`hedges[${part}].quantity`, 'must be a whole number of contracts')
  await call('hedge.book', {
    hedges: fills.map(
      (fill) => ({ ...fill, ...shared, quantity: unitsOf(fill), price: fill.price ?? null }) as HedgeDraft,
    ),
  })
}
</script>

<template>
  <FormDialog
    :title="fills.length > 1 ? 'Book hedges' : 'Book a hedge'"
    verb="Book"
    :submit="book"
    :width="780"
    :disabled="stale.length > 0 && !confirmed"
  >
    <p class="muted">Enter the quantity and price that were filled. A negative quantity is a sale.</p>
    <div v-for="(fill, i) in fills" :key="i" class="fields" style="--columns: 4">
      <FormField v-bind="inRow('Asset', i, fills.length)">
        <AssetInput v-model="fill.assetId" :assets="assets" all />
      </FormField>
      <FormField v-bind="inRow('Quantity', i, fills.length)" :name="`hedges[${i}].quantity`" :note="inUnits(fill)">
        <NumberInput v-model="fill.quantity" :unit="quantityUnit(fill)" />
      </FormField>
      <FormField v-bind="inRow('Price', i, fills.length)" :name="`hedges[${i}].price`">
        <NumberInput
          v-model="fill.price"
          :unit="currencyOf(assetOf(fill.assetId), settings)"
          placeholder="That day’s close"
        />
      </FormField>
      <FormField v-bind="inRow('Fees', i, fills.length)" :name="`hedges[${i}].fees`">
        <NumberInput v-model="fill.fees" :unit="currencyOf(assetOf(fill.assetId), settings)" placeholder="None" />
      </FormField>
    </div>
    <div class="fields" style="--columns: 4">
      <FormField label="Date" name="date"><DateInput v-model="date" /></FormField>
      <FormField label="Account" name="account"><AccountInput v-model="account" /></FormField>
      <FormField label="Note" name="note" style="grid-column: span 2"><TextInput v-model="note" /></FormField>
    </div>
    <template v-if="stale.length > 0">
      <WarningList :warnings="stale" />
      <NCheckbox v-model:checked="confirmed">Book despite these stale inputs</NCheckbox>
    </template>
  </FormDialog>
</template>
