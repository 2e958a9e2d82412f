<!-- Every number in a valuation, with its standard error. -->
<script setup lang="ts">
import { resultFields, resultRows } from '../../src-main/display/result-rows.ts'
import type { Position } from '../../src-main/domain/position.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import DataTable from '../ui/DataTable.vue'
import TermHint from '../ui/TermHint.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import { columnsOf } from '../ui/table.ts'

defineProps<{ valuation: TradeValuation; position: Position }>()
</script>

<template>
  <DataTable label="Valuation" :columns="columnsOf(resultFields(valuation, position))" :rows="resultRows(valuation)">
    <template #Figure="{ row }">
      <TermHint :term="row.term as GlossaryTerm">{{ row.label }}</TermHint>
    </template>
  </DataTable>
</template>
