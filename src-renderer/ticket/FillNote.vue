<!-- Says that the row being edited is one fill of a position, and what the edit would leave. -->
<script setup lang="ts">
import { computed } from 'vue'
import { count, plain } from '../../src-main/display/format.ts'
import { addQuantities } from '../../src-main/domain/average-cost.ts'
import type { BookedRow } from '../../src-main/domain/closing.ts'
import { isListedOption } from '../../src-main/domain/dealings.ts'
import { unitsSold } from '../../src-main/domain/position.ts'
import type { Draft } from './draft.ts'

const { booked, draft } = defineProps<{ booked: BookedRow; draft: Draft }>()
const withFill = ({ side, quantity = NaN }: Pick<Draft, 'side' | 'quantity'>) =>
  addQuantities(booked.others, -unitsSold({ side, quantity }))
const after = computed(() => withFill(draft))
const isReversed = computed(() => after.value * withFill(booked.row) < 0)
const standing = computed(() =>
  after.value === 0 ? 'flat' : `${after.value > 0 ? 'long' : 'short'} ${plain(Math.abs(after.value))} units`,
)
const rule = computed(() => {
  const { row, positionId } = booked
  if (row.closes) return `It closes trade ${row.closes}, and has that trade’s contract and account.`
  if (!isListedOption(row)) return 'The trades that close it follow any change to its contract.'
  const hedging = row.id === positionId ? 'The position has its hedge settings.' : ''
  return `Another contract or account moves it to another position. ${hedging}`
})
</script>

<template>
  <p class="muted" role="note">
    This is one of the
    <RouterLink :to="`/trade/${booked.positionId}/fills`"
      >{{ count(booked.fills) }} fills of trade {{ booked.positionId }}</RouterLink
    ><template v-if="Number.isFinite(after)">, which together are {{ standing }}</template
    >. {{ rule }}
    <b v-if="isReversed" class="caution">This change reverses the position.</b>
  </p>
</template>
