<!-- Each account's holdings of the assets themselves, with any shares that its options have delivered. -->
<script setup lang="ts">
import { computed } from 'vue'
import { holdingFields } from '../../src-main/analyses/positions/tables.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import DialogBox from '../ui/DialogBox.vue'
import { columnsOf } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'

defineEmits<{ close: [] }>()
const workstation = useWorkstation()
const list = useQuery(
  () => workstation.revision,
  () => call('positions.list', { byAccount: true }),
)
const holdings = computed(() => list.data?.positions.filter(({ expiry }) => expiry === null) ?? [])
</script>

<template>
  <DialogBox title="Holdings by account" :width="760" @close="$emit('close')">
    <div v-if="list.data && holdings.length > 0" class="stack">
      <WarningList :warnings="list.data.warnings.filter(({ code }) => code.startsWith('holding-'))" />
      <DataTable
        label="Holdings by account"
        :columns="columnsOf(holdingFields, { sortable: true, clip: 200, signed: ['Realized P&L'] })"
        :rows="holdings"
        style="max-height: 65vh"
      />
      <p class="muted">Realized P&L is from prices alone. Hedge P&L adds dividends and funding.</p>
    </div>
    <p v-else-if="!list.loading" class="empty">{{ list.failure || 'No account holds an asset.' }}</p>
  </DialogBox>
</template>
