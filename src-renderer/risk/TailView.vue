<script setup lang="ts">
import { computed } from 'vue'
import type { RiskReport } from '../../src-main/api/risk.ts'
import { count, money } from '../../src-main/display/format.ts'
import { tradeName, worstFields } from '../../src-main/display/risk-fields.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'

const { report } = defineProps<{ report: RiskReport }>()
defineEmits<{ open: [path: number] }>()
const workstation = useWorkstation()

const topLoser = computed(() => {
  const counted = report.trades.map((trade) => ({
    trade,
    paths: report.worst.filter(({ tradeId }) => tradeId === trade.id).length,
  }))
  return counted.reduce((a, b) => (b.paths > a.paths ? b : a))
})
</script>

<template>
  <p class="answer">
    The worst of {{ count(report.settings.paths) }} equally likely paths loses
    <b>{{ money(-report.worst[0].pnl) }} {{ workstation.currency }}</b
    >. On {{ topLoser.paths }} of the worst {{ report.worst.length }}, the largest loss comes from
    <b>trade {{ topLoser.trade.id }}</b> ({{ tradeName(topLoser.trade) }}).
  </p>
  <PanelBox title="Worst paths" style="min-height: 200px">
    <template #actions><span class="muted">Open a path to see its asset prices and its P&L by trade.</span></template>
    <DataTable
      label="Worst paths"
      :columns="columnsOf(worstFields(workstation.currency, report), { sortable: true, clip: 380 })"
      :rows="report.worst"
      @open="$emit('open', $event.path)"
    />
  </PanelBox>
</template>
