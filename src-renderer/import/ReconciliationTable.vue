<!-- A statement's positions beside the book's, with the breaks first. -->
<script setup lang="ts">
import { computed } from 'vue'
import { plain, price } from '../../src-main/display/format.ts'
import type { ReconciledPosition } from '../../src-main/domain/import.ts'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table.ts'

const { positions } = defineProps<{ positions: ReconciledPosition[] }>()

const STATUSES = { differs: 'Differs', gone: 'Gone', new: 'New', agrees: 'Agrees' }
const rankOf = ({ status }: ReconciledPosition) => Object.keys(STATUSES).indexOf(status)
const rows = computed(() => positions.toSorted((a, b) => rankOf(a) - rankOf(b)))
const unitsOrDash = (units: number) => (units === 0 ? '–' : plain(units))
const columns = computed((): Column<ReconciledPosition>[] => [
  {
    title: 'Status',
    words: true,
    text: (row) => STATUSES[row.status],
    tone: (row) => (row.status === 'agrees' ? 'muted' : row.status === 'new' ? undefined : 'bad'),
  },
  { title: 'Position', words: true, clip: 340, text: (row) => row.description },
  ...(positions.some(({ account }) => account)
    ? [{ title: 'Account', words: true, clip: 160, text: (row: ReconciledPosition) => row.account ?? '–' }]
    : []),
  { title: 'In the book', unit: 'units', text: (row) => unitsOrDash(row.inBook) },
  { title: 'In the statement', unit: 'units', text: (row) => unitsOrDash(row.inStatement) },
  { title: 'To book', unit: 'units', text: (row) => unitsOrDash(row.inStatement - row.inBook) },
  {
    title: 'At',
    unit: 'per unit',
    text: (row) => (row.price === null && row.inBook !== row.inStatement ? 'Close' : price(row.price)),
  },
  { title: 'Line', text: (row) => String(row.line ?? '–') },
])
</script>

<template>
  <DataTable label="Positions beside the book" :columns="columns" :rows="rows" />
</template>
