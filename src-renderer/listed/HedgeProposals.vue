<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import type { ChainHedge, Order } from '../../src-engine/model-risk/chain-hedge.ts'
import type { Proposal, ProposalName } from '../../src-engine/model-risk/hedge.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { ordersFor, type BookModelRisk } from '../../src-main/analyses/model-risk/definition.ts'
import { digitsFor, fixed, percent } from '../../src-main/display/format.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { useCommand } from '../ui/commands.ts'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import { sideColumn, type Column } from '../ui/table.ts'
import { optionName, useBooking } from './booking.ts'

type Line = Omit<Proposal<Order>, 'name'> & { name: ProposalName | 'current' }

const NAMES: Record<Line['name'], string> = {
  current: 'Current position',
  single: 'Best single trade',
  double: 'Best double trade',
  triple: 'Best triple trade',
  'least-variance': 'Least-variance portfolio',
}

const { report, hedge, assetId } = defineProps<{
  report: BookModelRisk
  hedge: Exclude<ChainHedge['hedge'], string>
  assetId: number
}>()
const emit = defineEmits<{ booked: [] }>()

const book = useBooking()
const attempt = useCommand()
const picked = ref<Line['name']>('double')
const booking = ref(false)

const lines = computed((): Line[] => [
  { ...hedge.current, name: 'current', legs: [], riskRatio: 1 },
  ...hedge.proposals,
])
const chosen = computed(() => hedge.proposals.find(({ name }) => name === picked.value) ?? hedge.proposals.at(0))
const spreadCost = ({ legs }: Line) => sum(legs.map((leg) => leg.spreadCost))
/** Returns a number format whose decimals suit the largest value shown. */
const inScale = (largest: number) => (x: number) => fixed(x, largest >= 1000 ? 0 : largest >= 10 ? 2 : 4)
const money = computed(() => inScale(Math.sqrt(hedge.current.variance.total)))
const units = computed(() =>
  inScale(Math.max(...lines.value.flatMap(({ legs }) => legs.map((leg) => Math.abs(leg.units))))),
)
const stdDevText = ({ variance }: Pick<Line, 'variance'>) =>
  `${money.value(Math.sqrt(variance.total))} ${report.currency}`

const riskColumns = computed((): Column<Line>[] => {
  const unit = report.currency
  const part = (title: string, key: keyof Line['variance'], term: GlossaryTerm): Column<Line> => ({
    title,
    unit,
    term,
    text: ({ variance }) => money.value(Math.sqrt(variance[key])),
  })
  return [
    { title: 'Position', words: true, text: ({ name }) => NAMES[name] },
    part('Standard deviation', 'total', 'periodDeviation'),
    { title: 'Variance left', term: 'varianceLeft', text: ({ riskRatio }) => percent(riskRatio, 2) },
    part('From the asset', 'underlying', 'underlyingRisk'),
    part('From the parameters', 'parameters', 'parameterRisk'),
    part('From the quotes', 'quotes', 'quoteRisk'),
    { title: 'Delta', unit: 'units', term: 'positionDelta', text: ({ delta }) => units.value(delta) },
    { title: 'Orders', text: ({ legs }) => String(legs.length) },
    { title: 'Spreads', unit, term: 'spreadCost', text: (line) => money.value(spreadCost(line)) },
  ]
})
const orderColumns = computed((): Column<Order>[] => [
  sideColumn('Side', (order) => order.units),
  { title: 'Units', text: (order) => units.value(Math.abs(order.units)) },
  { title: 'Instrument', words: true, text: ({ option }) => (option ? optionName(option) : report.asset) },
  { title: 'Expiry', words: true, text: ({ option }) => option?.expiry ?? '' },
  { title: 'Price', unit: report.currency, text: (order) => fixed(order.price, digitsFor(report.spot / 50)) },
])

async function bookChosen(): Promise<void> {
  booking.value = true
  if (await attempt(() => book(ordersFor(assetId, report, chosen.value!.legs)))) emit('booked')
  booking.value = false
}
</script>

<template>
  <p class="answer">
    Over {{ report.periodDays === 1 ? 'a day' : `${report.periodDays} days` }} the position’s P&L has a standard
    deviation of <b>{{ stdDevText(hedge.current) }}</b>.
    <template v-if="chosen">
      The {{ NAMES[chosen.name].toLowerCase() }} cuts it to <b class="good">{{ stdDevText(chosen) }}</b>, and costs
      {{ money(spreadCost(chosen)) }} in spreads.
    </template>
  </p>
  <slot name="warnings" />
  <PanelBox>
    <DataTable
      label="Risk"
      :columns="riskColumns"
      :rows="lines"
      :is-current="({ name }) => name === chosen?.name"
      :on-open="({ name }) => name !== 'current' && (picked = name)"
    />
  </PanelBox>
  <div class="halves" style="flex: 1 0 250px; grid-template-rows: minmax(0, 1fr); min-height: 0">
    <PanelBox v-if="chosen" :title="NAMES[chosen.name]">
      <template #actions>
        <NButton type="primary" :disabled="booking" @click="bookChosen">Book this hedge</NButton>
      </template>
      <DataTable label="Orders" :columns="orderColumns" :rows="chosen.legs" style="flex: 1 1 0" />
    </PanelBox>
    <slot />
  </div>
</template>
