<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ModelRiskReport } from '../../src-engine/model-risk/report.ts'
import { formulas } from '../../src-engine/volatility/formulas/index.ts'
import { calibratedSmile } from '../../src-main/analyses/model-risk/charts.ts'
import { fixed } from '../../src-main/display/format.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import PanelBox from '../ui/PanelBox.vue'

const { report } = defineProps<{ report: ModelRiskReport }>()
const workstation = useWorkstation()
const expiries = computed(() => [...new Set(report.calibration.quotes.map((quote) => quote.expiry))])
const expiry = ref(expiries.value[0])
const smile = computed(() => {
  const quotes = report.calibration.quotes.filter((quote) => quote.expiry === expiry.value)
  return calibratedSmile(workstation.palette, quotes, formulas[report.formula].label)
})
</script>

<template>
  <PanelBox :title="`Calibration of ${report.date}`">
    <template #actions>
      <span class="muted">
        RMS error {{ fixed(100 * report.calibration.volatilityError, 2) }} vol points on
        {{ report.calibration.quotes.length }} quotes
      </span>
      <ChoiceInput v-model="expiry" label="Expiry to plot" :options="expiries" :text="(date) => date" />
    </template>
    <ChartView :option="smile" label="Calibrated volatilities" :height="180" />
  </PanelBox>
</template>
