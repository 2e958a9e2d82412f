<!-- Says which trades should be exercised or called today, and which the other side may exercise or call. -->
<script setup lang="ts">
import { computed } from 'vue'
import { EXERCISE_WORDS } from '../../src-main/display/exercise.ts'
import { tradeNumbers } from '../../src-main/display/format.ts'
import { useWorkstation } from '../state/store.ts'

const workstation = useWorkstation()
const sentences = computed(() =>
  Object.entries(EXERCISE_WORDS).flatMap(([action, { advice }]) => {
    const trades = workstation.book.exercises.filter((one) => one.action === action).map((one) => ({ id: one.tradeId }))
    return trades.length > 0 ? [`${advice}: ${tradeNumbers(trades)}.`] : []
  }),
)
</script>

<template>
  <p v-if="sentences.length > 0" class="row" role="status" aria-label="Exercise today">
    <b class="caution">{{ sentences.join(' ') }}</b>
    <RouterLink to="/hedges">Review and record</RouterLink>
  </p>
</template>
