<script setup lang="ts">
import { computed } from 'vue'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { level, moment, money } from '../../src-main/display/format.ts'
import { useWorkstation } from '../state/store.ts'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'

const workstation = useWorkstation()
const run = computed(() => workstation.book.lastRun)
const positions = computed(() => workstation.book.trades.flatMap(({ metrics }) => metrics ?? []))
const total = (key: 'riskCapital' | 'expectedPnl') =>
  money(positions.value.length ? sum(positions.value.map((one) => one[key])) : null)
const tone = computed(() => (run.value?.stale ? 'muted' : undefined))

const verdicts = computed(() => workstation.book.trades.flatMap(({ verdict }) => verdict ?? []))

const warnings = computed(() => {
  const failed = workstation.book.trades.filter(({ state }) => state === 'failed')
  return [
    ...(run.value?.stale && !workstation.run
      ? ['The book has changed since its last run. Run it to bring these figures up to date.']
      : []),
    ...failed.slice(0, 2).map(({ id, reason }) => `Trade ${id}: ${reason}`),
    ...workstation.book.warnings,
  ]
})
const breaches = computed(() => workstation.book.limits.filter(({ breached }) => breached).map(({ label }) => label))
const limitsKnown = computed(() => run.value && workstation.book.limits.every(({ used }) => used !== null))
</script>

<template>
  <PanelBox>
    <div class="figures">
      <KeyFigure
        :label="`Book capital at ${level(workstation.book.settings.confidence)}`"
        term="bookCapital"
        :value="money(run?.riskCapital)"
        :unit="run?.standardError ? `± ${money(run.standardError)} ${workstation.currency}` : workstation.currency"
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
    <WarningList :warnings="warnings" />
  </PanelBox>
</template>
