<script setup lang="ts">
import type { EChartsOption } from 'echarts'
import { BarChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  GridComponent,
  LegendScrollComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components'
import { use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import VChart from 'vue-echarts'
import type { PathChoice } from './path-choice.ts'

use([BarChart, LineChart, ScatterChart, SVGRenderer])
use([GridComponent, LegendScrollComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent])

/** The chart fills the rest of its panel, and is at least `height` pixels high. */
const { height = 230 } = defineProps<{ option: EChartsOption; label: string; height?: number }>()
const emit = defineEmits<{ open: [at: PathChoice] }>()

function click({ data }: { data?: unknown }): void {
  const at = (data as { opens?: PathChoice } | undefined)?.opens
  if (at) emit('open', at)
}
</script>

<template>
  <div class="room" role="img" :aria-label="label" :style="{ minHeight: `${height}px` }">
    <VChart class="chart" :option="option" :update-options="{ notMerge: true }" autoresize @click="click" />
  </div>
</template>

<style scoped>
.room {
  position: relative;
  flex: 1;
}
.chart {
  position: absolute;
  inset: 0;
}
</style>
