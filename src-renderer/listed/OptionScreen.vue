<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { conditionsOf } from '../../src-engine/models/conditioning.ts'
import { choiceOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import { nearest } from '../../src-engine/numerics/collections.ts'
import { isRanked, ranked, RANKINGS, type Ranking, type ScreenRow } from '../../src-engine/screen/rows.ts'
import { screenedSmile } from '../../src-main/analyses/screen/charts.ts'
import { screenSheets } from '../../src-main/analyses/screen/tables.ts'
import { count, digitsFor, fixed, hedgeInterval, percent, price } from '../../src-main/display/format.ts'
import ExportButton from '../shared/ExportButton.vue'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import FormField from '../ui/FormField.vue'
import PanelBox from '../ui/PanelBox.vue'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import ChainFields from './ChainFields.vue'
import NoChains from './NoChains.vue'
import QuoteDialog from './QuoteDialog.vue'
import { optionName } from './booking.ts'
import { useChainChoice } from './chain-choice.ts'
import { screenColumns } from './screen-columns.ts'

const ALL = 'All expiries'
const DEFAULT_DAYS = 21
const FILTERS = {
  'Out of the money': (row: ScreenRow) => row.outOfTheMoney,
  Calls: (row: ScreenRow) => row.right === 'call',
  Puts: (row: ScreenRow) => row.right === 'put',
  'Below the lower bound': (row: ScreenRow) => row.belowLowerBound !== null,
  'All quotes': () => true,
}
const RANKING_NAMES: Record<Ranking, string> = {
  sellerSortino: 'Seller’s Sortino ratio',
  sellerReturnOnCapital: 'Seller’s return on capital',
  sellerSharpe: 'Seller’s Sharpe ratio',
  buyerArtemis: 'Buyer’s Artemis ratio',
  buyerReturnOnCapital: 'Buyer’s return on capital',
  buyerSharpe: 'Buyer’s Sharpe ratio',
}

const workstation = useWorkstation()
const choice = useChainChoice()
const wanted = ref<string>()
const hedgeEverySteps = ref(1)
const filter = ref<keyof typeof FILTERS>('Out of the money')
const ranking = ref<Ranking>('sellerSortino')
const opened = shallowRef<ScreenRow>()

const listed = shallowRef<{ expiry: string; days: number }[]>([])
/** The expiry asked for, as long as the chain has it; otherwise the one nearest a month. */
const expiry = computed({
  get: () =>
    wanted.value === ALL || listed.value.some((one) => one.expiry === wanted.value)
      ? wanted.value
      : nearest(listed.value, ({ days }) => Math.abs(days - DEFAULT_DAYS))?.expiry,
  set: (value) => (wanted.value = value),
})
const expiryText = (value?: string) => {
  const days = listed.value.find((one) => one.expiry === value)?.days
  return days ? `${value} (${days} d)` : ALL
}

const screen = useWork(
  'screen',
  () => [choice.asset, choice.date, wanted.value, hedgeEverySteps.value, workstation.book.settings],
  async () => {
    if (!choice.asset) return undefined
    const chain = { assetId: choice.assetId, date: choice.date }
    listed.value = await call('screen.expiries', chain)
    const only = expiry.value === ALL ? undefined : expiry.value
    return call('screen.run', { ...chain, expiry: only, hedgeEverySteps: hedgeEverySteps.value })
  },
)
const shown = computed(() => screen.data)
const side = computed(() => (ranking.value.startsWith('seller') ? 'seller' : 'buyer'))
const inOrder = computed(() => ranked(shown.value?.rows ?? [], ranking.value))
const rows = computed(() => inOrder.value.filter(FILTERS[filter.value]))
const best = computed(() => rows.value.find((row) => isRanked(row, ranking.value)))
type Settling = Pick<ScreenRow, 'expiry' | 'settlesOn'>
const settleTogether = (a: Settling, b: Settling) => a.expiry === b.expiry && a.settlesOn === b.settlesOn
/** The expiry to plot. If several were screened, it is that of the best quote. */
const plotted = computed(
  () => shown.value!.expiries.find((one) => best.value && settleTogether(one, best.value)) ?? shown.value!.expiries[0],
)
const smile = computed(() => {
  const own = shown.value!.rows.filter((row) => settleTogether(row, plotted.value))
  return screenedSmile(workstation.palette, own, plotted.value.forward)
})
const digits = computed(() => digitsFor(plotted.value.forward / 50))
const isAmerican = computed(() => shown.value!.rows[0].earlyExercisePremium !== null)
const columns = computed(() =>
  screenColumns(side.value, shown.value!.currency, digits.value, {
    american: isAmerican.value,
    belowBound: rows.value.some((row) => row.belowLowerBound),
  }),
)
const modelText = computed(() => {
  const { model } = shown.value!
  const today = conditionsOf(model).startVol
  return `${MODEL_NAMES[choiceOf(model)]}${today ? `, from ${percent(today)}` : ''}`
})

const verdict = computed(() => {
  const row = best.value!
  const sold = side.value === 'seller'
  const judged = rows.value.filter((one) => one[`${side.value}ExpectedPnl`] !== null && !one.belowLowerBound)
  const clearing = judged.filter((one) => (sold ? one.bid! >= one.sellerBound : one.ask! <= one.buyerBound)).length
  const measure = ranking.value.endsWith('Capital')
    ? `${percent(row[ranking.value], 0)} a year`
    : fixed(row[ranking.value], 2)
  return {
    lead: `${clearing || 'None'} of ${judged.length} ${sold ? 'bids' : 'asks'} ${clearing <= 1 ? 'clears' : 'clear'} the hurdle.`,
    clears: clearing > 0,
    best: `${row[ranking.value]! > 0 ? 'Best' : 'Least bad'} to ${sold ? 'sell' : 'buy'}:`,
    option: `${optionName({ ...row, type: row.right })} of ${row.expiry}`,
    detail: `at ${fixed(sold ? row.bid : row.ask, digits.value)} against a cost of ${fixed(row.averageHedgingCost, digits.value)}; ${RANKING_NAMES[ranking.value].replace(/^\S+ /, '')} ${measure}.`,
  }
})
</script>

<template>
  <NoChains v-if="!choice.asset" />
  <template v-else>
    <div class="row" style="align-items: end">
      <ChainFields v-model:asset-id="choice.assetId" v-model:date="choice.date" :choice="choice" />
      <FormField label="Expiry">
        <ChoiceInput v-model="expiry" :options="[...listed.map((one) => one.expiry), ALL]" :text="expiryText" />
      </FormField>
      <FormField label="Hedge interval" term="hedgeInterval">
        <ChoiceInput
          v-model="hedgeEverySteps"
          :options="[1, 2, 5, 21]"
          :text="(steps) => hedgeInterval(steps, choice.asset!.stepsPerYear)"
        />
      </FormField>
      <span class="spacer" />
      <FormField label="Show"><ChoiceInput v-model="filter" :options="Object.keys(FILTERS)" /></FormField>
      <FormField label="Rank by">
        <ChoiceInput v-model="ranking" :options="RANKINGS" :text="(key) => RANKING_NAMES[key]" />
      </FormField>
      <ExportButton
        v-if="shown"
        :name="`Option screen ${shown.asset} ${shown.date}`"
        :sheets="() => screenSheets({ ...shown!, rows: inOrder })"
      />
    </div>
    <WorkState v-bind="screen.state" doing="Hedging every strike…" />
    <template v-if="shown">
      <p v-if="best" class="answer">
        <b :class="{ good: verdict.clears }">{{ verdict.lead }}</b> {{ verdict.best }} <b>{{ verdict.option }}</b>,
        {{ verdict.detail }}
      </p>
      <p v-else class="answer">None of these quotes can be ranked. Show others, or rank them another way.</p>
      <WarningList :warnings="shown.warnings" />
      <PanelBox
        :title="`Volatilities for ${plotted.expiry}${plotted.settlesOn ? ' AM' : ''}, on the chain of ${shown.date}`"
        style="flex: 1 0 auto"
      >
        <template #actions>
          <p class="row muted" style="gap: 18px">
            <span><TermHint term="screenModel">Model</TermHint> {{ modelText }}</span>
            <span><TermHint term="quotedForward">Forward</TermHint> {{ price(plotted.forward) }}</span>
            <span>Rate {{ percent(plotted.rate, 2) }}</span>
            <span><TermHint term="hurdle">Hurdle</TermHint> {{ percent(plotted.hurdleRate) }} a year</span>
          </p>
        </template>
        <ChartView :option="smile" label="Implied volatilities" :height="180" />
      </PanelBox>
      <PanelBox style="position: relative; flex: 4 1 0; min-height: 240px">
        <DataTable
          label="Ranked quotes"
          :columns="columns"
          :rows="rows"
          :on-open="(row) => (opened = row)"
          style="flex: 1"
        />
        <small class="muted" style="position: absolute; bottom: 8px">
          {{ count(rows.length) }} quotes. Open one to book it.
        </small>
      </PanelBox>
      <QuoteDialog
        v-if="opened"
        :row="opened"
        :asset-id="choice.assetId"
        :date="shown.date"
        :currency="shown.currency"
        :ranked-for="side"
        @close="opened = undefined"
      />
    </template>
  </template>
</template>
