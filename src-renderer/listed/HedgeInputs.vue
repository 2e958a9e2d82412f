<!-- The inputs of a model-risk hedge: the position, and the calibrated parameters with their standard deviations. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { ModelRiskReport } from '../../src-engine/model-risk/report.ts'
import { formulas } from '../../src-engine/volatility/formulas/index.ts'
import { plain, price } from '../../src-main/display/format.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'
import { optionName } from './booking.ts'

const { report } = defineProps<{ report: ModelRiskReport; isEntered: boolean }>()

const holdings = computed(() => [
  ...report.position.map((one) => ({
    ...one,
    name: optionName(one),
    source: one.tradeId ? `Trade ${one.tradeId}` : 'Added here',
  })),
  { name: report.asset, expiry: '', units: report.underlyingHeld, source: 'Held' },
])
const holdingColumns: Column<(typeof holdings.value)[number]>[] = [
  { title: 'Instrument', words: true, text: ({ name }) => name },
  { title: 'Expiry', words: true, text: ({ expiry }) => expiry },
  { title: 'Source', words: true, text: ({ source }) => source },
  { title: 'Units', text: ({ units }) => plain(units) },
]

const parameters = computed(() =>
  formulas[report.formula].parameters.map(({ label }, i) => ({
    label,
    today: report.calibration.parameters[i],
    past: report.history.map((day) => day.parameters[i]),
    move: Math.sqrt(report.theta?.[i]?.[i] ?? NaN),
  })),
)
const parameterColumns: Column<(typeof parameters.value)[number]>[] = [
  { title: 'Parameter', words: true, text: ({ label }) => label },
  { title: 'Today', text: ({ today }) => price(today) },
  { title: 'Lowest', text: ({ past }) => price(Math.min(...past)) },
  { title: 'Highest', text: ({ past }) => price(Math.max(...past)) },
  { title: 'Move', term: 'parameterMove', text: ({ move }) => price(move) },
]
</script>

<template>
  <div class="halves" style="flex: none">
    <PanelBox title="Position" style="max-height: 260px">
      <DataTable label="Position" :columns="holdingColumns" :rows="holdings" />
    </PanelBox>
    <PanelBox title="Parameters">
      <template #actions>
        <span v-if="isEntered" class="muted">Θ as entered</span>
        <span v-else-if="report.theta" class="muted"
          >Θ from {{ report.changes }} changes since {{ report.history[0].date }}</span
        >
      </template>
      <DataTable label="Parameters" :columns="parameterColumns" :rows="parameters" />
    </PanelBox>
  </div>
</template>
