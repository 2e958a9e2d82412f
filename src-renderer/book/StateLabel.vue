<script setup lang="ts">
import { computed } from 'vue'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { useWorkstation } from '../state/store.ts'
import { shownState, STATES } from './states.ts'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const state = computed(() => STATES[shownState(trade, workstation.run)])
</script>

<template>
  <span :class="state.tone" :title="trade.reason ?? state.means">{{ state.label }}</span>
</template>
