<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef } from 'vue'
import { GRID, type StressResult } from '../../src-main/analyses/stress/definition.ts'
import { historicalFields, stressFields, stressName } from '../../src-main/analyses/stress/tables.ts'
import { money, signedPercent } from '../../src-main/display/format.ts'
import type { Money } from '../../src-main/domain/money.ts'
import { blankStress, type Stress } from '../../src-main/domain/stress.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useQuery, useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import { useDeletion } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf, type Column } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'
import OutcomeTable from './OutcomeTable.vue'
import StressDialog from './StressDialog.vue'

const workstation = useWorkstation()
const deletion = useDeletion()
const stresses = computed(() => workstation.book.settings.stresses)
const basis = () => [workstation.book.lastRun?.id, workstation.book.hedges]

const saved = useWork(
  'stresses',
  () => [basis(), stresses.value],
  () => call('risk.stresses', {}),
)
// The three calculations run in sequence, so that the saved stresses get the CPU first.
const historical = useWork(
  'historical',
  () => [basis(), Boolean(saved.data)],
  async () => (saved.data ? call('risk.historical', {}) : undefined),
)
const isGridDue = computed(() => Boolean(historical.data || historical.state.failure))
const grid = useWork(
  'grid',
  () => [basis(), isGridDue.value],
  async () => (isGridDue.value ? call('risk.grid', {}) : undefined),
)

const report = useQuery(basis, () => call('risk.report', {}))
const runWarnings = computed(() => (typeof report.data === 'object' ? report.data.warnings : []))
const listed = computed(() => [...(saved.data ?? []), ...(historical.data?.stresses ?? [])])
const worstBy = (key: 'pnl' | 'pnlAsHeld') =>
  computed(() => [...listed.value].sort((a, b) => a[key].amount - b[key].amount).at(0))
const worst = worstBy('pnl')
const worstAsHeld = worstBy('pnlAsHeld')
const outcome = ({ amount, currency }: Money) =>
  `${amount < 0 ? 'loses' : 'makes'} ${money(Math.abs(amount))} ${currency}`
const keyOf = (result: StressResult) => (result.window ? stressName(result) : result.stress.name)
const pickedName = ref('')
const picked = computed(
  () => [...listed.value, ...(grid.data ?? [])].find((result) => keyOf(result) === pickedName.value) ?? worst.value,
)

const signed = ['P&L, hedged', 'P&L, as held']
const savedColumns = computed(() => columnsOf(stressFields(saved.data ?? []), { clip: 130, signed }))
const historicalColumns = computed(() => columnsOf(historicalFields(historical.data?.stresses ?? []), { signed }))
const gridTitle = computed(
  () => `Spot against volatility: P&L, hedged${grid.data ? ` (${grid.data[0].pnl.currency})` : ''}`,
)
const cellAt = (row: number, column: number) => grid.data![row * GRID.spots.length + column]
const gridColumns: Column<number>[] = [
  {
    title: 'Volatility',
    heading: 'Vol ↓ Spot →',
    term: 'volatilityShock',
    words: true,
    text: (row) => signedPercent(GRID.volatilities[row]),
  },
  ...GRID.spots.map((spot, column) => ({
    title: `Spot ${signedPercent(spot)}`,
    heading: signedPercent(spot),
    text: (row: number) => money(cellAt(row, column).pnl),
  })),
]
function shadeOf({ pnl: { amount: pnl } }: StressResult) {
  const share = Math.abs(pnl) / Math.max(1, ...grid.data!.map((cell) => Math.abs(cell.pnl.amount)))
  return {
    background: `color-mix(in srgb, var(--${pnl < 0 ? 'bad' : 'good'}) ${Math.round(35 * share)}%, transparent)`,
  }
}
const cellOf = (row: number, title: string) =>
  cellAt(row, gridColumns.findIndex((column) => column.title === title) - 1)

const edited = shallowRef<{ stress: Stress; index: number }>()
const pickedIndex = computed(() => saved.data?.indexOf(picked.value!) ?? -1)
function remove(): void {
  const index = pickedIndex.value
  const stress = stresses.value[index]
  const save = (list: Stress[]) => call('book.configure', { stresses: list })
  void deletion(
    stress.name,
    () => save(stresses.value.filter((_, i) => i !== index)),
    () => save([...stresses.value.slice(0, index), stress, ...stresses.value.slice(index)]),
  )
}
</script>

<template>
  <WorkState v-if="!saved.data" v-bind="saved.state" doing="Valuing every trade under each stress…" />
  <template v-else>
    <p v-if="worst && worstAsHeld" class="answer">
      The worst stress is <b>{{ keyOf(worst) }}</b>: hedged, the book <b>{{ outcome(worst.pnl) }}</b>.
      <template v-if="worstAsHeld === worst">As held, it {{ outcome(worst.pnlAsHeld) }}.</template>
      <template v-else
        >As held, the worst is {{ keyOf(worstAsHeld) }}, where it {{ outcome(worstAsHeld.pnlAsHeld) }}.</template
      >
    </p>
    <WarningList :warnings="[...runWarnings, ...(historical.data?.warnings ?? [])]" />
    <div class="halves" :class="{ 'with-fx': saved.data.some(({ stress }) => stress.fx) }" style="flex: 1">
      <div class="stack">
        <PanelBox title="Saved stresses">
          <template #actions>
            <NButton size="small" @click="edited = { stress: blankStress(''), index: stresses.length }">
              New stress
            </NButton>
          </template>
          <DataTable
            label="Stresses"
            :columns="savedColumns"
            :rows="saved.data"
            :is-current="(row) => row === picked"
            @open="pickedName = keyOf($event)"
          />
        </PanelBox>
        <PanelBox title="Historical stresses" style="flex: 1">
          <template v-if="historical.data?.searched" #actions>
            <span class="muted"
              >From the closes of {{ historical.data.searched.from }} to {{ historical.data.searched.to }}</span
            >
          </template>
          <DataTable
            v-if="historical.data"
            label="Historical stresses"
            :columns="historicalColumns"
            :rows="historical.data.stresses"
            :is-current="(row) => row === picked"
            @open="pickedName = keyOf($event)"
          />
          <WorkState v-else v-bind="historical.state" doing="Searching the history…" style="padding: 8px" />
        </PanelBox>
      </div>
      <div class="stack">
        <PanelBox :title="gridTitle">
          <DataTable
            v-if="grid.data"
            label="Spot against volatility"
            :columns="gridColumns"
            :rows="[...GRID.volatilities.keys()]"
            class="grid"
          >
            <template #Spot="{ row, column }">
              <button
                type="button"
                :style="shadeOf(cellOf(row, column.title))"
                :aria-pressed="cellOf(row, column.title) === picked"
                :title="cellOf(row, column.title).stress.name"
                @click="pickedName = cellOf(row, column.title).stress.name"
              >
                {{ column.text!(row) }}
              </button>
            </template>
          </DataTable>
          <WorkState v-else v-bind="grid.state" doing="Valuing the grid…" style="padding: 8px" />
        </PanelBox>
        <PanelBox v-if="picked" :title="keyOf(picked)" style="flex: 1; min-height: 200px; contain: size">
          <template v-if="pickedIndex >= 0 && pickedIndex < stresses.length" #actions>
            <NButton size="small" @click="edited = { stress: picked.stress, index: pickedIndex }">Edit</NButton>
            <NButton size="small" @click="remove">Delete</NButton>
          </template>
          <OutcomeTable :trades="picked.trades" />
        </PanelBox>
      </div>
    </div>
  </template>
  <StressDialog v-if="edited" v-bind="edited" @saved="pickedName = $event" @close="edited = undefined" />
</template>

<style scoped>
.halves.with-fx {
  grid-template-columns: minmax(0, 11fr) minmax(0, 9fr);
}
.grid :deep(td:not(.words)) {
  padding: 0;
}
.grid :deep(th.words),
.grid :deep(td.words) {
  padding-right: 0;
}
td button {
  width: 100%;
  padding: 4px;
  border: 0;
  color: inherit;
  font: inherit;
  text-align: right;
  cursor: pointer;
}
td button[aria-pressed='true'] {
  box-shadow: inset 0 0 0 2px var(--accent);
}
</style>
