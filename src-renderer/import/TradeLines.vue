<script setup lang="ts">
import { computed } from 'vue'
import { counted, fixed, plain, price } from '../../src-main/display/format.ts'
import type { TradeLine } from '../../src-main/domain/import.ts'
import DataTable from '../ui/DataTable.vue'
import { sideColumn, type Column } from '../ui/table.ts'

const { lines } = defineProps<{ lines: TradeLine[] }>()
const rows = computed(() => [...lines].sort((a, b) => a.line - b.line))
/** A column that shows only if some line fills it. */
const optional = (title: string, key: 'currency' | 'settles' | 'account' | 'tradeDate'): Column<TradeLine>[] =>
  lines.some((line) => line[key]) ? [{ title, words: true, text: (row) => row[key] ?? '–' }] : []
const side = sideColumn<TradeLine>('Side', (row) => row.quantity)
const EVENTS: Record<string, string> = {
  expiry: 'Expired',
  assignment: 'Assigned',
  exercise: 'Exercised',
  conversion: 'Split',
}
const columns = computed((): Column<TradeLine>[] => [
  { title: 'Line', text: (row) => String(row.line) },
  ...optional('Date', 'tradeDate'),
  {
    ...side,
    text: (row) => EVENTS[row.event ?? ''] ?? side.text!(row),
    tone: (row) => (EVENTS[row.event ?? ''] ? undefined : side.tone!(row)),
  },
  { title: 'Product', words: true, text: (row) => row.description },
  { title: 'Underlyings', words: true, text: (row) => row.underlyings.join(' / ') },
  {
    title: 'Units',
    text: (row) => (row.inContracts ? counted(Math.abs(row.quantity), 'contract') : plain(Math.abs(row.quantity))),
  },
  { title: 'Price per unit', text: (row) => price(row.price) },
  ...(lines.some(({ fees }) => fees) ? [{ title: 'Fees', text: (row: TradeLine) => fixed(row.fees, 2) }] : []),
  ...optional('Currency', 'currency'),
  { title: 'Expiry', text: (row) => row.expiry ?? '–' },
  ...optional('Settles', 'settles'),
  ...(new Set(lines.map(({ account }) => account)).size > 1 ? optional('Account', 'account') : []),
])
</script>

<template>
  <DataTable label="Trades in the file" :columns="columns" :rows="rows" uncopyable />
</template>
