<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { SIDES } from '../../src-engine/base/side.ts'
import { tenorYears } from '../../src-engine/job/job.ts'
import { ruinChance } from '../../src-engine/numerics/tail-measures.ts'
import { fittedDistribution, WHICH_PATHS } from '../../src-main/display/fitting-paths.ts'
import { count, fixed, moneyWithCurrency, price } from '../../src-main/display/format.ts'
import { positionAmount } from '../../src-main/domain/position.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { ViewProps } from './view-props.ts'

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()
const scale = ref<'log' | 'linear'>('log')

const chance = computed(() => ruinChance(study.job.settings.confidence, tenorYears(study.job)))
const capital = computed(() => study.result[`${trade.side}RiskCapital`])
const sides = computed(() =>
  SIDES.map((side) => ({
    side,
    title: `${side === 'seller' ? 'Seller' : 'Buyer'}${side === trade.side ? ' (our side)' : ''}`,
    chart: fittedDistribution(workstation.palette, study, {
      side,
      logScale: scale.value === 'log',
      currency: trade.currency,
    }),
    atCapital: study[side].capitalPath === undefined ? { level: chance.value } : { path: study[side].capitalPath },
  })),
)
</script>

<template>
  <div class="row">
    <p class="answer spacer">
      After hedging, 1 path in {{ count(1 / chance) }} costs the {{ trade.side }} more than
      <b>{{ price(capital) }}</b> per unit, or <b>{{ moneyWithCurrency(positionAmount(trade, capital)) }}</b>. That is
      {{ fixed(capital / study.result.deviations[trade.side].standard, 1) }} standard deviations.
    </p>
    <ChoiceInput
      v-model="scale"
      label="Scale"
      :options="['log', 'linear'] as const"
      :text="(option) => (option === 'log' ? 'Log scale' : 'Linear scale')"
    />
  </div>
  <div class="halves" style="flex: 1">
    <PanelBox v-for="{ side, title, chart, atCapital } in sides" :key="side" :title="title">
      <template #actions>
        <NButton size="small" @click="openPath(atCapital, side)">Path at capital quantile</NButton>
        <NButton size="small" @click="openPath({ level: 0 }, side)">Worst path</NButton>
      </template>
      <ChartView
        :option="chart"
        :label="`P&L distribution of the ${side}`"
        :height="300"
        @open="openPath($event, side)"
      />
      <p class="muted">Click a bar to open one of its paths.</p>
    </PanelBox>
  </div>
  <p v-if="study.result.fitted" class="muted">{{ WHICH_PATHS }}</p>
</template>
