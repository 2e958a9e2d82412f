<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { assetFacts, historyChart } from '../../src-main/display/market.ts'
import type { AssetView } from '../../src-main/domain/asset.ts'
import { currencyGaps, currencyOf } from '../../src-main/domain/currency.ts'
import { staleInputs, staleInputWarnings } from '../../src-main/domain/stale-inputs.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import { useDeletion } from '../ui/commands.ts'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'
import AssetDialog from './AssetDialog.vue'
import CorrelationPanel from './CorrelationPanel.vue'
import CurvePanel from './CurvePanel.vue'
import DividendPanel from './DividendPanel.vue'
import ModelPanel from './ModelPanel.vue'
import RecordsPanel from './RecordsPanel.vue'

const { asset } = defineProps<{ asset: AssetView }>()
const workstation = useWorkstation()
const deletion = useDeletion()
const editing = ref(false)
const { id } = asset

const history = useQuery(
  () => [asset.span, asset.spot, asset.source, asset.splits],
  () => call('asset.history', { id }),
)
const fitted = computed(() => JSON.stringify(asset.fit)) // so that the long chart is not redrawn on every refresh
const chart = computed(
  () => history.data?.dates.length && historyChart(workstation.palette, history.data, JSON.parse(fitted.value)),
)

const records = useQuery(
  () => [asset.span, asset.splits, asset.dividends],
  () => call('asset.records', { id }),
)

const facts = computed(() => assetFacts(asset, workstation.book).join(' · '))
/** A currency's own panels say what it lacks. For an asset, the first sentence of each gap names it, and the rest is about commands. */
const warnings = computed(() => [
  ...currencyGaps(workstation.book, currencyOf(asset, workstation.book.settings)).map(({ code, message }) => ({
    code,
    message: `${message.split('. ')[0]}, so trades on ${asset.name} cannot be valued. Open it under Currencies.`,
  })),
  ...staleInputWarnings(staleInputs(workstation.book, [], [id])),
])

const remove = () =>
  deletion(
    asset.name,
    () => call('asset.delete', { id }),
    () => call('asset.restore', { id }),
  )
</script>

<template>
  <PanelBox>
    <div class="row">
      <h1 class="clipped">{{ asset.name }}</h1>
      <span v-if="asset.simulated" class="caution">Simulated history, not market data</span>
      <span class="spacer" />
      <NButton @click="editing = true">Edit</NButton>
      <NButton @click="remove">Delete</NButton>
    </div>
    <p class="muted" style="font-size: 12px">{{ facts }}</p>
    <WarningList :warnings="warnings" />
    <ChartView v-if="chart" :option="chart" :label="`Closes of ${asset.name}`" :height="140" />
  </PanelBox>
  <CurvePanel v-if="asset.kind === 'currency'" :currency="asset" />
  <DividendPanel
    v-if="asset.kind === 'spot' && !asset.simulated"
    :asset="asset"
    :record="records.data?.dividends ?? []"
    @changed="records.retry"
    @edit="editing = true"
  />
  <ModelPanel :asset="asset" />
  <CorrelationPanel :asset="asset" />
  <RecordsPanel v-if="records.data" :asset="asset" :records="records.data" @changed="records.retry" />
  <AssetDialog v-if="editing" :asset="asset" @close="editing = false" />
</template>
