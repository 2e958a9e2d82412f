<!-- An asset's model, how to fit it, and how it compares with the data. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { warningIf } from '../../src-engine/base/warnings.ts'
import { choiceOf, definitionOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import { parameterValue, START_VOL } from '../../src-engine/models/parameters.ts'
import { count, fixed, hedgeInterval, percent, stepsName } from '../../src-main/display/format.ts'
import { borrowedModelWarnings } from '../../src-main/display/proxy.ts'
import { conditionedModel, type AssetView } from '../../src-main/domain/asset.ts'
import { borrowingOf, proxyFault } from '../../src-main/domain/proxy.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'
import FitCharts from './FitCharts.vue'
import FitForm from './FitForm.vue'
import ProxyDialog from './ProxyDialog.vue'

const { asset } = defineProps<{ asset: AssetView }>()
const workstation = useWorkstation()

const choosingLender = ref(false)
const lender = computed(() => borrowingOf(workstation.book.assets, asset)?.lender)

const comparison = useQuery(
  () => [asset, workstation.book.settings.valuationDate],
  () => call('asset.compareFit', { id: asset.id }),
)

const title = computed(() => {
  const { model, fit, borrowsModel } = asset
  const source = lender.value ? `borrowed from ${lender.value.name}` : 'taken from its underlying'
  const origin = borrowsModel ? source : fit ? `fitted by ${fit.method}` : 'set by hand'
  return model ? `${MODEL_NAMES[choiceOf(model)]}, ${origin}` : 'No model yet'
})
const parameters = computed(() => {
  const model = asset.model!
  return definitionOf(model)
    .parameters(model)
    .flatMap(({ key, label, help, yearly, detail }) => {
      const isStartVol = key === START_VOL.key
      const number = parameterValue(conditionedModel(asset), key) ?? (isStartVol ? model.vol : undefined)
      if (number === undefined || detail) return []
      const own = parameterValue(model, key) ? 'set by hand' : asset.conditions ? 'filtered' : 'long-run'
      const source = lender.value ? `follows ${lender.value.name}` : own
      const value = yearly ? percent(number) : fixed(number, Math.abs(number) < 1 ? 4 : 2)
      return [{ label, help, value, unit: isStartVol ? source : undefined }]
    })
})

const INFINITE_KURTOSIS =
  'This model’s kurtosis is infinite, so a few extreme days dominate its simulated skewness and kurtosis below.'

const warnings = computed(() => {
  const { fit, model, name } = asset
  const ofModel = (model && comparison.data && definitionOf(model).warnings?.(model, name)) || []
  const fault = proxyFault(workstation.book.assets, asset)
  return [
    ...warningIf(fault, 'proxy-unusable', fault ?? ''),
    ...borrowedModelWarnings(workstation.book.assets, asset),
    ...(comparison.data?.warnings ?? []),
    ...(fit?.warnings ?? []),
    ...ofModel.map((one) => (one.code === 'infinite-kurtosis' ? { ...one, message: INFINITE_KURTOSIS } : one)),
  ]
})

const columns = computed((): Column<'data' | 'model'>[] => {
  const of = (side: 'data' | 'model') => comparison.data![side]
  return [
    {
      title: `${hedgeInterval(1, asset.stepsPerYear)} returns`,
      words: true,
      text: (side) => (side === 'data' ? 'Data' : 'Model'),
    },
    { title: 'Mean', text: (side) => percent(of(side).mean, 4) },
    { title: 'Standard deviation', text: (side) => percent(of(side).stdDev, 3) },
    { title: 'Skewness', term: 'skewness', text: (side) => fixed(of(side).skewness, 2) },
    { title: 'Kurtosis', term: 'kurtosis', text: (side) => fixed(of(side).kurtosis, 2) },
    {
      title: `Clustering time, ${stepsName(asset.stepsPerYear)}`,
      term: 'clusteringTime',
      text: (side) => fixed(of(side).clusteringTime, 1),
    },
  ]
})
</script>

<template>
  <PanelBox :title="title">
    <template v-if="asset.kind !== 'currency' && (asset.proxy || (!asset.fit && !asset.span) || !asset.model)" #actions>
      <NButton size="small" @click="choosingLender = true">{{
        asset.proxy ? 'Change the borrowing' : 'Borrow a model'
      }}</NButton>
    </template>
    <div v-if="asset.model" class="figures">
      <KeyFigure v-for="parameter in parameters" :key="parameter.label" v-bind="parameter" />
    </div>
    <p v-else class="answer">
      {{ asset.span ? 'Fit a model' : 'Import a history and fit a model, or enter one under Edit,' }} before pricing
      trades {{ asset.kind === 'currency' ? 'in' : 'on' }} {{ asset.name }}.
      <template v-if="asset.span">Leave the dates empty to use the whole history up to the valuation date.</template>
    </p>
    <FitForm v-if="asset.span" :asset="asset" />
    <WarningList :warnings="warnings" />
    <div v-if="comparison.data" class="stack" :aria-busy="comparison.loading" style="gap: 0">
      <FitCharts :comparison="comparison.data" :steps-per-year="asset.stepsPerYear" />
      <DataTable label="Model against data" :columns="columns" :rows="['data', 'model'] as const" />
      <small class="muted" style="margin-top: -15px; width: fit-content">
        {{ count(comparison.data.returns) }} returns, {{ comparison.data.from }} to {{ comparison.data.to }}
      </small>
    </div>
    <ProxyDialog v-if="choosingLender" :asset="asset" @close="choosingLender = false" />
  </PanelBox>
</template>
