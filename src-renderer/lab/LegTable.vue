<!-- A static hedge's legs, and the proceeds of selling each at one touch. -->
<script setup lang="ts">
import { computed } from 'vue'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { Role } from '../../src-engine/static-hedges/legs.ts'
import type { EnteredHedge, TradeHedge } from '../../src-main/analyses/static-hedge/definition.ts'
import { count, fixed, plain, price } from '../../src-main/display/format.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { sideColumn, type Column } from '../ui/table.ts'

const { hedge, digits, currency } = defineProps<{
  hedge: EnteredHedge | TradeHedge
  digits: number
  currency: string
}>()

const PURPOSES: Record<Role, string> = {
  vanilla: 'The payoff',
  reflection: 'Reflection',
  digital: 'Step at the barrier',
  correction: 'Correction',
  calendar: 'One period',
  opening: 'Start of monitoring',
  fitted: 'Fitted',
  strip: 'Curvature',
  cash: 'Fixed payment',
}

type Row = EnteredHedge['legs'][number] & { expiry?: string; order?: number; proceeds?: number }
const rows = computed((): Row[] => hedge.legs.map((leg, i) => ({ ...leg, proceeds: hedge.unwind?.proceeds[i] })))
const short = (x: number) => plain(toFigures(x, 5))
const instrument = ({ kind, right, strike }: Row) =>
  kind === 'cash' ? 'Cash' : `${short(strike!)} ${kind === 'digital' ? 'digital ' : ''}${right}`

const columns = computed((): Column<Row>[] => {
  const unit = `${currency}/unit`
  const dated: Column<Row>[] =
    'job' in hedge
      ? [
          { title: 'Quantity', text: ({ order }) => (Math.abs(order!) < 100 ? price : count)(Math.abs(order!)) },
          { title: 'Expiry', words: true, text: ({ expiry }) => expiry! },
        ]
      : [{ title: 'Expiry', unit: 'years', text: ({ years }) => fixed(years, 4) }]
  const unwound: Column<Row> = {
    title: 'At the touch',
    term: 'unwind',
    unit,
    text: ({ proceeds }) => fixed(proceeds, digits),
  }
  return [
    sideColumn('Order', ({ order, units }) => order ?? units),
    { title: 'Instrument', words: true, text: instrument },
    ...dated,
    { title: 'Purpose', words: true, text: ({ role }) => PURPOSES[role] },
    { title: 'Seller holds', unit: 'per unit', text: ({ units }) => fixed(units, 6) },
    { title: 'Price', unit: currency, text: (leg) => fixed(leg.price, 4) },
    { title: 'Cost', unit, text: (leg) => fixed(leg.units * leg.price, digits) },
    ...(hedge.unwind ? [unwound] : []),
  ]
})
</script>

<template>
  <PanelBox style="flex: none; max-height: 420px">
    <p v-if="hedge.unwind">
      On a touch at {{ short(hedge.unwind.spot) }} with {{ fixed(hedge.unwind.yearsLeft, 3) }} years left, the legs
      raise {{ fixed(hedge.unwind.pnl + hedge.unwind.owed, digits) }} and {{ fixed(hedge.unwind.owed, digits) }} is
      owed: the seller’s P&L is <b>{{ fixed(hedge.unwind.pnl, digits) }}</b>.
    </p>
    <DataTable label="Legs" :columns="columns" :rows="rows" />
    <small v-if="'job' in hedge" class="muted">
      Once booked, the legs are ordinary trades: the book’s capital hedges each one dynamically, to its expiry.
    </small>
  </PanelBox>
</template>
