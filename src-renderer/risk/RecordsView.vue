<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed, ref } from 'vue'
import { moment, money } from '../../src-main/display/format.ts'
import type { RunHeading } from '../../src-main/domain/run.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useQuery, useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import AuditPanel from './AuditPanel.vue'

const workstation = useWorkstation()
const runs = useQuery(
  () => workstation.book.lastRun?.id,
  () => call('runs.list', {}),
)
const repeatedId = ref<number>()
const repeated = useWork(
  'repeat',
  () => repeatedId.value,
  async () => (repeatedId.value ? call('runs.repeat', { id: repeatedId.value }) : undefined),
)

const columns = computed((): Column<RunHeading>[] => [
  { title: 'Run', text: (run) => String(run.id) },
  { title: 'Valued on', words: true, text: (run) => run.valuationDate },
  { title: 'Finished', words: true, text: (run) => moment(run.finishedAt) },
  { title: 'Capital', unit: workstation.currency, text: (run) => money(run.riskCapital) },
  { title: 'Actions' },
])
</script>

<template>
  <div class="records">
    <PanelBox title="Runs">
      <NAlert v-if="repeated.data" :type="repeated.data.identical ? 'success' : 'warning'">
        Run {{ repeatedId }}
        {{ repeated.data.identical ? 'repeats exactly from its stored inputs.' : 'does not repeat.' }}
        {{ [...repeated.data.warnings.map(({ message }) => message), ...repeated.data.differences].join(' ') }}
      </NAlert>
      <WorkState
        v-else-if="repeatedId"
        v-bind="repeated.state"
        :doing="`Repeating run ${repeatedId}…`"
        style="margin: 0 auto; padding: 8px"
      />
      <DataTable label="Runs" :columns="columns" :rows="runs.data ?? []">
        <template #Actions="{ row }">
          <RowAction
            :aria-label="`Repeat run ${row.id}`"
            title="Recompute the run from its stored inputs, and compare the results"
            @click="repeatedId = row.id"
          >
            Repeat
          </RowAction>
        </template>
      </DataTable>
    </PanelBox>
    <AuditPanel />
  </div>
</template>

<style scoped>
.records {
  display: grid;
  flex: 1;
  grid: minmax(0, 1fr) / 440px minmax(0, 1fr);
  gap: 10px;
  min-height: 0;
}
</style>
