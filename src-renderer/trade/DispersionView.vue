<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { mean } from '../../src-engine/numerics/statistics.ts'
import type { PathPoint } from '../../src-engine/valuation/study.ts'
import { measuresFor } from '../../src-main/display/dispersion.ts'
import { fittedScatter } from '../../src-main/display/fitting-paths.ts'
import { digitsFor, fixed, level, percent } from '../../src-main/display/format.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'
import type { ViewProps } from './view-props.ts'

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()

const measures = computed(() => measuresFor(study.job.market.assets.map(({ name }) => name)))
const chosen = ref(0)
const measure = computed(() => measures.value[chosen.value] ?? measures.value[0])
const chart = computed(() =>
  fittedScatter(workstation.palette, study, {
    measure: measure.value,
    side: trade.side,
    currency: trade.currency,
  }),
)

const own = computed(() => study[trade.side])
const worst = computed(() => own.value.scatter.worst)
const average = (points: PathPoint[]) => percent(mean(points.map((point) => measure.value.of(point) ?? 0)))

const columns = computed((): Column<(typeof own.value.landmarks)[number]>[] => [
  { title: 'Confidence', term: 'pathLevel', text: (row) => level(1 - row.level) },
  {
    title: 'P&L',
    unit: `${trade.currency}/unit`,
    text: (row) => fixed(row.pnl, digitsFor(10 * study.result.pnlStdDev)),
  },
  ...measures.value.map(({ label, of }) => ({
    title: label.replace(/ volatility$/, ''),
    unit: label.endsWith(' volatility') ? 'volatility' : undefined,
    term: label === 'Dispersion' ? ('dispersion' as const) : undefined,
    text: (row: PathPoint) => percent(of(row)),
  })),
])
const confidence = ref<number | undefined>(0.995)
const usable = computed(() => confidence.value !== undefined && confidence.value >= 0 && confidence.value <= 1)
</script>

<template>
  <p class="answer">
    On the {{ trade.side }}’s {{ worst.length }} worst paths, realized
    {{ measure.label.replace(/^(Dispersion|Correlation)$/, (word) => word.toLowerCase()) }} averages
    <b>{{ average(worst) }}</b>, against {{ average(own.scatter.typical) }} on a random sample of paths.
  </p>
  <div class="split">
    <PanelBox title="P&L against realized market moves">
      <template #actions>
        <ChoiceInput
          v-model="chosen"
          label="Measure"
          :options="measures.map((_, i) => i)"
          :text="(i) => measures[i].label"
        />
      </template>
      <ChartView :option="chart" label="P&L against the realized measure" :height="320" @open="openPath" />
    </PanelBox>
    <PanelBox title="Paths by confidence">
      <DataTable
        label="Paths by confidence"
        :columns="columns"
        :rows="own.landmarks"
        @open="({ path }) => openPath({ path })"
      />
      <form class="row" @submit.prevent="usable && openPath({ level: 1 - confidence! })">
        <span class="muted">Other confidence level</span>
        <NumberInput v-model="confidence" label="Confidence of the path" percent style="width: 100px" />
        <NButton attr-type="submit" :disabled="!usable">Open path</NButton>
      </form>
    </PanelBox>
  </div>
</template>

<style scoped>
.split {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(480px, 1fr) auto;
  gap: 10px;
}
</style>
