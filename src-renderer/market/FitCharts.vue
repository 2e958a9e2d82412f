<!-- Charts that compare a model with its history. -->
<script setup lang="ts">
import { computed } from 'vue'
import { clusteringChart, distributionChart, horizonChart } from '../../src-main/display/fit.ts'
import type { FitComparison } from '../../src-main/domain/asset.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'

const { comparison, stepsPerYear } = defineProps<{ comparison: FitComparison; stepsPerYear: number }>()
const workstation = useWorkstation()
const charts = computed(() => ({
  'Distribution of returns': distributionChart(workstation.palette, comparison),
  'Autocorrelation of squared returns': clusteringChart(workstation.palette, comparison, stepsPerYear),
  'Skewness of log returns, by horizon': horizonChart(workstation.palette, comparison, 'skewness', stepsPerYear),
  'Kurtosis of log returns, by horizon': horizonChart(workstation.palette, comparison, 'kurtosis', stepsPerYear),
}))
</script>

<template>
  <div class="halves" style="gap: 0 10px">
    <ChartView v-for="(option, label) in charts" :key="label" :option="option" :label="label" :height="185" />
  </div>
</template>
