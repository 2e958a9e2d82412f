<script setup lang="ts">
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { plain } from '../../src-main/display/format.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import type { Entries, Fields } from './static-fields.ts'

/**
 * `path` is the key of these entries in the call's input. `used` holds the values that the last result used, which
 * empty fields show as placeholders.
 */
const { used } = defineProps<{ fields: Fields; path?: string; used?: object }>()
const entries = defineModel<Entries>({ required: true })

function placeholder(key: string, percent?: boolean): string {
  const value = (used as Entries | undefined)?.[key]
  return typeof value === 'number' ? plain(toFigures((percent ? 100 : 1) * value, 4)) : ''
}
const set = (key: string, value: Entries[string]) => (entries.value = { ...entries.value, [key]: value })
</script>

<template>
  <FormField
    v-for="({ label, term, help, percent, options }, key) in fields"
    :key="key"
    v-bind="{ label, term, help }"
    :name="path ? `${path}.${key}` : key"
  >
    <ChoiceInput
      v-if="options"
      :model-value="entries[key] ?? 'both'"
      :options="options.map((option) => option ?? 'both')"
      @update:model-value="set(key, $event === 'both' ? undefined : $event)"
    />
    <NumberInput
      v-else
      :model-value="entries[key] as number"
      :percent="percent"
      :placeholder="placeholder(key, percent)"
      @update:model-value="set(key, $event)"
    />
  </FormField>
</template>
