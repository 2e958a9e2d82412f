<script setup lang="ts">
import type { Standing } from '../../src-main/api/trade.ts'
import { fixed } from '../../src-main/charts/format.ts'
import TermHint from '../ui/TermHint.vue'

const RATIOS = { sharpe: 'Sharpe', sortino: 'Sortino', artemis: 'Artemis' } as const

defineProps<{ standing: Standing }>()
</script>

<template>
  <p class="row" style="gap: 16px; flex: none">
    <span v-for="(name, key) in RATIOS" :key="key" class="row" style="gap: 5px">
      <span class="muted"
        ><TermHint :term="key">{{ name }}</TermHint></span
      >
      <b>{{ fixed(standing[key], 2) }}</b>
    </span>
  </p>
</template>
