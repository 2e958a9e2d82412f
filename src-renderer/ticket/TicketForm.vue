<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { moneyWithCurrency, stepsName } from '../../src-main/display/format.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { isoDate, STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import { positionAmount } from '../../src-main/domain/position.ts'
import { contractOf, isRebased, type TradeDraft } from '../../src-main/domain/trade.ts'
import { call } from '../state/api.ts'
import { useDraft } from '../state/draft.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import TextInput from '../ui/TextInput.vue'
import { useForm } from '../ui/form.ts'
import ContractFields from './ContractFields.vue'
import EstimatePanel from './EstimatePanel.vue'
import HedgingFields from './HedgingFields.vue'
import MarginalPanel from './MarginalPanel.vue'
import ModelLinks from './ModelLinks.vue'
import { draftOf, newDraft } from './draft.ts'
import { useEstimate } from './estimate.ts'

const TENORS = { '1M': 1, '3M': 3, '6M': 6, '1Y': 12, '2Y': 24 }

const { trade } = defineProps<{ trade?: TradeView }>()
const workstation = useWorkstation()
const router = useRouter()
const form = useForm()
const initial = trade ? draftOf(trade) : newDraft(workstation.book)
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
const isSeasoned = computed(
  () => isoDate.safeParse(draft.value.tradeDate).success && draft.value.tradeDate < today.value,
)
const estimate = useEstimate(() => ({
  trade: contractOf(draft.value),
  tradeDate: isSeasoned.value ? draft.value.tradeDate : undefined,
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
    ? workstation.calendar.stepsBetween(today.value, draft.value.expiry, stepsPerYear.value)
    : 0,
)
const inMoney = (label: string, perUnit?: number) =>
  perUnit && draft.value.quantity
    ? `${label} ${moneyWithCurrency(positionAmount({ quantity: draft.value.quantity, currency: workstation.pricingCurrency }, perUnit))}`
    : undefined

const book = (thenRun: boolean) =>
  form.submit(async () => {
    const { id } = await call('trade.save', { id: trade?.id, trade: draft.value as TradeDraft })
    forget()
    if (thenRun) await call('run.start', {})
    await workstation.refresh()
    await router.push(thenRun ? `/trade/${id}` : '/book')
  })

function cancel(): void {
  forget()
  void router.push('/book')
}
</script>

<template>
  <div class="halves" style="align-items: start">
    <form class="stack" @submit.prevent>
      <PanelBox :title="trade ? `Trade ${trade.id}: contract` : 'Contract'">
        <ContractFields v-model="draft" :steps-name="steps" />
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
                @click="draft.expiry = workstation.calendar.addSteps(today, months, STEP_LENGTHS.monthly)"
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
          <FormField
            label="Quantity"
            name="trade.quantity"
            term="unit"
            :note="isRebased(draft.terms.kind) ? inMoney('Notional', 100) : undefined"
          >
            <NumberInput v-model="draft.quantity" unit="units" />
          </FormField>
          <FormField label="Traded price" name="trade.tradedPrice" :note="inMoney('Premium', draft.tradedPrice)">
            <NumberInput v-model="draft.tradedPrice" :unit="`${workstation.pricingCurrency}/unit`" />
          </FormField>
          <FormField label="Trade date" name="trade.tradeDate"><DateInput v-model="draft.tradeDate" /></FormField>
          <FormField label="Counterparty" name="trade.counterparty">
            <TextInput v-model="draft.counterparty" />
          </FormField>
          <FormField label="Note" name="trade.note"><TextInput v-model="draft.note" /></FormField>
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
        <NButton type="primary" :disabled="form.busy" @click="book(true)">
          {{ trade ? 'Save' : 'Book' }} and run
        </NButton>
        <NButton :disabled="form.busy" @click="book(false)">{{ trade ? 'Save' : 'Book' }} only</NButton>
        <NButton quaternary @click="cancel">Cancel</NButton>
        <b v-if="breaches.length > 0 && newTradeValuation" class="bad clipped" role="alert"
          >Over the limit once booked: {{ breaches.join(', ') }}</b
        >
      </div>
    </form>
    <div class="stack">
      <PanelBox title="Hedging">
        <HedgingFields v-model="draft" :steps-name="steps" /><ModelLinks
          :asset-ids="draft.underlyings.map(({ assetId }) => assetId)"
        />
      </PanelBox>
      <EstimatePanel :draft="draft" v-bind="estimate" @tail="chooseTailObjective($event.hedgeEverySteps)" />
    </div>
  </div>
</template>

<style scoped>
.actions {
  position: sticky;
  bottom: -12px;
  z-index: 2;
  padding: 8px 0;
  margin-top: -8px;
  background: var(--page);
}
</style>
