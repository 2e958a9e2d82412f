<script setup lang="ts">
import { computed, inject, provide, watchEffect } from 'vue'
import { FIELD, FORM } from './form.ts'
import type { GlossaryTerm } from './glossary/index.ts'
import TermHint from './TermHint.vue'

/**
 * `name` is the field's path in the call that the form makes. `heading` is shown in place of the label; an empty one
 * shows nothing, for a field under another of its kind.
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
/** A refusal is about the old entry, so it goes once that is being changed. */
function forgive(): void {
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
  <div class="field" @input="forgive">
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
