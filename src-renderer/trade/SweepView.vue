<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { warning } from '../../src-engine/base/warnings.ts'
import type { PriceResult } from '../../src-engine/valuation/result.ts'
import { SWEEP_INPUTS, type SweepInput } from '../../src-engine/valuation/sweep-inputs.ts'
import type { SweepPoint } from '../../src-engine/valuation/sweep.ts'
import { digitsFor, fixed, hedgeInterval, percent, plain, price, stepsName } from '../../src-main/display/format.ts'
import { sweptPrices, sweptRisk, tradingCostOf } from '../../src-main/display/sweep.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'
import TextInput from '../ui/TextInput.vue'
import WarningList from '../ui/WarningList.vue'
import type { ViewProps } from './view-props.ts'

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()
const input = ref<SweepInput>('hedge-interval')
const typed = ref('')
const asked = ref<{ values?: number[]; round: number }>({ round: 0 })
function ask(): void {
  const values = typed.value.match(/[^\s,;]+/g)?.map(Number)
  asked.value = { values, round: asked.value.round + 1 }
}
function sweepDefaults(): void {
  typed.value = ''
  ask()
}
watch(input, sweepDefaults, { flush: 'sync' })

const sweep = useWork(
  'sweep',
  () => [input.value, asked.value, study.job],
  () => call('trade.sweep', { id: trade.id, input: input.value, values: asked.value.values }),
)

const stepsPerYear = computed(() => study.job.market.stepsPerYear)
const xName = computed(() => {
  const steps = stepsName(stepsPerYear.value)
  const names = {
    'hedge-interval': `Hedge interval (${steps})`,
    tenor: `Tenor (${steps})`,
    strike: 'Strike',
    correlation: 'Noise correlation',
    kurtosis: 'Kurtosis',
    model: 'Model',
    'hedge-mode': 'Hedge mode',
  }
  return names[input.value]
})
const valued = computed(() => sweep.data?.points.filter(({ result }) => result) ?? [])
const refusals = computed(
  () =>
    sweep.data?.points.flatMap(({ value, refusal }) =>
      refusal ? [warning('sweep-value-rejected', `${value}: ${refusal}`)] : [],
    ) ?? [],
)
const label = ({ value }: SweepPoint) => (typeof value === 'number' ? plain(value) : value)

const answer = computed(() => {
  const bound = ({ result }: SweepPoint) => result![`${trade.side}Bound`]
  const best = valued.value.find(({ value }) => value === sweep.data!.lowestSellerBoundAt)
  if (best) {
    const costs =
      tradingCostOf(best.result!) > 0 ? '' : ' Trading costs are not included, so hedging more often is free.'
    return `The seller’s bound is lowest, at ${price(best.result!.sellerBound)}, when hedging ${hedgeInterval(Number(best.value), stepsPerYear.value).toLowerCase()}.${costs}`
  }
  const sorted = [...valued.value].sort((a, b) => bound(a) - bound(b))
  const [low, high] = [sorted[0], sorted.at(-1)!].map((point) => `${price(bound(point))} (${label(point)})`)
  return `The ${trade.side}’s bound ranges from ${low} to ${high}.`
})

const columns = computed((): Column<SweepPoint>[] => {
  const digits = digitsFor(10 * study.result.pnlStdDev) + 1
  const priceColumn = (
    title: string,
    term: GlossaryTerm,
    of: (result: PriceResult) => number | undefined,
  ): Column<SweepPoint>[] =>
    valued.value.some(({ result }) => of(result!))
      ? [{ title, term, unit: `${trade.currency}/unit`, text: ({ result }) => fixed(of(result!), digits) }]
      : []
  return [
    { title: xName.value, words: true, text: label },
    ...priceColumn('Buyer’s bound', 'buyerBound', (result) => result.buyerBound),
    ...priceColumn('Seller’s cost', 'cost', (result) => result.averageHedgingCost),
    ...priceColumn('Seller’s bound', 'sellerBound', (result) => result.sellerBound),
    ...priceColumn('± error', 'standardError', (result) => result.standardErrors.sellerBound),
    ...priceColumn('With premium', 'localPremium', (result) => result.valueWithLocalPremium?.seller),
    ...priceColumn('Trading costs', 'tradingCost', tradingCostOf),
    ...priceColumn('Std deviation', 'stdDev', (result) => result.pnlStdDev),
    ...priceColumn('Our capital', 'capital', (result) => result[`${trade.side}RiskCapital`]),
    { title: 'Hurdle', unit: 'a year', term: 'hurdle', text: ({ result }) => percent(result!.hurdleRate) },
  ]
})
</script>

<template>
  <form class="row" @submit.prevent="ask">
    <p v-if="!sweep.state.loading && valued.length > 0" class="answer">{{ answer }}</p>
    <span class="spacer" />
    <ChoiceInput v-model="input" label="Input to sweep" :options="SWEEP_INPUTS" />
    <TextInput
      v-if="input !== 'model' && input !== 'hedge-mode'"
      v-model="typed"
      label="Values"
      placeholder="Values, such as 1 5 21"
      style="width: 170px; flex: none"
    />
    <NButton attr-type="submit">Sweep</NButton>
  </form>
  <WorkState v-if="sweep.state.loading" v-bind="sweep.state" doing="Hedging at each value…" />
  <p v-else-if="sweep.state.failure" class="empty">
    {{ sweep.state.failure.replace(/^input: (.)(.*)/, (_, first, rest) => `${first.toUpperCase()}${rest}.`) }}
  </p>
  <template v-else-if="sweep.data">
    <WarningList :warnings="refusals" />
    <template v-if="valued.length > 0">
      <div class="halves" style="flex: 1">
        <PanelBox title="Range of pricing">
          <ChartView
            :option="sweptPrices(workstation.palette, sweep.data, xName, trade.currency)"
            label="Swept prices"
            :height="200"
          />
        </PanelBox>
        <PanelBox title="Residual risk and costs">
          <ChartView
            :option="sweptRisk(workstation.palette, sweep.data, xName, trade.currency)"
            label="Swept risk"
            :height="200"
          />
        </PanelBox>
      </div>
      <PanelBox>
        <DataTable
          label="Sweep"
          :columns="columns"
          :rows="valued"
          :is-current="({ value }) => value === sweep.data!.lowestSellerBoundAt"
        />
      </PanelBox>
    </template>
  </template>
</template>
