<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { factorsOf } from '../../src-engine/market/factors.ts'
import { choiceOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import type { TailHedge } from '../../src-engine/valuation/result.ts'
import { count, level, money, percent, price, stepsName } from '../../src-main/display/format.ts'
import { rangeByInterval, returnByConfidence } from '../../src-main/display/pricing.ts'
import { dealtAt } from '../../src-main/display/trade-fields.ts'
import { isAboutLocalBound } from '../../src-main/domain/valuation.ts'
import { SIDE_NAMES, toneOf } from '../book/states.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'
import ComparisonTable from './ComparisonTable.vue'
import ResultTable from './ResultTable.vue'
import HedgeToday from './HedgeToday.vue'
import PremiumRatios from './PremiumRatios.vue'
import SimplerHedgeNote from './SimplerHedgeNote.vue'
import VerdictLine from './VerdictLine.vue'
import type { ViewProps } from './view-props.ts'

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()
const router = useRouter()

/** Opens the ticket with the tail objective. The trade does not change until the ticket is saved. */
const tryTail = ({ hedgeEverySteps }: TailHedge) =>
  router.push({ path: `/ticket/${trade.id}`, query: { tailEvery: hedgeEverySteps } })

const intervals = useQuery(
  () => study.job,
  () => call('trade.intervals', { id: trade.id }),
)
const isSeasoned = computed(() => trade.openedOn < study.valuationDate)
const ownInterval = computed(() => [{ ...study.result, hedgeEverySteps: study.job.settings.hedgeEverySteps }])
const rangeChart = computed(() =>
  rangeByInterval(workstation.palette, (!intervals.loading && intervals.data) || ownInterval.value, trade, {
    currency: trade.currency,
    stepsPerYear: study.job.market.stepsPerYear,
  }),
)
const returnChart = computed(() => returnByConfidence(workstation.palette, study, trade))

const basis = computed(() => {
  const { settings, market, product } = study.job
  const models = factorsOf(market).map(
    ({ name, model }) =>
      `${name}: ${MODEL_NAMES[choiceOf(model)]}, drift ${percent(model.mu)}, volatility ${percent(model.vol)}`,
  )
  const run = `Valued on ${study.valuationDate} with ${product.tenorSteps} ${stepsName(market.stepsPerYear)} left, on ${count(settings.paths)} paths, seed ${settings.seed}, at ${level(settings.confidence)} confidence`
  return `${[run, ...models].join('. ')}.`
})
</script>

<template>
  <p v-if="isSeasoned" class="answer">
    {{ SIDE_NAMES[trade.side] }} {{ dealtAt(trade)
    }}<template v-if="trade.verdict"
      >, when it
      <b :class="toneOf(trade.verdict)">{{ trade.verdict.earnsHurdle ? 'cleared' : 'missed' }} its hurdle</b></template
    >. Today it costs <b>{{ price(costOf(study.result, trade.side)) }}</b> to hedge, and needs
    {{ money(trade.metrics?.riskCapital) }} {{ trade.metrics?.riskCapital.currency }} of capital.
    {{ trade.side === 'seller' ? 'Buying it back is worthwhile below' : 'Selling it is worthwhile above' }}
    <b>{{ price(study.result[`${trade.side}Bound`]) }}</b>.
  </p>
  <div v-else-if="trade.metrics" class="row">
    <VerdictLine class="spacer" :position="trade" :metrics="trade.metrics" :hurdle-rate="study.result.hurdleRate" />
    <PremiumRatios :metrics="trade.metrics" />
  </div>
  <SimplerHedgeNote
    v-if="trade.metrics?.simplerHedge"
    :simpler="trade.metrics.simplerHedge"
    :position="trade"
    :job="study.job"
    @tail="tryTail"
  />
  <div class="halves" style="flex: 1">
    <PanelBox title="Range of pricing, by hedge interval" :aria-busy="intervals.loading">
      <template #actions>
        <span v-if="intervals.loading" class="muted">Hedging at other intervals…</span>
        <span v-else-if="intervals.failure" class="bad">{{ intervals.failure }}</span>
      </template>
      <ChartView :option="rangeChart" label="Range of pricing by hedge interval" :height="236" />
    </PanelBox>
    <PanelBox :title="isSeasoned ? 'Hurdle rate, by confidence' : 'Return on capital against the hurdle'">
      <ChartView :option="returnChart" label="Return on capital by confidence" :height="210" @open="openPath" />
    </PanelBox>
  </div>
  <div class="halves">
    <PanelBox><ResultTable :valuation="study" :position="trade" /></PanelBox>
    <PanelBox>
      <HedgeToday :valuation="study" :position="trade" />
      <ComparisonTable :result="study.result" :currency="trade.currency" />
      <p class="muted" style="font-size: 12px">{{ basis }}</p>
      <WarningList :warnings="study.result.warnings.filter(isAboutLocalBound)" />
    </PanelBox>
  </div>
</template>
