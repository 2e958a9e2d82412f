<!-- Accounts for every line of a file of trades: what it books, how it compares with the book, and what it leaves out. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import { count } from '../../src-main/display/format.ts'
import type { ImportOutcome, SkippedLine, TradesSummary } from '../../src-main/domain/import.ts'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table.ts'
import ReconciliationTable from './ReconciliationTable.vue'
import TradeLines from './TradeLines.vue'

const { summary, outcome } = defineProps<{ summary: TradesSummary; outcome?: ImportOutcome }>()

/** The book has the last word on an expiry or an assignment, since it knows whether the option is held. */
const skipped = computed(() => {
  const events = new Set(outcome ? summary.events.map(({ line }) => line) : [])
  return [...summary.skipped.filter(({ line }) => !events.has(line)), ...(outcome?.skipped ?? [])].sort(
    (a, b) => a.line - b.line,
  )
})
const lines = computed(() => {
  const leftOut = new Set(skipped.value.map(({ line }) => line))
  return [...summary.trades, ...summary.hedges, ...summary.events].filter(({ line }) => !leftOut.has(line))
})
const positions = computed(() => outcome?.reconciliation)
const views = computed(() =>
  [
    { key: 'positions', name: 'Beside the book', rows: positions.value?.length },
    { key: 'lines', name: summary.statement === 'fills' ? 'Trades' : 'Lines', rows: lines.value.length },
    { key: 'skipped', name: 'Left out', rows: skipped.value.length },
  ].filter(({ rows }) => rows),
)
const chosen = ref<string>()
const view = computed(() => (views.value.find(({ key }) => key === chosen.value) ?? views.value[0])?.key)

const about = computed(() => {
  const holds =
    summary.statement === 'positions'
      ? 'Positions'
      : summary.positions.length > 0
        ? 'Fills and closing positions'
        : 'Trades'
  return [holds, summary.broker && `from ${summary.broker}`, summary.asOf && `as of ${summary.asOf}`]
    .filter(Boolean)
    .join(' ')
})
const tally = computed(() =>
  Object.entries({ agrees: 'matching', differs: 'differing', new: 'new', gone: 'gone' })
    .map(([status, word]) => [positions.value?.filter((one) => one.status === status).length ?? 0, word] as const)
    .flatMap(([number, word]) => (number > 0 ? `${count(number)} ${word}` : []))
    .join(', '),
)

/** Runs of lines, as "7–111, 118". */
function ranges(group: SkippedLine[]): string {
  const starts = group.filter(({ line }, i) => group[i - 1]?.line !== line - 1 && group[i - 1]?.line !== line)
  const ends = group.filter(({ line }, i) => group[i + 1]?.line !== line + 1 && group[i + 1]?.line !== line)
  return starts.map(({ line }, i) => (line === ends[i].line ? line : `${line}–${ends[i].line}`)).join(', ')
}
const reasons = computed(() => groupsOf(skipped.value, ({ reason }) => reason))
const reasonColumns: Column<SkippedLine[]>[] = [
  { title: 'Why it is left out', words: true, clip: 620, text: ([{ reason }]) => reason },
  { title: 'Count', text: (group) => count(group.length) },
  { title: 'Lines', words: true, clip: 280, text: ranges },
]
</script>

<template>
  <div class="row" style="justify-content: space-between">
    <div role="group" aria-label="Parts of the file" style="display: flex">
      <button
        v-for="{ key, name, rows } in views"
        :key="key"
        type="button"
        class="tab"
        :class="{ current: key === view }"
        :aria-pressed="key === view"
        @click="chosen = key"
      >
        {{ name }} <span class="muted">{{ count(rows) }}</span>
      </button>
    </div>
    <span class="muted">{{ about }}{{ tally ? `: ${tally}` : '' }}</span>
  </div>
  <ReconciliationTable v-if="view === 'positions'" class="lines" :positions="positions!" />
  <TradeLines v-else-if="view === 'lines'" class="lines" :lines="lines" />
  <DataTable v-else-if="view" class="lines" label="Lines left out" :columns="reasonColumns" :rows="reasons" />
</template>

<style scoped>
.lines {
  max-height: 34vh;
}
button.tab {
  gap: 6px;
  border-width: 0 0 2px;
  background: none;
  font: inherit;
  cursor: pointer;
}
</style>
