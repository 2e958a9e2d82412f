<!-- One sentence on whether the traded price earns the hurdle rate on the trade's capital. -->
<script setup lang="ts">
import { percent, price } from '../../src-main/display/format.ts'
import type { PositionMetrics } from '../../src-main/domain/position.ts'
import type { Trade } from '../../src-main/domain/trade.ts'
import { SIDE_NAMES, toneOf } from '../book/states.ts'

defineProps<{ position: Pick<Trade, 'side' | 'tradedPrice'>; metrics: PositionMetrics; hurdleRate: number }>()
</script>

<template>
  <p class="answer">
    {{ SIDE_NAMES[position.side] }} at {{ price(position.tradedPrice) }}, the trade
    <b :class="toneOf(metrics)">{{ metrics.earnsHurdle ? 'clears its hurdle' : 'misses its hurdle' }}</b><template
      v-if="metrics.returnOnCapital !== null"
      >: {{ percent(metrics.returnOnCapital) }} a year on its capital, against {{ percent(hurdleRate) }}</template
    ><template v-else-if="metrics.expectedPnl.amount < 0">, and is expected to lose more than its capital</template>.
    {{ position.side === 'seller' ? 'The minimum price to charge' : 'The maximum price to pay' }} is
    <b>{{ price(metrics.bound) }}</b>.
  </p>
</template>
