<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { allocationBy, GROUPINGS, type Grouping } from '../../src-main/analyses/capital/allocation.ts'
import type { RiskReport } from '../../src-main/api/risk.ts'
import { count, level, money, percent } from '../../src-main/display/format.ts'
import { allocationFields, horizonFields } from '../../src-main/display/risk-fields.ts'
import { bookDistribution } from '../../src-main/display/risk.ts'
import { call } from '../state/api.ts'
import { useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import WorkState from '../shared/WorkState.vue'
import LimitsPanel from './LimitsPanel.vue'

const { report } = defineProps<{ report: RiskReport }>()
const emit = defineEmits<{ open: [path: number] }>()
const workstation = useWorkstation()
const router = useRouter()
const days = ref<number | null>(null)
const grouping = ref<Grouping>('trade')

const standalone = computed(() => sum(report.trades.map(({ riskCapital }) => riskCapital)))
// A group's standalone capital is simulated on demand. The rest of its row is shown in the meantime.
const groups = useWork(
  'allocation',
  () => [report.id, grouping.value],
  () => call('risk.allocation', { by: grouping.value }),
)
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
    <TermHint term="bookCapital">capital</TermHint>. Losses exceed this on 1 path in {{ count(1 / report.ruinChance) }}.
    <template v-if="report.trades.length > 1 && standalone > report.riskCapital">
      Standalone, its trades need {{ money(standalone) }}, so
      <TermHint term="diversification">diversification</TermHint> saves
      <b>{{ money(standalone - report.riskCapital) }}</b>, or {{ percent(1 - report.riskCapital / standalone, 0) }}.
    </template>
    <template v-else-if="report.trades.length > 1"
      >Standalone, its trades need {{ money(standalone) }}, so there is no
      <TermHint term="diversification">diversification</TermHint>.</template
    >
  </p>
  <WarningList :warnings="report.warnings" />
  <div class="halves" style="flex: 1; grid-template-rows: minmax(440px, 1fr)">
    <PanelBox title="Residual P&L">
      <template #actions>
        <span class="muted"
          >{{ count(report.sampledPaths ?? report.settings.paths) }} out-of-sample paths,
          {{ level(report.settings.confidence) }} annual confidence</span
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
      <p v-for="note in report.horizonNotes" :key="note" class="muted" style="margin: 6px 8px 0">{{ note }}</p>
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
          :rows="groups.data ?? allocationBy(report, grouping)"
          :on-open="grouping === 'trade' ? ({ tradeId }) => router.push(`/trade/${tradeId}/pnl`) : undefined"
        />
        <WorkState
          v-if="!groups.data && grouping !== 'trade'"
          v-bind="groups.state"
          doing="Simulating each group’s standalone capital…"
          style="padding: 8px"
        />
      </PanelBox>
      <LimitsPanel />
    </div>
  </div>
</template>
