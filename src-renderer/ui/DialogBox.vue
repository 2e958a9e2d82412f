<script setup lang="ts">
import { NModal } from 'naive-ui'

defineProps<{ title: string; width: number }>()
defineEmits<{ close: [] }>()
</script>

<template>
  <NModal
    show
    preset="card"
    size="small"
    :title="title"
    :aria-label="title"
    :style="{ width: `min(${width}px, 96vw)`, border: '1px solid var(--line)' }"
    @update:show="$emit('close')"
  >
    <slot />
  </NModal>
</template>
