<!-- Every figure of a result, with its standard error. -->
<script setup lang="ts">
import { resultFields, resultRows } from '../../src-main/display/result-rows.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import { columnsOf } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'

defineProps<{ quote: TradeValuation; quantity: number }>()
const workstation = useWorkstation()
</script>

<template>
  <DataTable
    label="Figures"
    :columns="columnsOf(resultFields(quote, quantity, workstation.currency))"
    :rows="resultRows(quote)"
  >
    <template #Figure="{ row }">
      <TermHint :term="row.term as GlossaryTerm">{{ row.label }}</TermHint>
    </template>
  </DataTable>
</template>
