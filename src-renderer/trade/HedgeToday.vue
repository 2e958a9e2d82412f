<script setup lang="ts">
import { hedgeRowFields, hedgeRows } from '../../src-main/display/result-rows.ts'
import type { Trade } from '../../src-main/domain/trade.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import { columnsOf } from '../ui/table.ts'

defineProps<{ valuation: TradeValuation; position: Pick<Trade, 'side' | 'quantity'> }>()
const workstation = useWorkstation()
</script>

<template>
  <DataTable
    label="Today’s hedge"
    :columns="columnsOf(hedgeRowFields(workstation.currency))"
    :rows="hedgeRows(valuation, position)"
  />
</template>
