<!-- Every figure of a result, with its standard error. -->
<script setup lang="ts">
import type { Quote } from '../../src-main/api/trade.ts'
import { resultFields, resultRows } from '../../src-main/charts/result-rows.ts'
import { useWorkstation } from '../app/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary.ts'
import { columnsOf } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'

defineProps<{ quote: Quote; quantity: number }>()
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
