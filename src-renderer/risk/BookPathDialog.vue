<script setup lang="ts">
import { call } from '../app/api.ts'
import DialogBox from '../ui/DialogBox.vue'
import { useQuery } from '../ui/query.ts'
import BookPathView from './BookPathView.vue'

const { path } = defineProps<{ path: number }>()
defineEmits<{ close: [] }>()
const story = useQuery(
  () => path,
  () => call('risk.path', { path }),
)
</script>

<template>
  <DialogBox :title="`The book on path ${path}, to its last expiry`" :width="1500" @close="$emit('close')">
    <div class="stack" style="height: min(760px, 100vh - 110px)">
      <BookPathView v-if="story.data" :story="story.data" />
      <p v-else class="empty">{{ story.failure || 'Rebuilding the path…' }}</p>
    </div>
  </DialogBox>
</template>
