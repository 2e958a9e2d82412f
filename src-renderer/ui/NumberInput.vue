<!--
  Never corrects the input: an empty field gives undefined and an unreadable one NaN, which the form then reports.
-->
<script setup lang="ts">
import { ref, watch } from 'vue'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { plain } from '../../src-main/display/format.ts'
import TextInput from './TextInput.vue'

/** `figures` is the number of significant digits shown. The value keeps its full precision until the user edits it. */
const { percent, figures = 10 } = defineProps<{ percent?: boolean; unit?: string; figures?: number }>()
const value = defineModel<number | undefined>()
const scale = () => (percent ? 100 : 1)
const NUMBER = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i

function read(typed: string): number | undefined {
  const entry = typed.trim().replace('−', '-')
  const text = percent ? entry.replace(/\s*%$/, '') : entry
  if (text === '') return undefined
  return NUMBER.test(text) ? toFigures(Number(text.replaceAll(',', '')) / scale(), 14) : NaN
}

const text = ref('')
watch(
  value,
  (now) => {
    if (!Object.is(now, read(text.value)))
      text.value = now === undefined || Number.isNaN(now) ? '' : plain(toFigures(now * scale(), figures))
  },
  { immediate: true },
)

function type(typed: string): void {
  text.value = typed
  value.value = read(typed)
}
</script>

<template>
  <TextInput :model-value="text" :unit="unit ?? (percent ? '%' : undefined)" @update:model-value="type" />
</template>
