<script setup lang="ts">
import { computed } from 'vue'
import type { TradeView } from '../../src-main/api/trade.ts'
import { useWorkstation } from '../app/store.ts'
import TermHint from '../ui/TermHint.vue'
import { shownState, STATES } from './states.ts'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const state = computed(() => STATES[shownState(trade, workstation.run)])
</script>

<template>
  <span :class="state.tone"
    ><TermHint :text="trade.reason ?? state.means" unfocusable>{{ state.label }}</TermHint></span
  >
</template>
