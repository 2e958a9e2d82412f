<script setup lang="ts">
import { auditFields } from '../../src-main/display/trade-fields.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import { columnsOf } from '../ui/table.ts'

/** Without `tradeId`, the panel shows the whole book's audit trail. */
const { tradeId } = defineProps<{ tradeId?: number }>()
const workstation = useWorkstation()
const attempt = useCommand()
const changes = useQuery(
  () => workstation.revision,
  () => call('audit.list', { tradeId }),
)
const UNDOES = {
  trade: 'Restore the trade to its state before this change',
  split: 'Undo this split, or restore it if it was undone',
  import: 'Take back all that this import booked',
}
const columns = [
  ...columnsOf(
    auditFields.filter(({ title }) => !tradeId || title !== 'Trade'),
    { clip: 340 },
  ),
  { title: 'Actions' },
]
</script>

<template>
  <PanelBox title="Audit trail">
    <DataTable label="Audit trail" :columns="columns" :rows="changes.data ?? []">
      <template #Actions="{ row }">
        <RowAction
          :aria-label="`Undo ${row.kind === 'trade' ? 'change' : row.kind} ${row.id}`"
          :title="UNDOES[row.kind]"
          @click="attempt(() => call('audit.undo', { id: row.id, kind: row.kind }))"
        >
          Undo
        </RowAction>
      </template>
    </DataTable>
  </PanelBox>
</template>
