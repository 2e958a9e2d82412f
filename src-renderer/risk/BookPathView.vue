<!-- The hedged book along one path: its assets, its P&L, and the trades behind that. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { BookPath } from '../../src-main/api/risk.ts'
import { money, percent } from '../../src-main/charts/format.ts'
import { bookPathPanes } from '../../src-main/charts/risk.ts'
import { useWorkstation } from '../app/store.ts'
import ChartView from '../ui/ChartView.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import WarningList from '../ui/WarningList.vue'
import OutcomeTable from './OutcomeTable.vue'

const SHOWN_ASSETS = 5

const { story } = defineProps<{ story: BookPath }>()
const workstation = useWorkstation()
const wildest = computed(() => [...story.assets].sort((a, b) => b.volatility - a.volatility).slice(0, SHOWN_ASSETS))
</script>

<template>
  <div class="figures" style="column-gap: 28px">
    <KeyFigure
      label="Book’s P&L"
      :value="money(story.pnl)"
      :unit="workstation.currency"
      :tone="story.pnl < 0 ? 'bad' : 'good'"
    />
    <template v-if="story.realized.dispersion !== null">
      <KeyFigure label="Dispersion" term="dispersion" :value="percent(story.realized.dispersion)" />
      <KeyFigure label="Mean correlation" :value="percent(story.realized.correlation)" />
    </template>
    <KeyFigure
      v-for="{ name, volatility } in wildest"
      :key="name"
      :label="`${name} volatility`"
      :value="percent(volatility)"
    />
  </div>
  <WarningList :warnings="story.warnings" />
  <div class="halves" style="flex: 1; grid-template-rows: minmax(340px, 1fr)">
    <ChartView
      :option="bookPathPanes(workstation.palette, story, workstation.currency)"
      label="Assets and the book’s P&L along the path"
    />
    <OutcomeTable :trades="story.trades" style="contain: size" />
  </div>
</template>
