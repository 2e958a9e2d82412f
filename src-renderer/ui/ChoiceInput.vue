<!-- A native select, which has keyboard and screen reader support built in. -->
<script setup lang="ts" generic="Value">
import { computed } from 'vue'
import { useFieldAttributes } from './form.ts'

const { options, label, text, group } = defineProps<{
  options: readonly Value[]
  label?: string
  text?: (option: Value) => string
  /** The heading that an option is listed under. Options with none come first. */
  group?: (option: Value) => string
}>()
const chosen = defineModel<Value>()
const attributes = useFieldAttributes(label)

const capitalised = (option: Value) =>
  String(option)
    .replace(/^./, (first) => first.toUpperCase())
    .replaceAll('-', ' ')
const texts = computed(() => options.map(text ?? capitalised))
const headings = computed(() => options.map((option) => group?.(option) ?? ''))
const under = (heading: string) => [...options.keys()].filter((i) => headings.value[i] === heading)
</script>

<template>
  <select v-model="chosen" v-bind="attributes.inputProps">
    <option v-for="i in under('')" :key="i" :value="options[i]">{{ texts[i] }}</option>
    <optgroup v-for="heading in new Set(headings.filter(Boolean))" :key="heading" :label="heading">
      <option v-for="i in under(heading)" :key="i" :value="options[i]">{{ texts[i] }}</option>
    </optgroup>
  </select>
</template>

<style scoped>
select {
  height: 28px;
  min-width: 0;
  padding: 0 6px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--panel);
  color: var(--text);
  font: inherit;
  font-size: 13px;
}
select:is(:hover, :focus) {
  border-color: var(--accent);
  outline: none;
}
select[aria-invalid='true'] {
  border-color: var(--bad);
}
</style>
