<script setup lang="ts">
import { computed } from 'vue'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { jumpProfile, unwindProfile } from '../../src-main/analyses/static-hedge/charts.ts'
import type { EnteredHedge, TradeHedge } from '../../src-main/analyses/static-hedge/definition.ts'
import { staticHedgeSheets } from '../../src-main/analyses/static-hedge/tables.ts'
import { digitsFor, fixed, percent, plain } from '../../src-main/display/format.ts'
import { pnlCurves } from '../../src-main/display/pnl-curves.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import ExportButton from '../shared/ExportButton.vue'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'
import BookButton from './BookButton.vue'
import LegTable from './LegTable.vue'

const { hedge, trade } = defineProps<{ hedge: EnteredHedge | TradeHedge; trade?: TradeView }>()
const workstation = useWorkstation()
const booked = computed(() => ('job' in hedge ? hedge : undefined))
const simulation = computed(() => ('simulation' in hedge ? hedge.simulation : undefined))
const currency = computed(() => booked.value?.currency ?? workstation.currency)
const unit = computed(() => `${currency.value}/unit`)

/** The number of decimals, which must be enough for the risk as well as the price. */
const digits = computed(() => {
  const stdDev = simulation.value?.pnlStdDev ?? booked.value!.comparison.dynamic.pnlStdDev
  return digitsFor(Math.max(Math.abs(hedge.cost), Math.abs(hedge.analyticPrice), stdDev))
})
const amount = (x?: number) => fixed(x, digits.value)

const answer = computed(() => {
  const count = hedge.legs.filter(({ kind }) => kind !== 'cash').length
  const swap = hedge.fairVolatility === undefined ? '' : ' and daily forwards'
  const legs = `${count} ${count === 1 ? 'option' : 'options'}${swap}`
  if (booked.value) {
    const { static: held, dynamic } = booked.value.comparison
    const [capital, cost] = [held.riskCapital, held.cost].map(amount)
    return `With ${legs}, capital goes from ${amount(dynamic.riskCapital)} to ${capital}, and break-even from ${amount(dynamic.cost)} to ${cost}.`
  }
  const risk =
    hedge.reserve === undefined
      ? `leaves a standard deviation of ${amount(simulation.value!.pnlStdDev)}`
      : `needs a reserve of ${amount(hedge.reserve)}`
  return `A hedge of ${legs} costs ${amount(hedge.cost)}, and ${risk}.`
})

const worstCase = computed(() => {
  if (!hedge.worstCase || Number(hedge.reserve!.toFixed(digits.value)) === 0) return undefined
  const { years, atmVol, skew, drift, pnl } = hedge.worstCase
  const market = `volatility ${percent(atmVol)}, skew ${fixed(skew, 2)} and drift ${percent(drift)}`
  const when = years === 0 ? 'at once' : `after ${plain(toFigures(years, 2))} years`
  return `The reserve is the seller’s ${pnl < 0 ? 'loss' : 'gain'} on a touch ${when}, with ${market}.`
})

const errorChart = computed(() => {
  const [{ palette }, yName] = [workstation, `Seller’s P&L (${unit.value})`]
  if (hedge.profile) return { title: 'Unwind on the barrier', option: unwindProfile(palette, hedge.profile, yName) }
  return (
    hedge.jumpErrors && { title: 'Tracking error of one jump', option: jumpProfile(palette, hedge.jumpErrors, yName) }
  )
})

const pnlChart = computed(() => {
  const xName = `Residual P&L of the ${trade?.side ?? 'seller'} (${unit.value})`
  if (!booked.value) return pnlCurves(workstation.palette, simulation.value!.distribution, [{ name: 'Static' }], xName)
  const { distribution, dynamic, static: held } = booked.value.comparison
  const curves = [
    { name: 'Dynamic', capital: dynamic.riskCapital },
    { name: 'Static', capital: held.riskCapital },
  ]
  return pnlCurves(workstation.palette, distribution, curves, xName)
})

const COMPARED = [
  { key: 'cost', label: 'Break-even', term: 'breakEven' },
  { key: 'pnlStdDev', label: 'Standard deviation', term: 'stdDev' },
  { key: 'riskCapital', label: 'Capital', term: 'capital' },
] as const
</script>

<template>
  <div class="row">
    <p class="answer">{{ answer }}</p>
    <span class="spacer" />
    <ExportButton
      :name="trade ? `Static hedge of trade ${trade.id}` : 'Static hedge'"
      :sheets="() => staticHedgeSheets(hedge)"
    />
    <BookButton v-if="booked" :trades="booked.trades" />
  </div>
  <WarningList :warnings="hedge.warnings" />
  <div class="figures">
    <KeyFigure label="Cost of the legs" term="staticCost" :value="amount(hedge.cost)" :note="unit" />
    <KeyFigure label="Analytic price" term="analyticPrice" :value="amount(hedge.analyticPrice)" :note="unit" />
    <KeyFigure
      v-if="hedge.reserve !== undefined"
      label="Reserve"
      term="reserve"
      :value="amount(hedge.reserve)"
      :note="unit"
    />
    <KeyFigure
      v-if="hedge.fairVolatility !== undefined"
      label="Fair volatility"
      term="fairVolatility"
      :value="percent(hedge.fairVolatility, 2)"
    />
    <template v-if="booked">
      <KeyFigure
        v-for="{ key, label, term } in COMPARED"
        :key="key"
        v-bind="{ label, term }"
        :value="amount(booked.comparison.static[key])"
        :note="`dynamic ${amount(booked.comparison.dynamic[key])}`"
        :tone="
          key === 'cost' ? undefined : booked.comparison.static[key] < booked.comparison.dynamic[key] ? 'good' : 'bad'
        "
      />
    </template>
    <template v-else-if="simulation">
      <KeyFigure
        label="Simulated P&L"
        term="simulatedUnwind"
        :value="amount(simulation.pnlMean)"
        :note="`± ${amount(simulation.standardErrors.pnlMean)}`"
      />
      <KeyFigure label="Standard deviation" term="stdDev" :value="amount(simulation.pnlStdDev)" :note="unit" />
      <KeyFigure label="Loss at 99%" :value="amount(simulation.loss99)" :note="unit" />
    </template>
  </div>
  <div :class="errorChart ? 'halves' : 'stack'" style="flex: 1 0 auto">
    <PanelBox v-if="errorChart" :title="errorChart.title">
      <ChartView :option="errorChart.option" :label="errorChart.title" :height="180" />
    </PanelBox>
    <PanelBox :title="booked ? 'On the model’s out-of-sample paths' : 'On simulated daily closes'" style="flex: 1">
      <ChartView :option="pnlChart" label="Residual P&L" :height="180" />
    </PanelBox>
  </div>
  <small v-if="worstCase" class="muted">{{ worstCase }}</small>
  <LegTable :hedge="hedge" :digits="digits" :currency="currency" />
</template>
