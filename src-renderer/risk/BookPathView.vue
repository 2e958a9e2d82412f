<!-- The hedged book along one path: the assets' prices, the book's P&L, and each trade's contribution. -->
<script setup lang="ts">
import { computed } from 'vue'
import { bookPathPanes } from '../../src-main/display/book-path.ts'
import { money, percent } from '../../src-main/display/format.ts'
import type { BookPath } from '../../src-main/domain/run.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import WarningList from '../ui/WarningList.vue'
import OutcomeTable from './OutcomeTable.vue'

const SHOWN_ASSETS = 5

const { trace } = defineProps<{ trace: BookPath }>()
const workstation = useWorkstation()
const mostVolatile = computed(() =>
  [...trace.assets].sort((a, b) => b.volatility - a.volatility).slice(0, SHOWN_ASSETS),
)
</script>

<template>
  <div class="figures" style="column-gap: 28px">
    <KeyFigure
      label="Book’s P&L"
      :value="money(trace.pnl)"
      :unit="trace.pnl.currency"
      :tone="trace.pnl.amount < 0 ? 'bad' : 'good'"
    />
    <template v-if="trace.realized.dispersion !== null">
      <KeyFigure label="Dispersion" term="dispersion" :value="percent(trace.realized.dispersion)" />
      <KeyFigure label="Mean correlation" :value="percent(trace.realized.correlation)" />
    </template>
    <KeyFigure
      v-for="{ name, volatility } in mostVolatile"
      :key="name"
      :label="`${name} volatility`"
      :value="percent(volatility)"
    />
  </div>
  <WarningList :warnings="trace.warnings" />
  <div class="halves" style="flex: 1; grid-template-rows: minmax(340px, 1fr)">
    <ChartView :option="bookPathPanes(workstation.palette, trace)" label="Assets and the book’s P&L along the path" />
    <OutcomeTable :trades="trace.trades" style="contain: size" />
  </div>
</template>
