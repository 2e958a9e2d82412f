<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { count, counted, percent, price } from '../../src-main/display/format.ts'
import { historyChart } from '../../src-main/display/market.ts'
import type { AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import { useDeletion } from '../ui/commands.ts'
import PanelBox from '../ui/PanelBox.vue'
import AssetDialog from './AssetDialog.vue'
import CorrelationPanel from './CorrelationPanel.vue'
import ModelPanel from './ModelPanel.vue'

const { asset } = defineProps<{ asset: AssetView }>()
const workstation = useWorkstation()
const deletion = useDeletion()
const editing = ref(false)
const { id } = asset

const history = useQuery(
  () => [asset.span, asset.spot, asset.source],
  () => call('asset.history', { id }),
)
const fitted = computed(() => JSON.stringify(asset.fit)) // so that the long chart is not redrawn on every refresh
const chart = computed(
  () => history.data?.dates.length && historyChart(workstation.palette, history.data, JSON.parse(fitted.value)),
)

const facts = computed(() => {
  const { span, spot, source, dividendYield, fundingSpread, tradingCost, cashDividends, chainDates } = asset
  return [
    spot ? `Spot ${price(spot.value)} (${spot.date ?? 'set by hand'})` : 'No close up to the valuation date',
    `Dividend yield ${percent(dividendYield, 2)}`,
    `Funding spread ${percent(fundingSpread, 2)}`,
    ...(cashDividends.length > 0 ? [counted(cashDividends.length, 'cash dividend')] : []),
    ...(tradingCost ? [`Trading cost ${percent(tradingCost, 3)}`] : []),
    span ? `${count(span.rows)} closes, ${span.firstDate} to ${span.lastDate}` : 'No history',
    ...(chainDates.length > 0
      ? [`Option chains on ${counted(chainDates.length, 'day')}, to ${chainDates.at(-1)}`]
      : []),
    ...(source ? [source] : []),
  ].join(' · ')
})

const remove = () =>
  deletion(
    asset.name,
    () => call('asset.delete', { id }),
    () => call('asset.restore', { id }),
  )
</script>

<template>
  <PanelBox style="flex: 1">
    <div class="row">
      <h1 class="clipped">{{ asset.name }}</h1>
      <span v-if="asset.simulated" class="caution">Simulated history, not market data</span>
      <span class="spacer" />
      <NButton @click="editing = true">Edit</NButton>
      <NButton @click="remove">Delete</NButton>
    </div>
    <p class="muted" style="font-size: 12px">{{ facts }}</p>
    <ChartView v-if="chart" :option="chart" :label="`Closes of ${asset.name}`" :height="140" />
  </PanelBox>
  <ModelPanel :asset="asset" />
  <CorrelationPanel :asset="asset" />
  <AssetDialog v-if="editing" :asset="asset" @close="editing = false" />
</template>
