<!-- An asset's model, how to fit it, and how it compares with the data. -->
<script setup lang="ts">
import { computed } from 'vue'
import { choiceOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import type { AssetView, FitComparison } from '../../src-main/api/market.ts'
import { count, fixed, hedgeInterval, percent, stepsName } from '../../src-main/charts/format.ts'
import { clusteringChart } from '../../src-main/charts/market.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import ChartView from '../ui/ChartView.vue'
import DataTable from '../ui/DataTable.vue'
import type { GlossaryTerm } from '../ui/glossary.ts'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import { useQuery } from '../ui/query.ts'
import type { Column } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import FitForm from './FitForm.vue'
import { figuresOf, PARAMETERS } from './parameters.ts'

const { asset } = defineProps<{ asset: AssetView }>()
const workstation = useWorkstation()

const comparison = useQuery(
  () => [asset, workstation.book.settings.valuationDate],
  () => call('asset.compareFit', { id: asset.id }),
)

const title = computed(() => {
  const { model, fit } = asset
  return model ? `${MODEL_NAMES[choiceOf(model)]}, ${fit ? `fitted by ${fit.method}` : 'set by hand'}` : 'No model yet'
})
const parameters = computed(() =>
  PARAMETERS[asset.model!.kind].flatMap(({ key, label, term, yearly }) => {
    const figure = figuresOf(asset.model!)[key] ?? (key === 'startVol' ? asset.model!.vol : undefined)
    return figure === undefined
      ? []
      : [{ label, term, value: yearly ? percent(figure) : fixed(figure, Math.abs(figure) < 1 ? 4 : 2) }]
  }),
)

type Row = { label: string; term?: GlossaryTerm; of(statistics: FitComparison['data']): string }
const rows = computed((): Row[] => [
  { label: 'Mean', of: (x) => percent(x.mean, 4) },
  { label: 'Standard deviation', of: (x) => percent(x.stdDev, 3) },
  { label: 'Skewness', term: 'skewness', of: (x) => fixed(x.skewness, 2) },
  { label: 'Kurtosis', term: 'kurtosis', of: (x) => fixed(x.kurtosis, 2) },
  {
    label: `Clustering time, ${stepsName(asset.stepsPerYear)}`,
    term: 'clusteringTime',
    of: (x) => fixed(x.clusteringTime, 1),
  },
])
const columns = computed((): Column<Row>[] => [
  { title: `Returns, ${hedgeInterval(1, asset.stepsPerYear).toLowerCase()}`, words: true, text: (row) => row.label },
  { title: 'Data', text: (row) => row.of(comparison.data!.data) },
  { title: comparison.data!.simulated ? 'Model, simulated' : 'Model', text: (row) => row.of(comparison.data!.model) },
])
</script>

<template>
  <PanelBox :title="title">
    <div v-if="asset.model" class="figures">
      <KeyFigure v-for="parameter in parameters" :key="parameter.label" v-bind="parameter" />
    </div>
    <p v-else class="answer">
      Fit a model before pricing trades on {{ asset.name }}. An empty window means the whole history up to the valuation
      date.
    </p>
    <FitForm v-if="asset.span" :asset="asset" />
    <WarningList :warnings="asset.fit?.warnings ?? []" />
    <div v-if="comparison.data" class="halves" :aria-busy="comparison.loading">
      <div class="stack" style="gap: 0">
        <DataTable label="Model against data" :columns="columns" :rows="rows">
          <template #Returns="{ row }"
            ><TermHint :term="row.term">{{ row.label }}</TermHint></template
          >
        </DataTable>
        <small class="muted" style="margin-top: -15px; width: fit-content">
          {{ count(comparison.data.returns) }} returns, {{ comparison.data.from }} to {{ comparison.data.to }}
        </small>
      </div>
      <ChartView
        :option="clusteringChart(workstation.palette, comparison.data, asset.stepsPerYear)"
        label="Autocorrelation of squared returns"
        :height="185"
      />
    </div>
  </PanelBox>
</template>
