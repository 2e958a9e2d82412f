<script setup lang="ts">
import { computed } from 'vue'
import type { Side } from '../../src-engine/risk/capital.ts'
import type { TradeStudy, TradeView } from '../../src-main/api/trade.ts'
import { measuresFor } from '../../src-main/charts/dispersion.ts'
import { level, money, percent, price } from '../../src-main/charts/format.ts'
import { pathPanes } from '../../src-main/charts/path.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import ChartView from '../ui/ChartView.vue'
import DialogBox from '../ui/DialogBox.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import { useQuery } from '../ui/query.ts'
import type { PathChoice } from './view-props.ts'

const { trade, study, at, side } = defineProps<{ trade: TradeView; study: TradeStudy; at: PathChoice; side: Side }>()
defineEmits<{ close: [] }>()
const workstation = useWorkstation()

const story = useQuery(
  () => [at, study.job],
  () => call('trade.path', { id: trade.id, side, at }),
)
const shown = computed(() => {
  if (!story.data) return undefined
  const { optionPnl, hedgePnl } = story.data.marks.at(-1)!
  return {
    pnl: optionPnl + hedgePnl,
    split: `Option ${price(optionPnl)}, hedge ${price(hedgePnl)}`,
    confidence: 1 - story.data.level,
    measures: measuresFor(study.job.market.assets.map(({ name }) => name)).map(({ label, of }) => ({
      label,
      value: percent(of(story.data!)),
    })),
    chart: pathPanes(workstation.palette, story.data, study, workstation.currency, workstation.calendar),
  }
})
</script>

<template>
  <DialogBox
    :title="story.data ? `Path ${story.data.path}, for the ${side}` : 'Path'"
    :width="1180"
    @close="$emit('close')"
  >
    <div class="stack" style="height: min(760px, 100vh - 110px)">
      <template v-if="shown">
        <div class="figures">
          <KeyFigure
            label="P&L a unit"
            :value="price(shown.pnl)"
            :unit="workstation.currency"
            :note="shown.split"
            :tone="shown.pnl < 0 ? 'bad' : 'good'"
          />
          <KeyFigure
            label="P&L of the position"
            :value="money(shown.pnl * trade.quantity)"
            :unit="workstation.currency"
          />
          <KeyFigure
            label="Confidence"
            term="pathLevel"
            :value="level(Number(shown.confidence.toFixed(Math.abs(shown.confidence - 0.5) < 0.49 ? 3 : 5)))"
          />
          <KeyFigure v-for="measure in shown.measures" :key="measure.label" v-bind="measure" />
        </div>
        <ChartView :option="shown.chart" label="Spots, hedge ratios and P&L along the path" />
      </template>
      <p v-else class="empty">{{ story.failure || 'Rebuilding the path…' }}</p>
    </div>
  </DialogBox>
</template>
