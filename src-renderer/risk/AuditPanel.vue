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
          :aria-label="`Undo change ${row.id}`"
          title="Restore the trade to its state before this change"
          @click="attempt(() => call('audit.undo', { id: row.id }))"
        >
          Undo
        </RowAction>
      </template>
    </DataTable>
  </PanelBox>
</template>
