<script setup lang="ts">
import { NAlert, NButton, NCheckbox } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { cashAmount, plain, stepsName } from '../../src-main/display/format.ts'
import { splitsSince } from '../../src-main/display/splits.ts'
import type { BookedRow } from '../../src-main/domain/closing.ts'
import { currencyAsset } from '../../src-main/domain/currency.ts'
import { isoDate, STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import { tradeAmount } from '../../src-main/domain/position.ts'
import { assetIdsOf, contractOf, isRebased, type TradeDraft } from '../../src-main/domain/trade.ts'
import AccountInput from '../shared/AccountInput.vue'
import { soleAccount } from '../shared/sole-account.ts'
import { call } from '../state/api.ts'
import { useDraft } from '../state/draft.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import TextInput from '../ui/TextInput.vue'
import WarningList from '../ui/WarningList.vue'
import { useForm } from '../ui/form.ts'
import ContractFields from './ContractFields.vue'
import EstimatePanel from './EstimatePanel.vue'
import FillNote from './FillNote.vue'
import HedgingFields from './HedgingFields.vue'
import MarginalPanel from './MarginalPanel.vue'
import ModelLinks from './ModelLinks.vue'
import SettlementFields from './SettlementFields.vue'
import { scaleDoubts } from './doubts.ts'
import { draftOf, newDraft } from './draft.ts'
import { useEstimate } from './estimate.ts'
import { statedSettlement, underlyingsOf } from '../shared/settlement.ts'

const TENORS = { '1M': 1, '3M': 3, '6M': 6, '1Y': 12, '2Y': 24 }

const { booked } = defineProps<{ booked?: BookedRow }>()
const trade = booked?.row
const workstation = useWorkstation()
const router = useRouter()
const form = useForm()
const initial = trade ? draftOf(trade) : { ...newDraft(workstation.book), account: soleAccount(workstation.book) }
// Discard a saved edit if its trade has changed since, and any draft if one of its assets has been deleted.
const { typed: draft, forget } = useDraft(
  `ticket ${trade ? JSON.stringify([trade.id, initial]) : 'new'}`,
  initial,
  ({ underlyings }) => underlyings.every(({ assetId }) => workstation.book.assets.some(({ id }) => id === assetId)),
)

function chooseTailObjective(hedgeEverySteps: number): void {
  draft.value.hedging.objective = 'expected-shortfall'
  draft.value.hedgeEverySteps = hedgeEverySteps
}
// The trade screen's "Try the tail objective" opens the ticket with this query parameter.
const { tailEvery } = useRoute().query
if (tailEvery) chooseTailObjective(Number(tailEvery))

const today = computed(() => workstation.book.settings.valuationDate)
/** A closing row is written in the contract of the trade that it closes, which began on that trade's date. */
const begunOn = computed(() => (draft.value.closes ? booked!.contractDate : draft.value.tradeDate))
const isSeasoned = computed(() => isoDate.safeParse(begunOn.value).success && begunOn.value < today.value)
const estimate = useEstimate(() => ({
  trade: contractOf(draft.value),
  tradeDate: isSeasoned.value ? begunOn.value : undefined,
}))
/** The estimate, if the trade is new and dated today. Only such a trade has a marginal capital. */
const newTradeValuation = computed(() => (trade || isSeasoned.value ? undefined : estimate.valuation))
const breaches = ref<string[]>([])

// Errors in the contract are shown while typing. Errors in the position are shown only on booking.
watch(
  () => estimate.problems,
  (found) => {
    const ofPosition = form.problems.filter(
      ({ field }) => field && !(field.split(/[.[]/)[1] in contractOf(draft.value)),
    )
    form.problems = [...ofPosition, ...found.filter(({ field }) => field.startsWith('trade.'))]
  },
)

const stepsPerYear = computed(() => workstation.stepsPerYearOf(draft.value))
const steps = computed(() => stepsName(stepsPerYear.value))
const stepsLeft = computed(() =>
  isoDate.safeParse(draft.value.expiry).success
    ? workstation.calendarOf(draft.value).stepsBetween(today.value, draft.value.expiry, stepsPerYear.value)
    : 0,
)
const currency = computed(() => statedSettlement(workstation.book, draft.value).currency)
const inMoney = (label: string, perUnit?: number) =>
  perUnit && draft.value.quantity
    ? `${label} ${cashAmount(tradeAmount({ quantity: draft.value.quantity, currency: currency.value }, perUnit))}`
    : undefined
const underlyings = computed(() => underlyingsOf(workstation.book, draft.value))
const quantityNote = computed(() => {
  const { terms, quantity, listing } = draft.value
  if (isRebased(terms.kind)) return inMoney('Notional', 100)
  const [asset] = underlyings.value
  const multiplier = listing?.multiplier ?? asset?.future?.multiplier
  if (quantity && multiplier)
    return `${plain(quantity / multiplier)} contract${quantity === multiplier ? '' : 's'} of ${plain(multiplier)} units`
  return quantity && asset?.kind === 'currency' ? `On ${plain(quantity)} ${asset.name}` : undefined
})
/** The underlyings, and the exchange rates of their currencies and of the payments. */
const modelledIds = computed(() => [
  ...assetIdsOf(draft.value),
  ...[currency.value, ...underlyings.value.flatMap((asset) => asset.currency ?? [])].flatMap(
    (code) => currencyAsset(workstation.book.assets, code)?.id ?? [],
  ),
])
const splits = computed(() =>
  isSeasoned.value ? splitsSince(workstation.book, { ...draft.value, tradeDate: begunOn.value }) : [],
)

const isClosing = trade?.closes !== undefined
const doubts = computed(() => (isClosing ? [] : scaleDoubts(workstation.book, draft.value)))
const confirmed = ref(false)
watch(
  () => JSON.stringify(doubts.value),
  () => (confirmed.value = false),
)
const isHeld = computed(() => form.busy || (doubts.value.length > 0 && !confirmed.value))

const book = (thenRun: boolean) =>
  form.submit(async () => {
    const { id } = await call('trade.save', { id: trade?.id, trade: draft.value as TradeDraft })
    forget()
    if (thenRun) await call('run.start', {})
    await workstation.refresh()
    await router.push(thenRun ? `/trade/${id}` : booked && booked.fills > 1 ? `/trade/${id}/fills` : '/book')
  })

function cancel(): void {
  forget()
  void router.push('/book')
}
</script>

<template>
  <div class="halves" style="align-items: start">
    <form class="stack" @submit.prevent>
      <FillNote v-if="booked && booked.fills > 1" :booked="booked" :draft="draft" />
      <PanelBox :title="trade ? `Trade ${trade.id}: contract` : 'Contract'" :inert="isClosing">
        <p v-if="splits.length > 0" class="caution" role="note">
          These are the terms as booked on {{ begunOn }}, before {{ splits.join(' and ') }}. The estimate is for one
          such unit. The blotter shows the terms adjusted.
        </p>
        <ContractFields v-model="draft" :steps-name="steps" :currency="currency" />
        <template v-if="doubts.length > 0">
          <WarningList :warnings="doubts" />
          <NCheckbox v-model:checked="confirmed">These levels are right</NCheckbox>
        </template>
        <SettlementFields v-model="draft" />
        <div class="fields">
          <FormField label="Expiry" name="trade.expiry" :note="stepsLeft > 0 ? `${stepsLeft} ${steps}` : undefined">
            <DateInput v-model="draft.expiry" />
          </FormField>
          <FormField label="Or a tenor">
            <div class="row" style="height: 28px; gap: 14px">
              <NButton
                v-for="(months, name) in TENORS"
                :key="name"
                text
                type="primary"
                @click="draft.expiry = workstation.calendarOf(draft).addSteps(today, months, STEP_LENGTHS.monthly)"
              >
                {{ name }}
              </NButton>
            </div>
          </FormField>
        </div>
      </PanelBox>
      <PanelBox title="Position">
        <div class="fields">
          <FormField label="Side" name="trade.side">
            <ChoiceInput
              v-model="draft.side"
              :options="['seller', 'buyer'] as const"
              :text="(side) => (side === 'seller' ? 'We sell' : 'We buy')"
            />
          </FormField>
          <FormField label="Quantity" name="trade.quantity" term="unit" :note="quantityNote">
            <NumberInput v-model="draft.quantity" unit="units" />
          </FormField>
          <FormField label="Traded price" name="trade.tradedPrice" :note="inMoney('Premium', draft.tradedPrice)">
            <NumberInput v-model="draft.tradedPrice" :unit="`${currency}/unit`" />
          </FormField>
          <FormField label="Trade date" name="trade.tradeDate"><DateInput v-model="draft.tradeDate" /></FormField>
          <FormField label="Account" name="trade.account" :inert="isClosing"
            ><AccountInput v-model="draft.account"
          /></FormField>
          <FormField label="Fees" name="trade.fees">
            <NumberInput v-model="draft.fees" :unit="currency" placeholder="None" />
          </FormField>
          <FormField label="Counterparty" name="trade.counterparty">
            <TextInput v-model="draft.counterparty" />
          </FormField>
          <FormField label="Note" name="trade.note" style="grid-column: span 2"
            ><TextInput v-model="draft.note"
          /></FormField>
          <FormField
            v-if="trade?.exercisedOn"
            label="Exercised on"
            name="trade.exercisedOn"
            note="Clear it to reopen the trade."
          >
            <DateInput
              :model-value="draft.exercisedOn ?? ''"
              @update:model-value="draft.exercisedOn = $event || undefined"
            />
          </FormField>
        </div>
      </PanelBox>
      <MarginalPanel
        v-if="newTradeValuation"
        :draft="draft"
        :valuation="newTradeValuation"
        @breaches="breaches = $event"
      />
      <NAlert v-if="form.failure" type="error">{{ form.failure }}</NAlert>
      <div class="row actions">
        <NButton type="primary" :disabled="isHeld" @click="book(true)"> {{ trade ? 'Save' : 'Book' }} and run </NButton>
        <NButton :disabled="isHeld" @click="book(false)">{{ trade ? 'Save' : 'Book' }} only</NButton>
        <NButton quaternary @click="cancel">Cancel</NButton>
        <span v-if="doubts.length > 0 && !confirmed" class="caution">Confirm the levels above to book.</span>
        <b v-if="breaches.length > 0 && newTradeValuation" class="bad clipped" role="alert"
          >Over the limit once booked: {{ breaches.join(', ') }}</b
        >
      </div>
    </form>
    <div class="stack">
      <PanelBox title="Hedging" :inert="isClosing">
        <HedgingFields v-model="draft" :steps-name="steps" :currency="currency" />
        <ModelLinks :asset-ids="modelledIds" />
      </PanelBox>
      <EstimatePanel :draft="draft" v-bind="estimate" @tail="chooseTailObjective($event.hedgeEverySteps)" />
    </div>
  </div>
</template>

<style scoped>
[inert] {
  opacity: 0.6;
}
.actions {
  position: sticky;
  bottom: -12px;
  z-index: 2;
  padding: 8px 0;
  margin-top: -8px;
  background: var(--page);
}
</style>
