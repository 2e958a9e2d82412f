<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue'
import { causesChart } from '../../src-main/analyses/explain/charts.ts'
import { causeFields } from '../../src-main/analyses/explain/tables.ts'
import { moment, moneyWithCurrency } from '../../src-main/display/format.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useQuery, useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'

const workstation = useWorkstation()
const lastRun = () => workstation.book.lastRun?.id
const runs = useQuery(lastRun, () => call('runs.list', {}))
const chosen = reactive<{ from?: number; to?: number }>({})
watch(lastRun, () => Object.assign(chosen, { from: undefined, to: undefined }))
const change = useWork(
  'explain',
  () => [chosen, lastRun()],
  () => call('runs.explain', chosen),
)
const shown = ref<'By cause' | 'By trade'>('By cause')

const ids = computed(() => runs.data?.map(({ id }) => id) ?? [])
function nameOf(id: number): string {
  const { valuationDate, finishedAt } = runs.data!.find((run) => run.id === id)!
  return `Run ${id}: ${valuationDate} (finished ${moment(finishedAt)})`
}
</script>

<template>
  <PanelBox
    :title="change.data ? `The book’s value changed by ${moneyWithCurrency(change.data.total)}` : 'Change in value'"
    style="flex: 1; min-height: 250px"
  >
    <template v-if="ids.length > 1" #actions>
      <template v-for="end in ['from', 'to'] as const" :key="end">
        <span class="muted">{{ end }}</span>
        <ChoiceInput
          :model-value="chosen[end] ?? change.data?.[end].id"
          :label="`Explain ${end}`"
          :options="ids"
          :text="nameOf"
          @update:model-value="chosen[end] = $event"
        />
      </template>
      <ChoiceInput v-model="shown" label="Show the change" :options="['By cause', 'By trade'] as const" />
    </template>
    <template v-if="change.data">
      <ChartView
        v-if="shown === 'By cause'"
        :option="causesChart(workstation.palette, change.data)"
        label="Change in value by cause"
        :height="170"
      />
      <DataTable
        v-else
        label="Change by trade"
        :columns="columnsOf(causeFields(change.data.byTrade), { sortable: true, clip: 440 })"
        :rows="change.data.byTrade"
      />
      <p v-if="Math.round(change.data.hedgeCarry.amount)" class="muted">
        The hedges’ change includes {{ moneyWithCurrency(change.data.hedgeCarry) }} of dividends, interest and funding.
      </p>
      <WarningList :warnings="change.data.warnings" />
    </template>
    <p v-else-if="ids.length === 1" class="empty">{{ change.state.failure }}</p>
    <WorkState v-else v-bind="change.state" doing="Attributing each trade’s change in value…" style="padding: 8px" />
  </PanelBox>
</template>
