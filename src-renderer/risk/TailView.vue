<script setup lang="ts">
import { computed } from 'vue'
import type { RiskReport } from '../../src-main/analyses/capital/definition.ts'
import { worstFields } from '../../src-main/analyses/capital/tables.ts'
import { count, moneyWithCurrency } from '../../src-main/display/format.ts'
import { tradeName } from '../../src-main/display/trade-fields.ts'
import { times } from '../../src-main/domain/money.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import { columnsOf } from '../ui/table.ts'

const { report } = defineProps<{ report: RiskReport }>()
defineEmits<{ open: [path: number] }>()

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
    <b>{{ moneyWithCurrency(times(report.worst[0].pnl, -1)) }}</b>. On {{ topLoser.paths }} of the worst
    {{ report.worst.length }}, the largest loss comes from <b>trade {{ topLoser.trade.id }}</b> ({{
      tradeName(topLoser.trade)
    }}).
  </p>
  <PanelBox title="Worst paths" style="min-height: 200px">
    <template #actions><span class="muted">Open a path to see its asset prices and its P&L by trade.</span></template>
    <DataTable
      label="Worst paths"
      :columns="columnsOf(worstFields(report), { sortable: true, clip: 380 })"
      :rows="report.worst"
      @open="$emit('open', $event.path)"
    />
  </PanelBox>
</template>
