<script setup lang="ts">
import { computed } from 'vue'
import { exchangeQuote, fixed, plain, price, units } from '../../src-main/display/format.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import type { Hedge } from '../../src-main/domain/hedges.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import { useDeletion } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import DialogBox from '../ui/DialogBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'

defineEmits<{ close: [] }>()
const workstation = useWorkstation()
const deletion = useDeletion()
const hedges = useQuery(
  () => workstation.revision,
  async () => (await call('hedge.list', {})).reverse(),
)
const remove = ({ id }: Hedge) =>
  deletion(
    'Hedge',
    () => call('hedge.delete', { id }),
    () => call('hedge.restore', { id }),
  )

const assetOf = ({ assetId }: Hedge) => workstation.book.assets.find(({ id }) => id === assetId)
const contractsColumn: Column<Hedge> = {
  title: 'Contracts',
  text(row) {
    const future = assetOf(row)?.future
    return future ? plain(row.quantity / future.multiplier) : ''
  },
}
const accountColumn: Column<Hedge> = { title: 'Account', words: true, clip: 140, text: (row) => row.account ?? '' }
const feesColumn: Column<Hedge> = {
  title: 'Fees',
  unit: 'same currency',
  text: ({ fees }) => (fees ? fixed(fees, 2) : ''),
}
const columns = computed((): Column<Hedge>[] => [
  { title: 'Date', words: true, text: (row) => row.date },
  {
    title: 'Asset',
    words: true,
    text: (row) => assetOf(row)?.name ?? '(deleted)',
  },
  ...(hedges.data?.some(({ account }) => account) ? [accountColumn] : []),
  { title: 'Quantity', unit: 'units, as traded', text: (row) => units(row.quantity) },
  ...(hedges.data?.some((row) => assetOf(row)?.future) ? [contractsColumn] : []),
  {
    title: 'Price',
    currency: (row) => currencyOf(assetOf(row) ?? { currency: null }, workstation.book.settings),
    text: (row) =>
      row.price === null ? 'At close' : (assetOf(row)?.kind === 'currency' ? exchangeQuote : price)(row.price),
  },
  ...(hedges.data?.some(({ fees }) => fees) ? [feesColumn] : []),
  { title: 'Note', words: true, clip: 240, text: (row) => row.note },
  { title: 'Actions' },
])
</script>

<template>
  <DialogBox title="Past hedges" :width="900" @close="$emit('close')">
    <DataTable
      v-if="hedges.data?.length"
      label="Past hedges"
      :columns="columns"
      :rows="hedges.data"
      style="max-height: 70vh"
    >
      <template #Actions="{ row }">
        <RowAction :aria-label="`Delete hedge ${row.id}`" @click="remove(row)">Delete</RowAction>
      </template>
    </DataTable>
    <p v-else-if="!hedges.loading" class="empty">{{ hedges.failure || 'No hedge has been booked or imported.' }}</p>
  </DialogBox>
</template>
