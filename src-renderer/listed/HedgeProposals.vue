<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import type { ChainHedge, Order } from '../../src-engine/model-risk/chain-hedge.ts'
import type { Proposal, ProposalName } from '../../src-engine/model-risk/hedge.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { hedgeNote, type ModelRiskReport } from '../../src-main/api/listed.ts'
import { digitsFor, fixed, percent } from '../../src-main/display/format.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import PanelBox from '../ui/PanelBox.vue'
import { sideColumn, type Column } from '../ui/table.ts'
import { optionName, useBooking } from './booking.ts'

type Line = Omit<Proposal<Order>, 'name'> & { name: ProposalName | 'current' }

const NAMES: Record<Line['name'], string> = {
  current: 'As it stands',
  single: 'Best single trade',
  double: 'Best double trade',
  triple: 'Best triple trade',
  'least-variance': 'Least-variance portfolio',
}

const { report, hedge, assetId } = defineProps<{
  report: ModelRiskReport
  hedge: Exclude<ChainHedge['hedge'], string>
  assetId: number
}>()
const emit = defineEmits<{ booked: [] }>()
const workstation = useWorkstation()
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
/** A format with the decimals that suit the largest figure. */
const inScale = (largest: number) => (x: number) => fixed(x, largest >= 1000 ? 0 : largest >= 10 ? 2 : 4)
const money = computed(() => inScale(Math.sqrt(hedge.current.variance.total)))
const units = computed(() =>
  inScale(Math.max(...lines.value.flatMap(({ legs }) => legs.map((leg) => Math.abs(leg.units))))),
)
const deviation = ({ variance }: Pick<Line, 'variance'>) =>
  `${money.value(Math.sqrt(variance.total))} ${workstation.currency}`

const riskColumns = computed((): Column<Line>[] => {
  const unit = workstation.currency
  const part = (title: string, key: keyof Line['variance'], term: GlossaryTerm): Column<Line> => ({
    title,
    unit,
    term,
    text: ({ variance }) => money.value(Math.sqrt(variance[key])),
  })
  return [
    { title: 'Position', words: true, text: ({ name }) => NAMES[name] },
    part('Deviation', 'total', 'periodDeviation'),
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
  { title: 'Price', unit: workstation.currency, text: (order) => fixed(order.price, digitsFor(report.spot / 50)) },
])

async function bookChosen(): Promise<void> {
  const orders = chosen.value!.legs.map(({ option, units, price }) => ({ option, units, price }))
  booking.value = true
  if (await attempt(() => book({ assetId, orders, note: hedgeNote(report) }))) emit('booked')
  booking.value = false
}
</script>

<template>
  <p class="answer">
    Over {{ report.periodDays === 1 ? 'a day' : `${report.periodDays} days` }} the position’s P&L has a deviation of
    <b>{{ deviation(hedge.current) }}</b>.
    <template v-if="chosen">
      The {{ NAMES[chosen.name].toLowerCase() }} cuts it to <b class="good">{{ deviation(chosen) }}</b>, and costs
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
