<!-- Every number in a valuation, with its standard error. -->
<script setup lang="ts">
import { resultFields, resultRows } from '../../src-main/display/result-rows.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import { columnsOf } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'

defineProps<{ valuation: TradeValuation; quantity: number }>()
const workstation = useWorkstation()
</script>

<template>
  <DataTable
    label="Valuation"
    :columns="columnsOf(resultFields(valuation, quantity, workstation.currency))"
    :rows="resultRows(valuation)"
  >
    <template #Figure="{ row }">
      <TermHint :term="row.term as GlossaryTerm">{{ row.label }}</TermHint>
    </template>
  </DataTable>
</template>
