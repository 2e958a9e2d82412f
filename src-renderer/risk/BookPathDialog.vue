<script setup lang="ts">
import { NModal } from 'naive-ui'
import { call } from '../app/api.ts'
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
  <NModal
    show
    preset="card"
    size="small"
    aria-label="Path of the book"
    :title="`The book on path ${path}, to its last expiry`"
    style="width: min(1500px, 96vw)"
    @update:show="$emit('close')"
  >
    <div class="stack" style="height: min(760px, 100vh - 110px)">
      <BookPathView v-if="story.data" :story="story.data" />
      <p v-else class="empty">{{ story.failure || 'Rebuilding the path…' }}</p>
    </div>
  </NModal>
</template>
