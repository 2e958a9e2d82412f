<!-- Whether a price earns its capital, in a sentence. -->
<script setup lang="ts">
import type { Standing, Trade } from '../../src-main/api/trade.ts'
import { percent, price } from '../../src-main/charts/format.ts'
import { SIDE_NAMES, toneOf } from '../book/states.ts'

defineProps<{ position: Pick<Trade, 'side' | 'tradedPrice'>; standing: Standing; hurdleRate: number }>()
</script>

<template>
  <p class="answer">
    {{ SIDE_NAMES[position.side] }} at {{ price(position.tradedPrice) }}, it
    <b :class="toneOf(standing)">{{ standing.earnsHurdle ? 'clears its hurdle' : 'misses its hurdle' }}</b><template
      v-if="standing.returnOnCapital !== null"
      >: {{ percent(standing.returnOnCapital) }} a year on its capital, against {{ percent(hurdleRate) }}</template
    ><template v-else-if="standing.expectedPnl < 0">, and is expected to lose more than its capital</template>.
    {{ position.side === 'seller' ? 'The least to charge' : 'The most to pay' }} is <b>{{ price(standing.bound) }}</b>.
  </p>
</template>
