<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { allocationBy, GROUPINGS, type Grouping } from '../../src-main/api/allocation.ts'
import type { RiskReport } from '../../src-main/api/risk.ts'
import { count, fixed, level, money, percent } from '../../src-main/charts/format.ts'
import { allocationFields, horizonFields } from '../../src-main/charts/risk-fields.ts'
import { bookDistribution } from '../../src-main/charts/risk.ts'
import { useWorkstation } from '../app/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import LimitsPanel from './LimitsPanel.vue'

const { report } = defineProps<{ report: RiskReport }>()
const emit = defineEmits<{ open: [path: number] }>()
const workstation = useWorkstation()
const router = useRouter()
const days = ref<number | null>(null)
const grouping = ref<Grouping>('trade')

const alone = computed(() => sum(report.trades.map(({ riskCapital }) => riskCapital)))
const horizon = computed(() => report.horizons.find((one) => one.days === days.value)!)
const horizonColumns = computed(() =>
  columnsOf(horizonFields(workstation.currency)).map((column) =>
    column.term === 'standardError' ? { ...column, heading: '± error' } : column,
  ),
)
</script>

<template>
  <p class="answer">
    Hedged, the book needs
    <b>{{ money(report.riskCapital) }} {{ workstation.currency }}</b>
    <span class="muted">&nbsp;± {{ money(report.standardError) }}</span> of
    <TermHint term="bookCapital">capital</TermHint>: it loses more on 1 path in {{ count(1 / report.ruinChance) }}.
    <template v-if="report.trades.length > 1 && alone > report.riskCapital">
      Its trades alone need {{ money(alone) }}, so <TermHint term="diversification">diversification</TermHint> saves
      <b>{{ money(alone - report.riskCapital) }}</b>, or {{ percent(1 - report.riskCapital / alone, 0) }}.
    </template>
    <template v-else>Alone, on the paths that each hedge was fitted to, its trades need {{ money(alone) }}.</template>
  </p>
  <WarningList :warnings="report.warnings" />
  <div class="halves" style="flex: 1; grid-template-rows: minmax(440px, 1fr)">
    <PanelBox title="Residual P&L">
      <template #actions>
        <span class="muted"
          >{{ count(report.settings.paths) }} fresh paths, {{ level(report.settings.confidence) }} a year over
          {{ fixed(report.years, 2) }} years</span
        >
      </template>
      <ChartView
        :option="bookDistribution(workstation.palette, report, horizon, workstation.currency)"
        label="P&L distribution of the book"
        :height="200"
        @open="'path' in $event && emit('open', $event.path)"
      />
      <DataTable
        label="Risk by horizon"
        :columns="horizonColumns"
        :rows="report.horizons"
        :is-current="(row) => row.days === days"
        style="flex: none"
        @open="days = $event.days"
      />
    </PanelBox>
    <div class="stack" style="contain: size">
      <PanelBox title="Allocation" style="flex: 1; min-height: 0">
        <template #actions>
          <ChoiceInput v-model="grouping" label="Group by" :options="GROUPINGS" :text="(by) => `By ${by}`" />
        </template>
        <DataTable
          label="Allocation"
          :columns="
            columnsOf(allocationFields(workstation.currency, grouping, report.riskCapital), {
              sortable: true,
              clip: 290,
            })
          "
          :rows="allocationBy(report, grouping)"
          :on-open="grouping === 'trade' ? ({ tradeId }) => router.push(`/trade/${tradeId}/pnl`) : undefined"
        />
      </PanelBox>
      <LimitsPanel />
    </div>
  </div>
</template>
