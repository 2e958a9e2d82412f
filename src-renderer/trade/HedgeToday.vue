<script setup lang="ts">
import { hedgeRowFields, hedgeRows } from '../../src-main/display/result-rows.ts'
import type { Position } from '../../src-main/domain/position.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import DataTable from '../ui/DataTable.vue'
import { columnsOf } from '../ui/table.ts'

defineProps<{ valuation: TradeValuation; position: Position }>()
</script>

<template>
  <DataTable label="Today’s hedge" :columns="columnsOf(hedgeRowFields)" :rows="hedgeRows(valuation, position)" />
</template>
