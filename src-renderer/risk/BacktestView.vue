<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, shallowRef } from 'vue'
import { DEFAULT_RULE, ruleLabel, VOLATILITY_RULES } from '../../src-engine/portfolio/volatility-rules.ts'
import { backtestChart } from '../../src-main/analyses/backtest/charts.ts'
import {
  backtestSheets,
  coverageFields,
  coverageVerdict,
  deltaVerdict,
  intervalText,
  ratioFields,
  ratioRows,
} from '../../src-main/analyses/backtest/tables.ts'
import { counted, fixed, level } from '../../src-main/display/format.ts'
import { tradeName } from '../../src-main/display/trade-fields.ts'
import ExportButton from '../shared/ExportButton.vue'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'

const workstation = useWorkstation()
const trades = computed(() => new Map(workstation.book.trades.map((trade) => [trade.id, trade])))
/** The default is the shortest trade, because it fits the most test periods into the history. */
const tenorDays = (id: number) =>
  workstation.calendar.daysBetween(trades.value.get(id)!.tradeDate, trades.value.get(id)!.expiry)
const draft = reactive({
  id: [...trades.value.keys()].sort((a, b) => tenorDays(a) - tenorDays(b))[0],
  windowYears: 10,
  mostStarts: 120,
  deltaVolatility: DEFAULT_RULE,
})
const stepsPerYear = computed(() => {
  const assetId = trades.value.get(draft.id)?.underlyings[0].assetId
  return workstation.book.assets.find(({ id }) => id === assetId)?.stepsPerYear ?? 252
})
const asked = shallowRef({ ...draft })

const backtest = useWork(
  'backtest',
  () => asked.value,
  async () => (asked.value.id ? call('risk.backtest', asked.value) : undefined),
)
/** The quantile behind the verdict, or the 95% quantile if every quantile passes. */
const tail = computed(() => {
  const { coverage } = backtest.data!
  const judged = (text: string) => coverage.findLast((one) => coverageVerdict(one) === text)
  return judged('Too many') ?? judged('Too few') ?? coverage[1]
})
const verdict = computed(() => {
  const found = coverageVerdict(tail.value)
  if (found === 'Too many') return { tone: 'bad', text: 'The model understates the tail.' }
  if (found === 'Too few') return { tone: 'caution', text: 'The model overstates the tail.' }
  return { tone: 'good', text: 'The model’s tail is consistent with history.' }
})
const deltaComparison = computed(() => deltaVerdict(backtest.data!))
const ratioColumns = [...columnsOf(ratioFields), { title: '95% interval', text: intervalText }]
const sheets = () => backtestSheets(backtest.data!)
</script>

<template>
  <p v-if="trades.size === 0" class="empty">Book a trade to test its model against history.</p>
  <template v-else>
    <form class="row" style="align-items: end" @submit.prevent="asked = { ...draft }">
      <FormField label="Trade" style="width: 380px">
        <ChoiceInput
          v-model="draft.id"
          :options="[...trades.keys()]"
          :text="(id) => `${id}. ${tradeName(trades.get(id)!)}`"
        />
      </FormField>
      <FormField label="Max fit window" style="width: 130px">
        <NumberInput v-model="draft.windowYears" unit="years" />
      </FormField>
      <FormField label="Max periods" style="width: 130px">
        <NumberInput v-model="draft.mostStarts" unit="periods" />
      </FormField>
      <FormField label="Black-Scholes volatility" style="width: 210px">
        <ChoiceInput
          v-model="draft.deltaVolatility"
          :options="VOLATILITY_RULES"
          :text="(rule) => ruleLabel(rule, stepsPerYear)"
        />
      </FormField>
      <NButton type="primary" attr-type="submit">Backtest</NButton>
      <span class="spacer" />
      <ExportButton v-if="backtest.data" :name="`Backtest of trade ${asked.id}`" :sheets="sheets" />
    </form>
    <template v-if="backtest.data">
      <p class="answer">
        Over {{ counted(backtest.data.starts.length, 'period') }} since {{ backtest.data.starts[0].start }}, each fitted
        only on earlier data, the hedged P&L breached its {{ level(tail.level) }} quantile
        {{ counted(tail.breaches, 'time') }} against {{ fixed(tail.expected, 1) }} expected.
        <b :class="verdict.tone">{{ verdict.text }}</b>
        <template v-if="deltaComparison">
          <br />
          {{ deltaComparison.finding }} <b :class="deltaComparison.tone">{{ deltaComparison.text }}</b>
        </template>
      </p>
      <WarningList :warnings="backtest.data.warnings" />
      <PanelBox style="flex: 1">
        <ChartView
          :option="backtestChart(workstation.palette, backtest.data)"
          label="Realized P&L against predicted quantiles"
          :height="190"
        />
        <div class="row" style="align-items: start; gap: 24px">
          <DataTable
            label="Coverage"
            :columns="columnsOf(coverageFields)"
            :rows="backtest.data.coverage"
            style="flex: 2; max-width: 640px"
          />
          <DataTable
            v-if="backtest.data.deltaHedge"
            label="Against Black-Scholes"
            :columns="ratioColumns"
            :rows="ratioRows(backtest.data)"
            style="flex: 3"
          />
        </div>
      </PanelBox>
    </template>
    <WorkState v-else v-bind="backtest.state" doing="Fitting and hedging in each period…" />
  </template>
</template>
