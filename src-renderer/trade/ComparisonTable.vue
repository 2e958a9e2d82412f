<!-- The residual risk of the optimal hedge, the delta hedge and no hedge, on the same paths. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { PriceResult, Residual } from '../../src-engine/valuation/result.ts'
import { digitsFor, fixed } from '../../src-main/display/format.ts'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table.ts'

const { result, currency } = defineProps<{ result: PriceResult; currency: string }>()

type Row = [name: string, residual: Residual]
const rows = computed((): Row[] => {
  const { deltaHedge, noHedge } = result.comparisons
  return [['Optimal', result], ...(deltaHedge ? [['Black-Scholes delta', deltaHedge] as Row] : []), ['None', noHedge]]
})
const columns = computed((): Column<Row>[] => {
  const perUnit = (key: keyof Residual) => ({
    unit: `${currency}/unit`,
    text: ([, residual]: Row) => fixed(residual[key], digitsFor(result.pnlStdDev)),
  })
  return [
    { title: 'Hedge', words: true, text: ([name]) => name },
    { title: 'Standard deviation', term: 'stdDev', ...perUnit('pnlStdDev') },
    { title: 'Seller’s capital', term: 'capital', ...perUnit('sellerRiskCapital') },
    { title: 'Buyer’s capital', term: 'capital', ...perUnit('buyerRiskCapital') },
  ]
})
</script>

<template>
  <DataTable label="Hedges compared" :columns="columns" :rows="rows" />
</template>
