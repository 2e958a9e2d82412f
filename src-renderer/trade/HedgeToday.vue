<script setup lang="ts">
import type { Quote, Trade } from '../../src-main/api/trade.ts'
import { hedgeRowFields, hedgeRows } from '../../src-main/charts/result-rows.ts'
import { useWorkstation } from '../app/store.ts'
import DataTable from '../ui/DataTable.vue'
import { columnsOf } from '../ui/table.ts'

defineProps<{ quote: Quote; position: Pick<Trade, 'side' | 'quantity'> }>()
const workstation = useWorkstation()
</script>

<template>
  <DataTable
    label="Today’s hedge"
    :columns="columnsOf(hedgeRowFields(workstation.currency))"
    :rows="hedgeRows(quote, position)"
  />
</template>
