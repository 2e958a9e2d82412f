<!-- Says that a simpler hedge would need less capital, and offers the tail objective. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { Job } from '../../src-engine/job/job.ts'
import type { SimplerHedge, TailHedge } from '../../src-engine/valuation/result.ts'
import { simplerHedgeNote, tailHedgeName } from '../../src-main/display/simpler-hedge.ts'
import type { Position } from '../../src-main/domain/position.ts'

defineProps<{ simpler: SimplerHedge; position: Position; job: Job }>()
defineEmits<{ tail: [settings: TailHedge] }>()
</script>

<template>
  <p role="note" aria-label="A simpler hedge">
    <span class="caution">{{ simplerHedgeNote(simpler, position) }}</span>
    <NButton v-if="simpler.tailHedge" text type="primary" @click="$emit('tail', simpler.tailHedge)">
      Try {{ tailHedgeName(simpler.tailHedge, job.settings.hedgeEverySteps, job.market.stepsPerYear) }}
    </NButton>
  </p>
</template>

<style scoped>
p {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 10px;
  align-items: baseline;
}
</style>
