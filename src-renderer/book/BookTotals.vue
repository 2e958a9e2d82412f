<script setup lang="ts">
import { computed } from 'vue'
import { warning } from '../../src-engine/base/warnings.ts'
import { level, moment, money, moneyWithCurrency } from '../../src-main/display/format.ts'
import { tradeWarnings } from '../../src-main/display/trade-warnings.ts'
import { isAboutDealings } from '../../src-main/domain/dealings.ts'
import { totalOf } from '../../src-main/domain/money.ts'
import { useWorkstation } from '../state/store.ts'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'
import { realizedTotals } from './blotter-totals.ts'
import ExercisePrompt from './ExercisePrompt.vue'

const workstation = useWorkstation()
const run = computed(() => workstation.book.lastRun)
const positions = computed(() => workstation.book.trades.flatMap(({ metrics }) => metrics ?? []))
function total(key: 'riskCapital' | 'expectedPnl'): string {
  const amounts = positions.value.map((one) => one[key])
  // An amount stays in its own currency only if the book has no rate for it. The total is then not known.
  const isKnown = amounts.length > 0 && amounts.every(({ currency }) => currency === workstation.currency)
  return money(isKnown ? totalOf(amounts, workstation.currency) : null)
}
const realized = computed(() => realizedTotals(workstation.book.trades, workstation.currency))
const tone = computed(() => (run.value?.stale ? 'muted' : undefined))

const verdicts = computed(() => workstation.book.trades.flatMap(({ verdict }) => verdict ?? []))

const warnings = computed(() => {
  const failed = workstation.book.trades.filter(({ state }) => state === 'failed')
  return [
    ...(workstation.run ? [] : (run.value?.staleWarnings ?? [])),
    ...failed.slice(0, 2).map(({ id, reason }) => warning('trade-failed', `Trade ${id}: ${reason}`)),
    ...tradeWarnings(
      workstation.book.trades.map(({ id, warnings }) => ({ id, warnings: warnings.filter(isAboutDealings) })),
    ).slice(0, 2),
    ...workstation.book.warnings,
  ]
})
const breaches = computed(() => workstation.book.limits.filter(({ breached }) => breached).map(({ label }) => label))
const limitsKnown = computed(() => run.value && workstation.book.limits.every(({ used }) => used !== null))
</script>

<template>
  <PanelBox>
    <div class="figures" style="column-gap: 28px">
      <KeyFigure
        :label="`Book capital at ${level(workstation.book.settings.confidence)}`"
        term="bookCapital"
        :value="money(run?.riskCapital)"
        :unit="run?.standardError ? `± ${moneyWithCurrency(run.standardError)}` : workstation.currency"
        :tone="tone"
      />
      <KeyFigure
        label="Sum of standalone capital"
        term="capital"
        :value="total('riskCapital')"
        :unit="workstation.currency"
        :tone="tone"
      />
      <KeyFigure
        label="Value before hedges"
        term="value"
        :value="total('expectedPnl')"
        :unit="workstation.currency"
        :tone="tone"
      />
      <KeyFigure
        v-if="realized.realized.amount !== 0 || realized.fees.amount !== 0"
        label="Realized after fees"
        term="realizedAfterFees"
        :value="money(realized.net)"
        :unit="workstation.currency"
      />
      <KeyFigure
        label="Cleared hurdle when traded"
        term="hurdle"
        :value="verdicts.length ? `${verdicts.filter((one) => one.earnsHurdle).length} of ${verdicts.length}` : '–'"
        unit="trades"
        :tone="tone"
      />
      <KeyFigure
        v-if="workstation.book.limits.length > 0"
        label="Limits"
        :value="breaches.length > 0 ? 'Breached' : limitsKnown ? 'Within limits' : 'Unknown'"
        :unit="breaches.join(', ')"
        :tone="breaches.length > 0 ? 'bad' : tone"
      />
      <span class="spacer" />
      <span v-if="run" class="muted">Last run {{ moment(run.finishedAt) }}</span>
    </div>
    <ExercisePrompt />
    <WarningList :warnings="warnings" />
  </PanelBox>
</template>
