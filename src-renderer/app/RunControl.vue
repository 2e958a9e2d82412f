<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui'
import { computed } from 'vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'

const workstation = useWorkstation()
const attempt = useCommand()

const activity = computed(() => {
  const { tradeId, tradeIds } = workstation.run!
  return tradeId === null ? 'Book capital' : `Trade ${tradeIds.indexOf(tradeId) + 1} of ${tradeIds.length}`
})
</script>

<template>
  <div v-if="workstation.run" class="row" role="status">
    <span class="muted">{{ activity }}</span>
    <NProgress
      aria-label="Progress"
      :percentage="Math.round(100 * workstation.run.done)"
      :show-indicator="false"
      style="width: 110px"
    />
    <NButton @click="attempt(() => call('run.cancel', {}))">Cancel run</NButton>
  </div>
  <NButton
    v-else
    type="primary"
    :disabled="workstation.book.trades.length === 0"
    @click="attempt(() => call('run.start', {}))"
  >
    Run book
  </NButton>
</template>
