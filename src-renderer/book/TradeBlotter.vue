<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { buysOnDelivery } from '../../src-main/display/exercise.ts'
import { cashAmount, counted, money, moneyWithCurrency, percent, plain, price } from '../../src-main/display/format.ts'
import { simplerHedgeBrief, simplerHedgeNote } from '../../src-main/display/simpler-hedge.ts'
import { adjustmentNote } from '../../src-main/display/splits.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import type { Money } from '../../src-main/domain/money.ts'
import { cashFlowOf } from '../../src-main/domain/position.ts'
import { titleLines } from '../../src-main/domain/trade-names.ts'
import CloseDialog from '../shared/CloseDialog.vue'
import { statedSettlement } from '../shared/settlement.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import RangeBar from '../ui/RangeBar.vue'
import RowAction from '../ui/RowAction.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import type { Column } from '../ui/table.ts'
import { accountGroups, totalsOf } from './blotter-totals.ts'
import StateLabel from './StateLabel.vue'
import { shownState, SIDE_NAMES, STATES, toneOf } from './states.ts'
import { isClosable, useTradeDeletion } from './trade-actions.ts'
import { warningLabel } from './warning-labels.ts'

/** `closed` are the flat positions that the list leaves out, and its totals count. */
const { trades, closed, byAccount } = defineProps<{ trades: TradeView[]; closed: TradeView[]; byAccount: boolean }>()

const workstation = useWorkstation()
const router = useRouter()
const deleteTrade = useTradeDeletion()
const closingId = ref<number>()
const closing = computed(() => workstation.book.trades.find(({ id }) => id === closingId.value))

const groups = computed(() => (byAccount ? accountGroups(trades, closed, workstation.currency) : undefined))
const footer = computed(() =>
  trades.length + closed.length > 1 ? totalsOf('Total', trades, closed, workstation.currency) : undefined,
)
const hasRealized = computed(() => [...trades, ...closed].some(({ realizedPnl }) => realizedPnl.amount !== 0))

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

const withParties = (text: string, { account, counterparty }: TradeView) =>
  [text, account, counterparty].filter(Boolean).join(' · ')
const linesOf = ({ terms, assetNames }: TradeView) => titleLines(terms, assetNames)

/** The second line of a trade's name: its assets, any settlement or root that sets it apart, its account and its counterparty. */
function detailOf(trade: TradeView): string {
  const { settlement } = statedSettlement(workstation.book, trade.booked)
  const root = trade.assetNames.includes(trade.listing?.root ?? '') ? '' : trade.listing?.root
  const parts = [linesOf(trade)[1], settlement === 'foreign' ? '' : settlement, root]
  return withParties(parts.filter(Boolean).join(' · '), trade)
}

function settled(trade: TradeView): string {
  if (trade.closedOn) return `Closed ${trade.closedOn}`
  if (trade.listing?.delivery === 'physical' && (trade.paid > 0 || trade.exercisedOn))
    return `${buysOnDelivery(trade) ? 'Bought' : 'Sold'} at ${price(Number(trade.terms.strike))}`
  const { amount: cash } = cashFlowOf(trade, trade.paid)
  const size = { amount: Math.abs(cash), currency: trade.currency }
  const text = trade.currency === trade.bookCurrency && !isMixed.value ? money(size) : cashAmount(size)
  return cash === 0 ? 'Paid nothing' : `${cash < 0 ? 'Paid' : 'Received'} ${text}`
}

/** Prices in several currencies share one column that names them. */
const isMixed = computed(() => trades.some(({ currency }) => currency !== trades[0].currency))
const perUnit = () =>
  isMixed.value ? { unit: 'per unit' } : { unit: '/unit', currency: (trade: TradeView) => trade.currency }
const moneyColumn = (title: string, of: (trade: TradeView) => Money | null | undefined, term: GlossaryTerm) =>
  valuationColumn(title, (trade) => of(trade)?.amount, money, { term, currency: (trade) => of(trade)?.currency })

const openPrice = ({ closedOn, tradedPrice }: TradeView) => (closedOn ? null : tradedPrice)
const realizedColumn: Column<TradeView> = {
  title: 'Realized P&L',
  heading: 'Realized',
  term: 'realized',
  currency: () => workstation.currency,
  // An amount that the book has no rate for names its own currency.
  text: ({ realizedPnl }) =>
    realizedPnl.currency === workstation.currency ? money(realizedPnl.amount || null) : moneyWithCurrency(realizedPnl),
  sortBy: ({ realizedPnl }) => realizedPnl.amount,
  tone: ({ realizedPnl: { amount } }) => (amount === 0 ? 'muted' : amount < 0 ? 'bad' : 'good'),
}

const columns = computed((): Column<TradeView>[] => [
  { title: 'No.', text: (trade) => String(trade.id), sortBy: (trade) => trade.id, tone: () => 'muted' },
  textColumn('Trade', (trade) => withParties(trade.title, trade)),
  {
    ...textColumn('Side', (trade) => (trade.closedOn ? 'Flat' : SIDE_NAMES[trade.side])),
    tone: (trade) => (trade.closedOn ? 'muted' : trade.side),
  },
  {
    title: 'Quantity',
    unit: 'units',
    term: 'unit',
    text: (trade) => plain(trade.quantity),
    sortBy: (trade) => trade.quantity,
  },
  textColumn('Expiry', (trade) => trade.expiry),
  ...(isMixed.value
    ? [{ ...textColumn('Currency', (trade) => trade.currency), heading: 'Ccy', term: 'tradeCurrency' as const }]
    : []),
  {
    title: 'Price',
    ...perUnit(),
    ...(trades.some(({ isAveraged }) => isAveraged) && { heading: 'Avg price', term: 'averagePrice' as const }),
    text: (trade) => price(openPrice(trade)),
    sortBy: openPrice,
  },
  valuationColumn('Bound', (trade) => trade.metrics?.bound, price, { ...perUnit(), term: 'range' }),
  { title: 'Range of pricing', unit: '◆ traded', term: 'range', words: true },
  moneyColumn('Capital', (trade) => trade.metrics?.riskCapital, 'capital'),
  moneyColumn('Allocated', (trade) => trade.allocatedCapital, 'allocated'),
  ...(hasRealized.value ? [realizedColumn] : []),
  valuationColumn('Return', (trade) => trade.verdict?.returnOnCapital, percent, {
    unit: 'a year',
    term: 'verdict',
    tone: (trade) => toneOf(trade.verdict),
  }),
  valuationColumn('Hurdle', (trade) => trade.verdict?.hurdleRate ?? trade.figures?.hurdleRate, percent, {
    unit: 'a year',
    term: 'hurdle',
  }),
  textColumn('State', (trade) => STATES[shownState(trade, null)].label),
  { title: 'Actions' },
])
</script>

<template>
  <DataTable
    :style="{ '--others': `${1060 + (isMixed ? 30 : 0) + (hasRealized ? 30 : 0)}px` }"
    :class="{ crowded: hasRealized }"
    label="Blotter"
    :columns="columns"
    :rows="trades"
    :groups="groups"
    :footer="footer"
    @open="(trade) => router.push(`/trade/${trade.id}`)"
  >
    <template #Trade="{ row }">
      <span class="clipped name" :title="row.title">{{ linesOf(row)[0] }}</span>
      <small
        class="clipped name"
        :class="row.state === 'failed' ? 'bad' : 'muted'"
        :title="row.reason ?? withParties(row.title, row)"
      >
        {{ row.state === 'failed' ? row.reason : detailOf(row) }}
      </small>
    </template>
    <template #Quantity="{ row }">
      {{ plain(row.quantity) }}
      <small
        v-if="adjustmentNote(workstation.book, row)"
        class="caution under"
        :title="adjustmentNote(workstation.book, row)"
      >
        Adjusted
      </small>
    </template>
    <template #Price="{ row }">
      {{ price(openPrice(row)) }}
      <small v-if="row.fills > 1" class="under">
        <RouterLink :to="`/trade/${row.id}/fills`" @click.stop>{{ counted(row.fills, 'fill') }}</RouterLink>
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
    <template #State="{ row }">
      <StateLabel :trade="row" />
      <small
        v-if="row.warnings.length > 0"
        class="caution under"
        :title="row.warnings.map(({ message }) => message).join('\n')"
      >
        {{ warningLabel(row.warnings) }}
      </small>
    </template>
    <template #Actions="{ row }">
      <RowAction
        v-if="row.state !== 'ended' && isClosable(row, workstation.book.settings.valuationDate)"
        class="close"
        :aria-label="`Close trade ${row.id}`"
        @click.stop="closingId = row.id"
      >
        Close…
      </RowAction>
      <RowAction
        :aria-label="`Edit trade ${row.id}`"
        @click.stop="router.push(row.fills > 1 ? `/trade/${row.id}/fills` : `/ticket/${row.id}`)"
        >Edit</RowAction
      >
      &nbsp;
      <RowAction :aria-label="`Delete trade ${row.id}`" @click.stop="deleteTrade(row.id)">Delete</RowAction>
    </template>
  </DataTable>
  <CloseDialog v-if="closing" :trade="closing" @close="closingId = undefined" />
</template>

<style scoped>
.name {
  max-width: max(140px, 100vw - var(--others));
}
.crowded :deep(:is(th, td)) {
  padding-inline: 5px;
}
small {
  font-size: 11.5px;
}
.under {
  display: block;
}
.close {
  display: block;
  margin-left: auto;
}
.faded {
  opacity: 0.4;
}
</style>
