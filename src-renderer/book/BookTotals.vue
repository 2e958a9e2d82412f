<script setup lang="ts">
import { computed } from 'vue'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { level, money, tradeNumbers } from '../../src-main/charts/format.ts'
import { useWorkstation } from '../app/store.ts'
import { isAboutOverfitting } from '../trade/warnings.ts'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'

const workstation = useWorkstation()
const run = computed(() => workstation.book.lastRun)
const standings = computed(() => workstation.book.trades.flatMap(({ standing }) => standing ?? []))
const total = (key: 'riskCapital' | 'expectedPnl') =>
  money(standings.value.length ? sum(standings.value.map((one) => one[key])) : null)
const tone = computed(() => (run.value?.stale ? 'muted' : undefined))

const understated = computed(() => {
  const doubtful = workstation.book.trades.filter(({ quote }) => quote?.result.warnings.some(isAboutOverfitting))
  return doubtful.length > 0
    ? [`Fresh paths show more risk than the figures of ${tradeNumbers(doubtful)}. More paths narrow the gap.`]
    : []
})
const warnings = computed(() => [
  ...(run.value?.stale && !workstation.run
    ? ['The book has changed since its last run. Run it to bring these figures up to date.']
    : []),
  ...new Set(workstation.book.trades.flatMap((trade) => (trade.state === 'fresh' ? trade.quote!.warnings : []))),
  ...understated.value,
  ...(run.value && !run.value.stale ? run.value.warnings : []),
])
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
        label="Sum of trades’ capital"
        term="capital"
        :value="total('riskCapital')"
        :unit="workstation.currency"
        :tone="tone"
      />
      <KeyFigure
        label="Expected P&L"
        term="expectedPnl"
        :value="total('expectedPnl')"
        :unit="workstation.currency"
        :tone="tone"
      />
      <KeyFigure
        label="Earning their hurdle"
        term="hurdle"
        :value="standings.length ? `${standings.filter((one) => one.earnsHurdle).length} of ${standings.length}` : '–'"
        unit="trades"
        :tone="tone"
      />
      <span class="spacer" />
      <span v-if="run" class="muted">Last run {{ new Date(run.finishedAt).toLocaleString('sv').slice(0, 16) }}</span>
    </div>
    <WarningList :warnings="warnings" />
  </PanelBox>
</template>
