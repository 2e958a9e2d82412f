<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { bookDistribution } from '../../src-main/analyses/capital/charts.ts'
import { GROUPINGS, type Grouping, type RiskReport } from '../../src-main/analyses/capital/definition.ts'
import { allocationBy, allocationFields, horizonFields } from '../../src-main/analyses/capital/tables.ts'
import { count, level, money, moneyWithCurrency, percent } from '../../src-main/display/format.ts'
import WorkState from '../shared/WorkState.vue'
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
import LimitsPanel from './LimitsPanel.vue'

const { report } = defineProps<{ report: RiskReport }>()
const emit = defineEmits<{ open: [path: number] }>()
const workstation = useWorkstation()
const router = useRouter()
const days = ref<number | null>(null)
const grouping = ref<Grouping>('trade')

// A group's standalone capital is simulated on demand. The rest of its row is shown in the meantime.
const groups = useWork(
  'allocation',
  () => [report.id, grouping.value],
  () => call('risk.allocation', { by: grouping.value }),
)
const horizon = computed(() => report.horizons.find((one) => one.days === days.value)!)
const horizonColumns = columnsOf(horizonFields).map((column) =>
  column.term === 'standardError' ? { ...column, heading: '± error' } : column,
)
</script>

<template>
  <p class="answer">
    Hedged, the book needs
    <b>{{ moneyWithCurrency(report.riskCapital) }}</b>
    <span class="muted">&nbsp;± {{ money(report.standardError) }}</span> of
    <TermHint term="bookCapital">capital</TermHint>. Losses exceed this on 1 path in {{ count(1 / report.ruinChance) }}.
    <template v-if="report.trades.length > 1 && report.diversificationBenefit.amount > 0">
      Standalone, its trades need {{ money(report.standaloneCapital) }}, so
      <TermHint term="diversification">diversification</TermHint> saves
      <b>{{ money(report.diversificationBenefit) }}</b>, or
      {{ percent(report.diversificationBenefit.amount / report.standaloneCapital.amount, 0) }}.
    </template>
    <template v-else-if="report.trades.length > 1"
      >Standalone, its trades need {{ money(report.standaloneCapital) }}, so there is no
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
        :option="bookDistribution(workstation.palette, report, horizon)"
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
      <p v-for="{ code, message } in report.horizonNotes" :key="code" class="muted" style="margin: 6px 8px 0">
        {{ message }}
      </p>
    </PanelBox>
    <div class="stack" style="contain: size">
      <PanelBox title="Allocation" style="flex: 1; min-height: 0">
        <template #actions>
          <ChoiceInput v-model="grouping" label="Group by" :options="GROUPINGS" :text="(by) => `By ${by}`" />
        </template>
        <DataTable
          label="Allocation"
          :columns="
            columnsOf(allocationFields(grouping, report.riskCapital), {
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
