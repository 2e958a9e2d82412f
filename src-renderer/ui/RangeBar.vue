<!-- The range of pricing, from the buyer's bound through the cost to the seller's, with the traded price marked. -->
<script setup lang="ts">
import { computed } from 'vue'
import type { PricingRange } from '../../src-engine/valuation/pricing-range.ts'
import { price } from '../../src-main/display/format.ts'

const { figures, traded } = defineProps<{ figures: PricingRange; traded?: number; tone?: string }>()

const at = computed(() => {
  const prices = [figures.buyerBound, figures.sellerBound, traded ?? figures.averageHedgingCost]
  const [low, high] = [Math.min(...prices), Math.max(...prices)]
  return (x: number) => (high > low ? 5 + (90 * (x - low)) / (high - low) : 50)
})
const between = (from: number, to: number) => ({
  left: `${at.value(from)}%`,
  width: `${at.value(to) - at.value(from)}%`,
})
const summary = computed(
  () =>
    `Buyer's bound ${price(figures.buyerBound)}, cost ${price(figures.averageHedgingCost)}, seller's bound ${price(figures.sellerBound)}` +
    (traded === undefined ? '' : `, traded ${price(traded)}`),
)
</script>

<template>
  <div class="range" role="img" :aria-label="summary" :title="summary">
    <span class="band buyer" :style="between(figures.buyerBound, figures.buyerHedgingCost)" />
    <span class="band seller" :style="between(figures.averageHedgingCost, figures.sellerBound)" />
    <span v-if="traded !== undefined" class="traded" :class="tone" :style="{ left: `${at(traded)}%` }" />
  </div>
</template>

<style scoped>
.range {
  position: relative;
  height: 18px;
  min-width: 96px;
  background: linear-gradient(var(--line), var(--line)) center / 100% 1px no-repeat;
}
.band {
  position: absolute;
  top: 6px;
  height: 6px;
  background: currentColor;
  opacity: 0.7;
}
.traded {
  position: absolute;
  top: 4px;
  width: 10px;
  height: 10px;
  margin-left: -5px;
  border: 1.5px solid var(--panel);
  background: currentColor;
  transform: rotate(45deg) scale(1.15);
}
</style>
