<script setup lang="ts">
import { computed, inject, provide, watchEffect } from 'vue'
import { FIELD, FORM } from './form.ts'
import type { GlossaryTerm } from './glossary/index.ts'
import TermHint from './TermHint.vue'

/**
 * `name` is the field's path in the input of the form's call, and matches errors to it. `heading` replaces the visible
 * label; an empty heading hides it, for the second and later rows of a list.
 */
const { label, name } = defineProps<{
  label: string
  heading?: string
  name?: string
  term?: GlossaryTerm
  help?: string
  note?: string
}>()

const form = inject(FORM, undefined)
const problem = computed(() => form?.problems.value.find(({ field }) => field === name))
provide(
  FIELD,
  computed(() => ({ label, invalid: Boolean(problem.value) })),
)
/** Clears the field's error once the user edits it, because the error was about the old value. */
function clearError(): void {
  if (form) form.problems.value = form.problems.value.filter(({ field }) => field !== name)
}
watchEffect((onGone) => {
  const registered = name
  if (!registered) return
  form?.fields.add(registered)
  onGone(() => form?.fields.delete(registered))
})
</script>

<template>
  <div class="field" @input="clearError">
    <span v-if="heading !== ''" class="muted clipped"
      ><TermHint :term="term" :text="help" unfocusable>{{ heading ?? label }}</TermHint></span
    >
    <slot />
    <small v-if="problem" class="bad" role="alert">{{ label }}: {{ problem.message }}</small>
    <small v-else-if="note" class="muted">{{ note }}</small>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
  font-size: 12px;
}
small {
  font-size: 11.5px;
}
</style>
