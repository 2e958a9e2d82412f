<script setup lang="ts">
import { computed } from 'vue'
import type { Problem } from '../../src-engine/base/input.ts'
import { tenorYears } from '../../src-engine/job/job.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { TailHedge } from '../../src-engine/valuation/result.ts'
import { exerciseSummary, premiumText } from '../../src-main/display/exercise.ts'
import { count, fixed, money, percent, plain, price } from '../../src-main/display/format.ts'
import { positionMetrics } from '../../src-main/domain/position.ts'
import { isAboutLocalBound, type TradeValuation } from '../../src-main/domain/valuation.ts'
import { toneOf } from '../book/states.ts'
import { useWorkstation } from '../state/store.ts'
import ComparisonTable from '../trade/ComparisonTable.vue'
import HedgeToday from '../trade/HedgeToday.vue'
import PremiumRatios from '../trade/PremiumRatios.vue'
import SimplerHedgeNote from '../trade/SimplerHedgeNote.vue'
import VerdictLine from '../trade/VerdictLine.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import RangeBar from '../ui/RangeBar.vue'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import { draftPosition, type Draft } from './draft.ts'

const { draft, valuation, refining } = defineProps<{
  draft: Draft
  valuation?: TradeValuation
  problems: Problem[]
  pending: boolean
  refining: boolean
}>()
defineEmits<{ tail: [settings: TailHedge] }>()
const workstation = useWorkstation()

const PRICES = [
  { key: 'buyerBound', term: 'buyerBound', label: 'Buyer’s bound', tone: 'buyer' },
  { key: 'averageHedgingCost', term: 'cost', label: 'Average hedging cost', tone: undefined },
  { key: 'sellerBound', term: 'sellerBound', label: 'Seller’s bound', tone: 'seller' },
] as const

/** A price from an earlier date cannot be compared with today's range. */
const priced = computed(() => Number.isFinite(draft.tradedPrice) && draft.tradeDate >= valuation!.valuationDate)
const position = computed(() => ({
  ...draftPosition(draft, workstation.book.settings, valuation!),
  tradedPrice: draft.tradedPrice || 0,
}))
const metrics = computed(() => positionMetrics(position.value, valuation!.result, tenorYears(valuation!.job)))
const otherUnits = computed(() => {
  const { runningBps, impliedVolatility } = valuation!.result
  if (runningBps) return `Running: ${PRICES.map(({ key }) => fixed(runningBps[key], 1)).join(' / ')} bps a year`
  return impliedVolatility
    ? `Implied volatility: ${PRICES.map(({ key }) => percent(impliedVolatility[key])).join(' / ')}`
    : ''
})
const basis = computed(() => {
  const [used, all] = [valuation!.job.settings.paths, workstation.book.settings.paths].map((paths) => count(paths))
  if (used === all) return `${all} paths, as in a run`
  return refining ? `${used} paths; refining to ${all}…` : `${used} paths; a run uses ${all}`
})
const warnings = computed(() => valuation!.result.warnings.filter((one) => !isAboutLocalBound(one)))
</script>

<template>
  <PanelBox title="Quick estimate" :aria-busy="pending">
    <template #actions>
      <span class="muted">{{ pending ? 'Estimating…' : valuation && basis }}</span>
    </template>
    <div v-if="valuation" class="stack estimate" :class="{ pending }">
      <WarningList :warnings="valuation.warnings.filter(({ code }) => code !== 'strike-scale')" />
      <VerdictLine
        v-if="priced && position.quantity"
        :position="position"
        :metrics="metrics"
        :hurdle-rate="valuation.result.hurdleRate"
      />
      <p v-else class="answer">
        To earn the hurdle, {{ draft.side === 'seller' ? 'charge at least' : 'pay at most' }}
        <b>{{ price(metrics.bound) }} {{ position.currency }}</b> per unit.
      </p>
      <div class="fields">
        <KeyFigure
          v-for="{ key, ...labels } in PRICES"
          :key="key"
          v-bind="labels"
          :value="price(valuation.result[key])"
          :unit="`± ${plain(toFigures(valuation.result.standardErrors[key], 2))} ${position.currency}`"
        />
      </div>
      <RangeBar :figures="valuation.result" :traded="priced ? draft.tradedPrice : undefined" :tone="toneOf(metrics)" />
      <div class="fields">
        <KeyFigure
          label="Capital"
          term="capital"
          :value="money(position.quantity ? metrics.riskCapital : null)"
          :unit="`${position.quantity ? `± ${money(metrics.capitalError)} ` : ''}${metrics.riskCapital.currency}`"
        />
        <KeyFigure
          label="Expected P&L"
          term="expectedPnl"
          :value="money(priced && position.quantity ? metrics.expectedPnl : null)"
          :unit="metrics.expectedPnl.currency"
        />
        <KeyFigure label="Hurdle rate" term="hurdle" :value="percent(valuation.result.hurdleRate)" unit="a year" />
      </div>
      <SimplerHedgeNote
        v-if="metrics.simplerHedge && position.quantity"
        :simpler="metrics.simplerHedge"
        :position="position"
        :job="valuation.job"
        @tail="$emit('tail', $event)"
      />
      <div class="row">
        <span class="muted spacer">{{ otherUnits }}</span>
        <PremiumRatios v-if="priced" :metrics="metrics" />
      </div>
      <p v-if="valuation.result.exercise">
        <TermHint term="earlyExercisePremium">Early-exercise premium</TermHint>:
        <b>{{ premiumText(valuation.result) }} {{ position.currency }}</b> per unit.
        <span class="muted">{{ exerciseSummary(valuation, draft.side) }}</span>
      </p>
      <ComparisonTable :result="valuation.result" :currency="position.currency" />
      <HedgeToday v-if="position.quantity" :valuation="valuation" :position="position" />
      <WarningList :warnings="warnings" />
    </div>
    <p v-else-if="problems.length > 0" class="empty">
      {{
        problems.find(({ field }) => !field.startsWith('trade.'))?.message ??
        'Correct the marked terms to see an estimate.'
      }}
    </p>
  </PanelBox>
</template>

<style scoped>
.estimate {
  gap: 10px;
  transition: opacity 0.15s;
}
.pending {
  opacity: 0.45;
}
</style>
