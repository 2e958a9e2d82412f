<!-- Shows the progress or the error of a long calculation, in place of its result. Unmounting cancels it. -->
<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui'
import { onScopeDispose } from 'vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'

const { work, loading } = defineProps<{ work: string; doing: string; loading: boolean; failure: string }>()
defineEmits<{ retry: [] }>()
const workstation = useWorkstation()
const stop = () => call('work.stop', { work })
onScopeDispose(() => loading && stop())
</script>

<template>
  <div v-if="loading" class="empty" role="status">
    {{ doing }}
    <NProgress
      aria-label="Progress"
      :percentage="Math.round(100 * (workstation.workDone[work] ?? 0))"
      :show-indicator="false"
      style="width: 280px"
    />
    <NButton @click="stop">Cancel</NButton>
  </div>
  <div v-else-if="failure" class="empty" role="alert">
    {{ failure }}
    <NButton @click="$emit('retry')">Try again</NButton>
  </div>
</template>
