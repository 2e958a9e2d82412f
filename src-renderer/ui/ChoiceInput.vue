<!-- A native select, which has keyboard and screen reader support built in. -->
<script setup lang="ts" generic="Value">
import { computed } from 'vue'
import { useFieldAttributes } from './form.ts'

const { options, label, text } = defineProps<{
  options: readonly Value[]
  label?: string
  text?: (option: Value) => string
}>()
const chosen = defineModel<Value>()
const attributes = useFieldAttributes(label)

const capitalised = (option: Value) =>
  String(option)
    .replace(/^./, (first) => first.toUpperCase())
    .replaceAll('-', ' ')
const texts = computed(() => options.map(text ?? capitalised))
</script>

<template>
  <select v-model="chosen" v-bind="attributes.inputProps">
    <option v-for="(option, i) in options" :key="i" :value="option">{{ texts[i] }}</option>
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
