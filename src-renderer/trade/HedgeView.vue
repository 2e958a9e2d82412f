<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { factorsOf } from '../../src-engine/market/factors.ts'
import type { HedgeProfile } from '../../src-engine/valuation/hedge-profile.ts'
import { fixed, percent, stepsName } from '../../src-main/display/format.ts'
import { stateFunction } from '../../src-main/display/hedge.ts'
import { isForeign } from '../../src-main/domain/currency.ts'
import { isRebased } from '../../src-main/domain/trade.ts'
import { factorUnitsOf } from '../../src-main/domain/valuation.ts'
import { contractSpot, underlyingsOf } from '../shared/settlement.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { ViewProps } from './view-props.ts'

const SLIDING_PAUSE_MS = 120

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()

const slider = ref(study.hedgeDates.length >> 1)
const settled = ref(slider.value)
watch(slider, (date, _, onMoved) => {
  const timer = setTimeout(() => (settled.value = date), SLIDING_PAUSE_MS)
  onMoved(() => clearTimeout(timer))
})
const stepAt = (date: number) => study.hedgeDates[Math.min(date, study.hedgeDates.length - 1)]
const dateOf = (step: number) =>
  workstation.calendarOf(trade).addSteps(study.valuationDate, step, study.job.market.stepsPerYear)

const profile = useQuery(
  () => [stepAt(settled.value), study.job, trade.side],
  () => call('trade.hedgeProfile', { id: trade.id, step: stepAt(settled.value) }),
)
const factors = computed(() => factorsOf(study.job.market).map(({ name }) => name))
const isCurrency = computed(() => chosen.value.asset >= study.job.market.assets.length)
/** A currency's hedge is shown as its real amount for one unit of the contract. */
const ratios = computed(() => {
  const scale = isCurrency.value ? factorUnitsOf(study)[chosen.value.asset] : 1
  return profile.data!.hedgeRatios[chosen.value.asset].map((ratio) => ratio * scale)
})
/** The fit is in the book's money, so a foreign trade's later values include the exchange rate's move. */
const valued = computed(() =>
  isForeign(trade.currency, workstation.book.settings)
    ? { currency: trade.bookCurrency, rate: study.exchangeRate ?? 1 }
    : { currency: trade.currency, rate: 1 },
)
const levelCurrency = computed(() => {
  const [asset] = underlyingsOf(workstation.book, trade)
  return asset ? contractSpot(workstation.book, trade.booked, asset).currency : trade.currency
})
const names = computed(() => profile.data?.variables.map(({ name }) => name) ?? [])

// By default, the x axis is the hedge's leading state variable, and the colour is its last state variable.
const chosen = ref<{ asset: number; against?: string; colour?: string }>({ asset: 0 })
const against = computed({
  get: () => chosen.value.against ?? profile.data?.leading ?? factors.value[isCurrency.value ? 0 : chosen.value.asset],
  set: (name) => (chosen.value.against = name),
})
const colour = computed({
  get: () => chosen.value.colour ?? (names.value.at(-1) === against.value ? 'Nothing' : names.value.at(-1)),
  set: (name) => (chosen.value.colour = name),
})

/** The job starts the currency of payment at 1, so an exchange rate is scaled back to the book's currency. */
function withRealRate(variable: HedgeProfile['variables'][number]) {
  const m = factors.value.indexOf(variable.name, study.job.market.assets.length)
  if (m < 0) return variable
  const scale = (study.exchangeRate ?? 1) / factorUnitsOf(study)[m]
  return { ...variable, values: variable.values.map((rate) => rate * scale) }
}

const charts = computed(() => {
  const { values, deltas } = profile.data!
  const variables = profile.data!.variables.map(withRealRate)
  const plot = {
    priceUnit: isRebased(trade.terms.kind) ? '% of initial' : levelCurrency.value,
    against: variables.find(({ name }) => name === against.value) ?? variables[0],
    colouredBy: variables.find(({ name }) => name === colour.value),
  }
  const hedge = {
    ...plot,
    name: `${trade.side === 'seller' ? 'Seller' : 'Buyer'}’s ${isCurrency.value ? `${factors.value[chosen.value.asset]} per unit` : 'hedge ratio'}`,
    values: ratios.value,
    reference: deltas,
  }
  return {
    hedge: stateFunction(workstation.palette, profile.data!, hedge),
    value: stateFunction(workstation.palette, profile.data!, {
      ...plot,
      name: `Value (${valued.value.currency} per unit)`,
      values: values.map((value) => value * valued.value.rate),
    }),
  }
})
const span = computed(() => `${fixed(Math.min(...ratios.value), 3)} to ${fixed(Math.max(...ratios.value), 3)}`)
</script>

<template>
  <p v-if="profile.data?.paths.length" class="answer">
    On {{ dateOf(profile.data.step) }}, with {{ study.job.product.tenorSteps - profile.data.step }}
    {{ stepsName(study.job.market.stepsPerYear) }} left, the {{ trade.side }} holds from <b>{{ span }}</b> of
    {{ factors[chosen.asset] }} per unit of the contract.
    <template v-if="profile.data.aliveShare < 1"
      >The contract is still alive on {{ percent(profile.data.aliveShare, 0) }} of paths.</template
    >
  </p>
  <p v-else class="answer muted">
    {{
      profile.failure ||
      (profile.data ? 'By this date the contract has ended on every sampled path.' : 'Evaluating the hedge…')
    }}
  </p>
  <PanelBox>
    <div class="row" style="gap: 16px">
      <FormField :label="`Date: ${dateOf(stepAt(slider))}`" class="spacer">
        <input
          v-model.number="slider"
          type="range"
          aria-label="Hedge date"
          :max="study.hedgeDates.length - 1"
          style="margin: 6px 0; accent-color: var(--accent)"
        />
      </FormField>
      <FormField v-if="factors.length > 1" label="Hedge in">
        <ChoiceInput v-model="chosen.asset" :options="factors.map((_, m) => m)" :text="(m) => factors[m]" />
      </FormField>
      <FormField label="Against"><ChoiceInput v-model="against" :options="names" :text="(name) => name" /></FormField>
      <FormField label="Coloured by">
        <ChoiceInput v-model="colour" :options="['Nothing', ...names]" :text="(name) => name" />
      </FormField>
    </div>
  </PanelBox>
  <div v-if="profile.data?.paths.length" class="halves" style="flex: 1" :aria-busy="profile.loading">
    <PanelBox title="Hedge">
      <ChartView :option="charts.hedge" label="Hedge function" :height="280" @open="openPath" />
    </PanelBox>
    <PanelBox title="Value">
      <ChartView :option="charts.value" label="Value function" :height="280" @open="openPath" />
    </PanelBox>
  </div>
</template>
