<!-- An asset's model, how to fit it, and how it compares with the data. -->
<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import { computed, reactive } from 'vue'
import { sum } from '../../src-engine/numerics/arrays.ts'
import type { AssetView } from '../../src-main/api/market.ts'
import { count, fixed, percent } from '../../src-main/charts/format.ts'
import { clusteringChart } from '../../src-main/charts/market.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import ChartView from '../ui/ChartView.vue'
import DataTable from '../ui/DataTable.vue'
import DateInput from '../ui/DateInput.vue'
import { useForm } from '../ui/form.ts'
import FormField from '../ui/FormField.vue'
import type { GlossaryTerm } from '../ui/glossary.ts'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import { useQuery } from '../ui/query.ts'
import type { Column } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import { PARAMETERS } from './parameters.ts'

const { asset } = defineProps<{ asset: AssetView }>()
const workstation = useWorkstation()
const form = useForm()
const window = reactive({ from: asset.fit?.from ?? '', to: asset.fit?.to ?? '' })
const fit = () =>
  form.submit(() => call('asset.fit', { id: asset.id, from: window.from || undefined, to: window.to || undefined }))

const comparison = useQuery(
  () => [asset, workstation.book.settings.valuationDate],
  () => call('asset.compareFit', { id: asset.id }),
)

type Row = { label: string; term?: GlossaryTerm; data: string; model: string }
const rows = computed((): Row[] => {
  const { data, model } = comparison.data!
  return [
    { label: 'Mean', data: percent(data.mean, 4), model: percent(model.mean, 4) },
    { label: 'Standard deviation', data: percent(data.stdDev, 3), model: percent(model.stdDev, 3) },
    { label: 'Skewness', term: 'skewness', data: fixed(data.skewness, 2), model: fixed(0, 2) },
    {
      label: 'Kurtosis',
      term: 'kurtosis',
      data: fixed(data.kurtosis, 2),
      model: model.kurtosis ? fixed(model.kurtosis, 2) : 'infinite',
    },
    {
      label: 'Clustering time, days',
      term: 'clusteringTime',
      data: fixed(data.clusteringTime, 1),
      model: fixed(model.clustering && sum(model.clustering), 1),
    },
  ]
})
const columns: Column<Row>[] = [
  { title: 'Daily returns', words: true, text: (row) => row.label },
  { title: 'Data', text: (row) => row.data },
  { title: 'Model', text: (row) => row.model },
]
const title = computed(() =>
  !asset.model ? 'No model yet' : asset.fit ? 'GARCH(1,1), fitted by moments' : 'GARCH(1,1), set by hand',
)
</script>

<template>
  <PanelBox :title="title">
    <div class="row" style="align-items: start; gap: 24px">
      <div v-if="asset.model" class="figures spacer" style="column-gap: 24px">
        <KeyFigure
          v-for="{ key, label, term, yearly } in PARAMETERS"
          :key="key"
          :label="label"
          :term="term"
          :value="yearly ? percent(asset.model[key] ?? asset.model.vol) : fixed(asset.model[key], 4)"
        />
      </div>
      <p v-else class="answer spacer">
        Fit a model before pricing trades on {{ asset.name }}. An empty window means the whole history up to the
        valuation date.
      </p>
      <form v-if="asset.span" class="row" style="align-items: start" @submit.prevent="fit">
        <FormField label="Fit from" name="from" style="width: 130px"
          ><DateInput v-model="window.from" placeholder="First close"
        /></FormField>
        <FormField label="Fit to" name="to" style="width: 130px"
          ><DateInput v-model="window.to" placeholder="Last close"
        /></FormField>
        <NButton
          :type="asset.model ? 'default' : 'primary'"
          attr-type="submit"
          :loading="form.busy"
          style="margin-top: 19px"
          >Fit</NButton
        >
      </form>
    </div>
    <NAlert v-if="form.failure" type="error">{{ form.failure }}</NAlert>
    <WarningList :warnings="asset.fit?.warnings ?? []" />
    <div v-if="comparison.data" class="halves">
      <div class="stack" style="gap: 0">
        <DataTable label="Model against data" :columns="columns" :rows="rows">
          <template #Daily="{ row }">
            <TermHint :term="row.term">{{ row.label }}</TermHint>
          </template>
        </DataTable>
        <small class="muted" style="margin-top: -15px; width: fit-content"
          >{{ count(comparison.data.returns) }} returns, {{ comparison.data.from }} to {{ comparison.data.to }}</small
        >
      </div>
      <ChartView
        :option="clusteringChart(workstation.palette, comparison.data)"
        label="Autocorrelation of squared returns"
        :height="185"
      />
    </div>
  </PanelBox>
</template>
