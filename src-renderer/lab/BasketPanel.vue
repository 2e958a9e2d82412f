<!-- A basket option's exposure to its names' volatilities and to their correlation. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, ref, watch } from 'vue'
import type { Sensitivity } from '../../src-engine/overlay/basket.ts'
import { basketInput } from '../../src-main/analyses/basket/definition.ts'
import { basketSheets } from '../../src-main/analyses/basket/tables.ts'
import { moneyField } from '../../src-main/display/fields.ts'
import { fixed, percent, price } from '../../src-main/display/format.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { positionAmount, positionPnl } from '../../src-main/domain/position.ts'
import ExportButton from '../shared/ExportButton.vue'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import DataTable from '../ui/DataTable.vue'
import FormField from '../ui/FormField.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'
import { columnsOf, type Column } from '../ui/table.ts'
import { useLabWork } from './work.ts'

const ENTERED = 0

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const indices = computed(() => workstation.book.assets.filter(({ chainDates }) => chainDates.length > 0))
const index = ref(ENTERED)
const input = reactive(basketInput.parse({ id: trade.id }))
const report = useLabWork('basket', () =>
  call('lab.basket', index.value === ENTERED ? input : { ...input, indexVol: undefined, indexAssetId: index.value }),
)
watch(index, report.start, { immediate: true })

type Shift = [name: string, sensitivity: Sensitivity]
const shifts = computed((): Shift[] => {
  const { names, toVols, toCorrelation } = report.answer!
  return [
    ...names.map(({ name, vol, sensitivity }): Shift => [`${name} volatility, from ${percent(vol)}`, sensitivity]),
    ['Every volatility', toVols],
    ['Correlation, by ten points', toCorrelation],
  ]
})

const shiftColumns = computed((): Column<Shift>[] => [
  { title: 'Rise of one point in', words: true, text: ([name]) => name },
  { title: 'Basket volatility', unit: 'points', text: ([, { vol }]) => fixed(100 * vol, 2) },
  { title: 'Value', unit: `${report.answer!.currency}/unit`, text: ([, { value }]) => price(value) },
  ...columnsOf([moneyField('Our P&L', ([, { value }]: Shift) => positionPnl(trade, -value))]),
])

type Trial = [hedge: string, stdDev: number]
const trials = computed((): Trial[] => {
  const { stocksOnly, withOptions, correlationKnown, ratio } = report.answer!.singleNames
  return [
    ['The stocks only', stocksOnly],
    [`Single-name options at ${percent(ratio, 0)}, and the stocks`, withOptions],
    ['The same, with the correlation known', correlationKnown],
  ]
})
const trialColumns = computed((): Column<Trial>[] => [
  { title: 'Hedged with', words: true, text: ([hedge]) => hedge },
  ...columnsOf([
    moneyField('Standard deviation', ([, stdDev]: Trial) => positionAmount(trade, stdDev), { term: 'stdDev' }),
  ]),
  { title: 'Share', unit: 'of the premium', text: ([, stdDev]) => percent(stdDev / report.answer!.value) },
])
</script>

<template>
  <PanelBox title="The basket’s volatility and correlation">
    <template #actions>
      <ExportButton
        v-if="report.answer"
        :name="`Basket of trade ${trade.id}`"
        :sheets="() => basketSheets(report.answer!)"
      />
    </template>
    <form class="fields" style="--columns: 6; align-items: start" @submit.prevent="report.start">
      <FormField label="Index" help="Where the basket’s own implied volatility comes from.">
        <AssetInput v-model="index" :assets="indices" none="Entered" />
      </FormField>
      <FormField v-if="index === ENTERED" label="Index volatility" name="indexVol" term="atmVol">
        <NumberInput v-model="input.indexVol" percent />
      </FormField>
      <FormField
        label="Volatility uncertainty"
        name="volDoubt"
        help="The standard deviation of each name’s volatility, as a share of that volatility."
      >
        <NumberInput v-model="input.volDoubt" percent />
      </FormField>
      <FormField
        label="Correlation uncertainty"
        name="correlationDoubt"
        help="The standard deviation of the correlation."
      >
        <NumberInput v-model="input.correlationDoubt" percent />
      </FormField>
      <NButton attr-type="submit" class="beside-fields" style="justify-self: start">Update</NButton>
    </form>
    <WorkState v-bind="report.state" doing="Hedging the basket…" />
    <template v-if="report.answer">
      <div class="figures">
        <KeyFigure label="Basket volatility" term="basketVol" :value="percent(report.answer.vol)" />
        <KeyFigure label="The book’s correlation" :value="percent(report.answer.correlation)" />
        <KeyFigure
          label="Implied correlation"
          term="impliedCorrelation"
          :value="percent(report.answer.implied?.correlation)"
          :unit="
            report.answer.implied ? `at ${percent(report.answer.implied.indexVol)}` : 'needs the index’s volatility'
          "
        />
        <KeyFigure
          label="Best single-name ratio"
          term="singleNameRatio"
          :value="percent(report.answer.singleNames.bestRatio, 0)"
        />
      </div>
      <WarningList :warnings="report.answer.warnings" />
      <div class="halves">
        <DataTable label="Basket sensitivities" :columns="shiftColumns" :rows="shifts" />
        <DataTable label="Single-name hedge" :columns="trialColumns" :rows="trials" />
      </div>
    </template>
  </PanelBox>
</template>
