<script setup lang="ts">
import { useRouter } from 'vue-router'
import { money, percent, plain, price } from '../../src-main/display/format.ts'
import { simplerHedgeBrief, simplerHedgeNote } from '../../src-main/display/simpler-hedge.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import type { Money } from '../../src-main/domain/money.ts'
import { cashFlowOf } from '../../src-main/domain/position.ts'
import { titleLines } from '../../src-main/domain/trade-names.ts'
import DataTable from '../ui/DataTable.vue'
import RangeBar from '../ui/RangeBar.vue'
import RowAction from '../ui/RowAction.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import type { Column } from '../ui/table.ts'
import StateLabel from './StateLabel.vue'
import { SIDE_NAMES, STATES, toneOf } from './states.ts'
import { useTradeDeletion } from './trade-actions.ts'

defineProps<{ trades: TradeView[] }>()

const router = useRouter()
const deleteTrade = useTradeDeletion()

const textColumn = (title: string, text: (trade: TradeView) => string): Column<TradeView> => ({
  title,
  text,
  sortBy: text,
  words: true,
})

function valuationColumn(
  title: string,
  of: (trade: TradeView) => number | null | undefined,
  format: typeof price,
  more: Partial<Column<TradeView>>,
) {
  const column: Column<TradeView> = { title, text: (trade) => format(of(trade)), sortBy: of, ...more }
  return { ...column, tone: (trade: TradeView) => (trade.state === 'fresh' ? column.tone?.(trade) : 'muted') }
}

const withCounterparty = (text: string, { counterparty }: TradeView) => [text, counterparty].filter(Boolean).join(' · ')
const linesOf = ({ terms, assetNames }: TradeView) => titleLines(terms, assetNames)

function settled(trade: TradeView): string {
  const { amount: cash } = cashFlowOf(trade, trade.paid)
  return cash === 0 ? 'Paid nothing' : `${cash < 0 ? 'Paid' : 'Received'} ${money(Math.abs(cash))}`
}

const currency = (trade: TradeView) => trade.currency
const moneyColumn = (title: string, of: (trade: TradeView) => Money | null | undefined, term: GlossaryTerm) =>
  valuationColumn(title, (trade) => of(trade)?.amount, money, { term, currency: (trade) => of(trade)?.currency })

const columns: Column<TradeView>[] = [
  { title: 'No.', text: (trade) => String(trade.id), sortBy: (trade) => trade.id, tone: () => 'muted' },
  textColumn('Trade', (trade) => withCounterparty(trade.title, trade)),
  { ...textColumn('Side', (trade) => SIDE_NAMES[trade.side]), tone: (trade) => trade.side },
  {
    title: 'Quantity',
    unit: 'units',
    term: 'unit',
    text: (trade) => plain(trade.quantity),
    sortBy: (trade) => trade.quantity,
  },
  textColumn('Expiry', (trade) => trade.expiry),
  {
    title: 'Price',
    unit: '/unit',
    currency,
    text: (trade) => price(trade.tradedPrice),
    sortBy: (trade) => trade.tradedPrice,
  },
  valuationColumn('Bound', (trade) => trade.metrics?.bound, price, { unit: '/unit', currency, term: 'range' }),
  { title: 'Range of pricing', unit: '◆ traded', term: 'range', words: true },
  moneyColumn('Capital', (trade) => trade.metrics?.riskCapital, 'capital'),
  moneyColumn('Allocated', (trade) => trade.allocatedCapital, 'allocated'),
  valuationColumn('Return', (trade) => trade.verdict?.returnOnCapital, percent, {
    unit: 'a year',
    term: 'verdict',
    tone: (trade) => toneOf(trade.verdict),
  }),
  valuationColumn('Hurdle', (trade) => trade.verdict?.hurdleRate ?? trade.figures?.hurdleRate, percent, {
    unit: 'a year',
    term: 'hurdle',
  }),
  textColumn('State', (trade) => STATES[trade.state].label),
  { title: 'Actions' },
]
</script>

<template>
  <DataTable label="Blotter" :columns="columns" :rows="trades" @open="(trade) => router.push(`/trade/${trade.id}`)">
    <template #Trade="{ row }">
      <span class="clipped name" :title="row.title">{{ linesOf(row)[0] }}</span>
      <small
        class="clipped name"
        :class="row.state === 'failed' ? 'bad' : 'muted'"
        :title="row.reason ?? withCounterparty(row.title, row)"
      >
        {{ row.state === 'failed' ? row.reason : withCounterparty(linesOf(row)[1], row) }}
      </small>
    </template>
    <template #Capital="{ row }">
      {{ money(row.metrics?.riskCapital) }}
      <small
        v-if="row.metrics?.simplerHedge"
        class="caution under"
        :title="`${simplerHedgeNote(row.metrics.simplerHedge, row)} Open the trade for more.`"
      >
        {{ simplerHedgeBrief(row.metrics.simplerHedge, row) }}
      </small>
    </template>
    <template #Range="{ row }">
      <RangeBar
        v-if="row.figures"
        :figures="row.figures"
        :traded="row.tradedPrice - row.paid"
        :tone="toneOf(row.verdict)"
        :class="{ faded: row.state !== 'fresh' }"
      />
      <small v-else-if="row.state === 'ended'" class="muted">{{ settled(row) }}</small>
    </template>
    <template #State="{ row }"><StateLabel :trade="row" /></template>
    <template #Actions="{ row }">
      <RowAction :aria-label="`Edit trade ${row.id}`" @click.stop="router.push(`/ticket/${row.id}`)">Edit</RowAction>
      &nbsp;
      <RowAction :aria-label="`Delete trade ${row.id}`" @click.stop="deleteTrade(row.id)">Delete</RowAction>
    </template>
  </DataTable>
</template>

<style scoped>
.name {
  max-width: max(210px, 100vw - 1060px);
}
small {
  font-size: 11.5px;
}
.under {
  display: block;
}
.faded {
  opacity: 0.4;
}
</style>
