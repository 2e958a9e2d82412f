<script setup lang="ts">
import { computed } from 'vue'
import type { Side } from '../../src-engine/base/side.ts'
import { measuresFor } from '../../src-main/display/dispersion.ts'
import { level, money, percent, price } from '../../src-main/display/format.ts'
import { pathPanes } from '../../src-main/display/path.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { positionAmount } from '../../src-main/domain/position.ts'
import type { TradeStudy } from '../../src-main/domain/valuation.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import DialogBox from '../ui/DialogBox.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import type { PathChoice } from '../ui/path-choice.ts'

const { trade, study, at, side } = defineProps<{ trade: TradeView; study: TradeStudy; at: PathChoice; side: Side }>()
defineEmits<{ close: [] }>()
const workstation = useWorkstation()

const trace = useQuery(
  () => [at, study.job],
  () => call('trade.path', { id: trade.id, side, at }),
)
const shown = computed(() => {
  if (!trace.data) return undefined
  const { optionPnl, hedgePnl } = trace.data.marks.at(-1)!
  return {
    pnl: optionPnl + hedgePnl,
    split: `Option ${price(optionPnl)}, hedge ${price(hedgePnl)}`,
    confidence: 1 - trace.data.level,
    measures: measuresFor(study.job.market.assets.map(({ name }) => name)).map(({ label, of }) => ({
      label,
      value: percent(of(trace.data!)),
    })),
    chart: pathPanes(workstation.palette, trace.data, study, trade.currency, workstation.calendarOf(trade)),
  }
})
</script>

<template>
  <DialogBox
    :title="trace.data ? `Path ${trace.data.path}, for the ${side}` : 'Path'"
    :width="1180"
    @close="$emit('close')"
  >
    <div class="stack" style="height: min(760px, 100vh - 110px)">
      <template v-if="shown">
        <div class="figures">
          <KeyFigure
            label="P&L per unit"
            :value="price(shown.pnl)"
            :unit="trade.currency"
            :note="shown.split"
            :tone="shown.pnl < 0 ? 'bad' : 'good'"
          />
          <KeyFigure
            label="P&L of the position"
            :value="money(positionAmount(trade, shown.pnl))"
            :unit="positionAmount(trade, shown.pnl).currency"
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
      <p v-else class="empty">{{ trace.failure || 'Rebuilding the path…' }}</p>
    </div>
  </DialogBox>
</template>
