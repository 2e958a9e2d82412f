<!-- Overrides the options that were detected from the file. -->
<script setup lang="ts">
import { computed } from 'vue'
import { ENCODINGS, type FileSummary, type Reading } from '../../src-main/domain/import.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import { ANSWERS } from './answers.ts'

const { summary } = defineProps<{ reading: Reading; summary?: FileSummary }>()
defineEmits<{ change: [reading: Reading] }>()

type Field = { key: keyof Reading; label: string; options: unknown[]; text(option: unknown): string }
const choiceField = (key: keyof Reading, label: string): Field => ({
  key,
  label,
  options: Object.keys(ANSWERS[key]),
  text: (option) => ANSWERS[key][option as string],
})

const fields = computed((): Field[] => [
  choiceField('kind', 'Contents'),
  choiceField('dateOrder', 'Dates'),
  choiceField('decimal', 'Numbers'),
  { key: 'encoding', label: 'Encoding', options: [...ENCODINGS], text: (name) => String(name).toUpperCase() },
  ...(summary?.kind === 'curve' ? [choiceField('unit', 'Unit')] : []),
  ...(summary?.kind === 'prices' && summary.hasAdjusted
    ? [{ key: 'adjusted', label: 'Closes', options: [true], text: () => 'Adjusted' } satisfies Field]
    : []),
  ...(summary?.kind === 'trades'
    ? [
        {
          key: 'multiplier',
          label: 'Contract multiplier',
          options: [1, 5, 10, 25, 50, 100, 1000],
          text: String,
        } satisfies Field,
      ]
    : []),
])
</script>

<template>
  <div class="fields" style="--columns: 5">
    <FormField v-for="{ key, label, options, text } in fields" :key="key" :label="label">
      <ChoiceInput
        :model-value="reading[key] ?? null"
        :options="[null, ...options]"
        :text="(option) => (option === null ? 'Detect' : text(option))"
        @update:model-value="$emit('change', { [key]: $event ?? undefined })"
      />
    </FormField>
  </div>
</template>
