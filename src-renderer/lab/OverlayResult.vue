<script setup lang="ts">
import { computed } from 'vue'
import type { OverlayMetrics } from '../../src-engine/overlay/overlay.ts'
import { products } from '../../src-engine/products/index.ts'
import type { BookOverlay } from '../../src-main/analyses/overlay/definition.ts'
import { overlaySheets } from '../../src-main/analyses/overlay/tables.ts'
import { moneyField, perUnitField } from '../../src-main/display/fields.ts'
import { digitsFor, fixed, money, percent, plain } from '../../src-main/display/format.ts'
import { pnlCurves } from '../../src-main/display/pnl-curves.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { notionalOf } from '../../src-main/domain/position.ts'
import ExportButton from '../shared/ExportButton.vue'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import { columnsOf, sideColumn, type Column } from '../ui/table.ts'
import BookButton from './BookButton.vue'

/** With no `trade`, the overlay is for the whole book. */
const { overlay, trade } = defineProps<{ overlay: BookOverlay; trade?: TradeView }>()
const workstation = useWorkstation()

const answer = computed(() => {
  const { legs, before, after, spreadPaid, premiumPaid } = overlay
  if (legs.length === 0) return 'No option removes enough risk to repay what it costs, so the best overlay is none.'
  const premium =
    Math.round(premiumPaid) === 0
      ? ''
      : ` ${premiumPaid > 0 ? 'and' : 'less'} ${money(Math.abs(premiumPaid))} in premium`
  const takes = legs.length > 1 ? `${legs.length} legs take` : 'One leg takes'
  const capital = `${money(before.riskCapital)} to ${money(after.riskCapital)} ${overlay.currency}`
  return `${takes} the capital of ${trade ? `trade ${trade.id}` : 'the book'} from ${capital}, for ${money(spreadPaid)} in spreads${premium}.`
})

const chart = computed(() => {
  const curves = [
    { name: 'Before', capital: overlay.before.riskCapital },
    { name: 'After', capital: overlay.after.riskCapital },
  ]
  return pnlCurves(workstation.palette, overlay.distribution, curves, `Residual P&L (${overlay.currency})`)
})

interface Row {
  name: string
  term: GlossaryTerm
  cells: string[]
}
const rows = computed((): Row[] => {
  const { before, after, spreadPaid, premiumPaid } = overlay
  const { currency } = overlay
  const risk = (name: string, term: GlossaryTerm, key: keyof OverlayMetrics) => ({
    name: `${name} (${currency})`,
    term,
    cells: [money(before[key]), money(after[key]), percent(after[key] / before[key] - 1, 0)],
  })
  const priced = (name: string, term: GlossaryTerm, of: (metrics: OverlayMetrics) => number) => ({
    name: `${name} (${overlay.priceCurrency}${trade ? '/unit' : ''})`,
    term,
    cells: [of(before), of(after), of(after) - of(before)].map((x) =>
      fixed(x, trade ? digitsFor(before.sellerBound) : 0),
    ),
  })
  const paid = (name: string, term: GlossaryTerm, amount: number) => ({
    name: `${name} (${currency})`,
    term,
    cells: ['', money(amount), ''],
  })
  return [
    risk('Capital', 'capital', 'riskCapital'),
    risk('Standard deviation', 'stdDev', 'pnlStdDev'),
    priced('Seller’s bound', 'sellerBound', ({ sellerBound }) => sellerBound),
    priced(`Our cost, as ${overlay.side}`, 'cost', ({ cost }) => cost),
    priced('Buyer’s bound', 'buyerBound', ({ buyerBound }) => buyerBound),
    paid('Spreads paid', 'spreadPaid', spreadPaid),
    paid('Premium over hedging cost', 'premiumPaid', premiumPaid),
  ]
})
const metricColumns: Column<Row>[] = [
  { title: 'Measure', words: true, text: ({ name }) => name },
  ...['Before', 'After', 'Change'].map((title, i) => ({ title, text: ({ cells }: Row) => cells[i] })),
]

type Leg = BookOverlay['legs'][number]
const orderColumns = computed((): Column<Leg>[] => {
  return [
    sideColumn('Order', ({ units }) => units),
    { title: 'Units', text: ({ units }) => plain(Math.abs(units)) },
    {
      title: 'Instrument',
      words: true,
      text: ({ product }) =>
        products[product.kind].describe(product) + ('notional' in product ? ` on ${product.notional}` : ''),
    },
    { title: 'Asset', words: true, text: ({ assetName }) => assetName },
    { title: 'Expiry', words: true, text: ({ expiry }) => expiry },
    {
      title: 'Priced by',
      words: true,
      text: ({ quote }) => (quote ? 'Chain' : 'Model'),
      tone: ({ quote }) => (quote ? undefined : 'caution'),
    },
    ...columnsOf<Leg>([
      perUnitField('Price', (leg) => leg.price),
      perUnitField('Mid', ({ mid }) => mid),
      perUnitField('Hedging cost', ({ hedgingCost }) => hedgingCost, { term: 'cost' }),
      moneyField('To pay', (leg) => notionalOf(leg.units, leg.price, leg.currency)),
    ]),
  ]
})
</script>

<template>
  <div class="row">
    <p class="answer">{{ answer }}</p>
    <span class="spacer" />
    <ExportButton
      :name="trade ? `Overlay on trade ${trade.id}` : 'Overlay on the book'"
      :sheets="() => overlaySheets(overlay)"
    />
    <BookButton :trades="overlay.trades" />
  </div>
  <WarningList :warnings="overlay.warnings" />
  <div class="halves" style="flex: 1">
    <PanelBox title="Out of sample"><ChartView :option="chart" label="P&L before and after" :height="190" /></PanelBox>
    <PanelBox>
      <DataTable label="Before and after" :columns="metricColumns" :rows="rows">
        <template #Measure="{ row }">
          <TermHint :term="row.term">{{ row.name }}</TermHint>
        </template>
      </DataTable>
    </PanelBox>
  </div>
  <PanelBox v-if="overlay.legs.length > 0">
    <DataTable label="Orders" :columns="orderColumns" :rows="overlay.legs" />
  </PanelBox>
</template>
