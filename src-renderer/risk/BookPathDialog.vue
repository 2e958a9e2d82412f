<script setup lang="ts">
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import DialogBox from '../ui/DialogBox.vue'
import BookPathView from './BookPathView.vue'

const { path } = defineProps<{ path: number }>()
defineEmits<{ close: [] }>()
const trace = useQuery(
  () => path,
  () => call('risk.path', { path }),
)
</script>

<template>
  <DialogBox :title="`The book on path ${path}, to its last expiry`" :width="1500" @close="$emit('close')">
    <div class="stack" style="height: min(760px, 100vh - 110px)">
      <BookPathView v-if="trace.data" :trace="trace.data" />
      <p v-else class="empty">{{ trace.failure || 'Rebuilding the path…' }}</p>
    </div>
  </DialogBox>
</template>
