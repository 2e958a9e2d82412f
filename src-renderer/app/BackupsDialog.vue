<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { fixed, moment } from '../../src-main/display/format.ts'
import type { Backup } from '../../src-main/domain/backup.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import DialogBox from '../ui/DialogBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'

const CAUSES = { daily: 'Daily', manual: 'Manual', upgrade: 'Before an upgrade' }

const emit = defineEmits<{ close: [] }>()
const workstation = useWorkstation()
const attempt = useCommand()
const backups = useQuery(
  () => null,
  () => call('backup.list', {}),
)
const isOwn = ({ book }: Backup) => Number(book === workstation.book.path)
const rows = computed(() => [...(backups.data ?? [])].sort((a, b) => isOwn(b) - isOwn(a)))

const columns: Column<Backup>[] = [
  { title: 'Book', words: true, clip: 300, text: (row) => (isOwn(row) ? 'This book' : row.book) },
  { title: 'Created', words: true, text: (row) => moment(row.at) },
  { title: 'Reason', words: true, text: (row) => CAUSES[row.cause] },
  { title: 'Size', unit: 'MB', text: (row) => fixed(row.bytes / 2 ** 20, 1) },
  { title: 'Actions' },
]

async function restore({ path }: Backup): Promise<void> {
  if (await attempt(() => call('backup.restore', { path }))) emit('close')
}
</script>

<template>
  <DialogBox title="Backups" :width="780" @close="emit('close')">
    <div class="stack">
      <div class="row">
        <p class="muted spacer">A restored backup opens as a new book, next to the original. Nothing is overwritten.</p>
        <NButton @click="attempt(() => call('backup.make', {})).then(backups.retry)">Back up now</NButton>
      </div>
      <DataTable
        v-if="rows.length > 0"
        label="Backups"
        :columns="columns"
        :rows="rows"
        uncopyable
        style="max-height: 60vh"
      >
        <template #Actions="{ row }">
          <RowAction :aria-label="`Restore ${row.book} as of ${moment(row.at)}`" @click="restore(row)">
            Restore
          </RowAction>
        </template>
      </DataTable>
      <p v-else-if="!backups.loading" class="empty">{{ backups.failure || 'There is no backup yet.' }}</p>
    </div>
  </DialogBox>
</template>
