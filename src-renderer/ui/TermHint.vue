<script setup lang="ts">
import { NTooltip } from 'naive-ui'
import { ref } from 'vue'
import { glossary, type GlossaryTerm } from './glossary/index.ts'

/** Shows a glossary `term` or a `text` as a tooltip. With neither, it renders only its slot. */
defineProps<{ term?: GlossaryTerm; text?: string; unfocusable?: boolean }>()
const focused = ref(false)
</script>

<template>
  <NTooltip
    v-if="term || text"
    :delay="250"
    :show="focused || undefined"
    :keep-alive-on-hover="false"
    style="max-width: 320px"
  >
    <template #trigger>
      <span
        class="term"
        :tabindex="unfocusable ? undefined : 0"
        @focus="focused = ($event.target as Element).matches(':focus-visible')"
        @blur="focused = false"
        ><slot
      /></span>
    </template>
    {{ term ? glossary[term] : text }}
  </NTooltip>
  <span v-else><slot /></span>
</template>

<style scoped>
.term {
  text-decoration: underline dotted color-mix(in srgb, currentColor 45%, transparent);
  text-underline-offset: 3px;
  cursor: help;
}
</style>
