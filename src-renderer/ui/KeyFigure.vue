<script setup lang="ts">
import type { GlossaryTerm } from './glossary/index.ts'
import TermHint from './TermHint.vue'

defineProps<{
  label: string
  value: string
  unit?: string
  term?: GlossaryTerm
  help?: string
  note?: string
  tone?: string
}>()
</script>

<template>
  <div role="group" :aria-label="label">
    <div class="muted small">
      <TermHint :term="term" :text="help">{{ label }}</TermHint>
    </div>
    <b :class="tone">{{ value }}</b> <span class="muted small">{{ unit }}</span>
    <div v-if="note" class="muted small">{{ note }}</div>
  </div>
</template>

<style scoped>
b {
  font-size: 18px;
}
.small {
  font-size: 12px;
}
</style>
