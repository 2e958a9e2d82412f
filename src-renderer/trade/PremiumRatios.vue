<script setup lang="ts">
import { fixed } from '../../src-main/display/format.ts'
import type { PositionMetrics } from '../../src-main/domain/position.ts'
import TermHint from '../ui/TermHint.vue'

const RATIOS = { sharpe: 'Sharpe', sortino: 'Sortino', artemis: 'Artemis' } as const

defineProps<{ metrics: PositionMetrics }>()
</script>

<template>
  <p class="row" style="gap: 16px; flex: none">
    <span v-for="(name, key) in RATIOS" :key="key" class="row" style="gap: 5px">
      <span class="muted"
        ><TermHint :term="key">{{ name }}</TermHint></span
      >
      <b>{{ fixed(metrics[key], 2) }}</b>
    </span>
  </p>
</template>
