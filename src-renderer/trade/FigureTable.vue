<!-- Every figure of a result, with its standard error. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { Quote } from '../../src-main/api/trade.ts'
import { digitsFor, fixed, level, money, percent } from '../../src-main/charts/format.ts'
import { useWorkstation } from '../app/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary.ts'
import type { Column } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'

const { quote, quantity } = defineProps<{ quote: Quote; quantity: number }>()
const workstation = useWorkstation()

/** A figure with no `format` is money. `key` finds it in the parts of a result that repeat it. */
type Row = { label: string; term: GlossaryTerm; key?: string; value?: number; format?: (x: number) => string }

const at = (part: object | undefined, key = '') =>
  (part as Record<string, number | null | undefined> | undefined)?.[key]

const rows = computed((): Row[] => {
  const { result, job } = quote
  const keyed = (label: string, term: GlossaryTerm, key: string, format?: Row['format']): Row => ({
    label,
    term,
    key,
    value: at(result, key) ?? undefined,
    format,
  })
  const apart = result.buyerHedgingCost !== result.averageHedgingCost
  const beyond = level(job.settings.shortfallLevel)
  return [
    keyed('Buyer’s bound', 'buyerBound', 'buyerBound'),
    ...(apart ? [keyed('Buyer’s hedging cost', 'cost', 'buyerHedgingCost')] : []),
    keyed(apart ? 'Seller’s hedging cost' : 'Average hedging cost', 'cost', 'averageHedgingCost'),
    keyed('Seller’s bound', 'sellerBound', 'sellerBound'),
    keyed('Seller’s local bound', 'localBound', 'sellerBoundLocal'),
    { label: 'Seller, with local premium', term: 'localPremium', value: result.valueWithLocalPremium?.seller } as const,
    { label: 'Buyer, with local premium', term: 'localPremium', value: result.valueWithLocalPremium?.buyer } as const,
    keyed('P&L standard deviation', 'stdDev', 'pnlStdDev'),
    keyed('Seller’s capital', 'capital', 'sellerRiskCapital'),
    keyed('Buyer’s capital', 'capital', 'buyerRiskCapital'),
    { label: `Seller’s shortfall at ${beyond}`, term: 'shortfall', value: result.expectedShortfall.seller } as const,
    { label: `Buyer’s shortfall at ${beyond}`, term: 'shortfall', value: result.expectedShortfall.buyer } as const,
    keyed('Hurdle rate, a year', 'hurdle', 'hurdleRate', (x) => percent(x, 2)),
    keyed('Premium duration, years', 'premiumDuration', 'premiumDuration', (x) => fixed(x, 4)),
  ].filter(({ value }) => value !== undefined)
})

const columns = computed((): Column<Row>[] => {
  const { result } = quote
  const digits = digitsFor(Math.max(result.pnlStdDev, Math.abs(result.averageHedgingCost) / 100))
  const cell = (x: number | null | undefined, format: Row['format'] = (y) => fixed(y, digits)) =>
    x === undefined ? '' : x === null ? '–' : format(x)
  const perUnit = `${workstation.currency}/unit`
  const { impliedVolatility, runningBps } = result
  const quoted = (part: object | undefined, head: Omit<Column<Row>, 'text'>, format: Row['format']) =>
    part ? [{ ...head, text: (row: Row) => cell(at(part, row.key), format) }] : []
  return [
    { title: 'Figure', words: true, text: (row) => row.label },
    { title: 'Value', unit: perUnit, text: (row) => cell(row.value, row.format) },
    {
      title: '± error',
      unit: perUnit,
      term: 'standardError',
      text: (row) => cell(at(result.standardErrors, row.key), row.format),
      tone: () => 'muted',
    },
    { title: 'Fresh paths', unit: perUnit, term: 'freshPaths', text: (row) => cell(at(result.outOfSample, row.key)) },
    ...quoted(impliedVolatility, { title: 'Implied', unit: 'volatility', term: 'impliedVol' }, percent),
    ...quoted(runningBps, { title: 'Running', unit: 'bps a year', term: 'running' }, (x) => fixed(x, 1)),
    { title: 'Position', unit: workstation.currency, text: (row) => (row.format ? '' : money(quantity * row.value!)) },
  ]
})
</script>

<template>
  <DataTable label="Figures" :columns="columns" :rows="rows">
    <template #Figure="{ row }"
      ><TermHint :term="row.term">{{ row.label }}</TermHint></template
    >
  </DataTable>
</template>
