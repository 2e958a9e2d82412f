<script setup lang="ts">
import { money, percent } from '../../src-main/display/format.ts'
import type { LimitUse } from '../../src-main/domain/limits.ts'

defineProps<{ uses: LimitUse[] }>()

/** Utilisation above this fraction of a limit is shown as a caution. */
const CAUTION_UTILISATION = 0.85
const utilisation = ({ used, limit }: LimitUse) => used && used.amount / limit.amount
const toneOf = (use: LimitUse) =>
  use.breached ? 'bad' : (utilisation(use) ?? 0) > CAUTION_UTILISATION ? 'caution' : 'good'
</script>

<template>
  <ul aria-label="Limits">
    <li v-for="use in uses" :key="use.label">
      <span class="clipped" :title="use.label">{{ use.label }}</span>
      <span class="track"
        ><span :class="toneOf(use)" :style="{ width: `${Math.min(100, Math.max(0, 100 * (utilisation(use) ?? 0)))}%` }"
      /></span>
      <b :class="toneOf(use)">{{ use.breached ? 'Breached, ' : '' }}{{ percent(utilisation(use), 0) }}</b>
      <span class="muted">{{ money(use.used) }} of {{ money(use.limit) }}</span>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: minmax(0, max-content) minmax(50px, 1fr) auto auto;
  align-items: center;
  gap: 3px 12px;
  margin: 0;
  padding: 0;
}
li {
  display: contents;
}
li > :nth-child(n + 3) {
  text-align: right;
}
.track {
  height: 6px;
  background: var(--line);
}
.track span {
  display: block;
  height: 100%;
  background: currentColor;
}
</style>
