<!-- Every figure of a result, with its standard error. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { OutOfSample, PriceFigures } from '../../src-engine/price.ts'
import type { Quote } from '../../src-main/api/trade.ts'
import { digitsFor, fixed, money, percent } from '../../src-main/charts/format.ts'
import { useWorkstation } from '../app/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary.ts'
import type { Column } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'

const { quote, quantity } = defineProps<{ quote: Quote; quantity: number }>()
const workstation = useWorkstation()

type Row = { label: string; key: Exclude<keyof PriceFigures, 'hedgeRatios'>; term: GlossaryTerm }

const ROWS: Row[] = [
  { label: 'Buyer’s bound', key: 'buyerBound', term: 'buyerBound' },
  { label: 'Average hedging cost', key: 'averageHedgingCost', term: 'cost' },
  { label: 'Seller’s bound', key: 'sellerBound', term: 'sellerBound' },
  { label: 'Seller’s local bound', key: 'sellerBoundLocal', term: 'localBound' },
  { label: 'P&L standard deviation', key: 'pnlStdDev', term: 'stdDev' },
  { label: 'Seller’s capital', key: 'sellerRiskCapital', term: 'capital' },
  { label: 'Buyer’s capital', key: 'buyerRiskCapital', term: 'capital' },
  { label: 'Hurdle rate, a year', key: 'hurdleRate', term: 'hurdle' },
]

const columns = computed((): Column<Row>[] => {
  const { result } = quote
  const digits = digitsFor(Math.min(Math.abs(result.averageHedgingCost), result.pnlStdDev))
  const show = (key: Row['key'], x?: number) =>
    x === undefined ? '' : key === 'hurdleRate' ? percent(x, 2) : fixed(x, digits)
  const perUnit = `${workstation.currency}/unit`
  return [
    { title: 'Figure', words: true, text: (row) => row.label },
    { title: 'Value', unit: perUnit, text: ({ key }) => show(key, result[key]) },
    {
      title: '± error',
      unit: perUnit,
      term: 'standardError',
      text: ({ key }) => show(key, result.standardErrors[key]),
      tone: () => 'muted',
    },
    {
      title: 'Fresh paths',
      unit: perUnit,
      term: 'freshPaths',
      text: ({ key }) => show(key, result.outOfSample?.[key as keyof OutOfSample]),
    },
    {
      title: 'Position',
      unit: workstation.currency,
      text: ({ key }) => (key === 'hurdleRate' ? '' : money(quantity * result[key])),
    },
  ]
})
</script>

<template>
  <DataTable label="Figures" :columns="columns" :rows="ROWS">
    <template #Figure="{ row }">
      <TermHint :term="row.term">{{ row.label }}</TermHint>
    </template>
  </DataTable>
</template>
