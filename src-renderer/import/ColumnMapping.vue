<!-- Maps each column of a trade file to a field. The book saves the mapping for files with the same headings. -->
<script setup lang="ts">
import type { Mapping } from '../../src-main/domain/import.ts'
import { TRADE_FIELDS } from '../../src-main/domain/trade-fields.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'

defineOptions({ inheritAttrs: false })
const { map } = defineProps<{ headings: string[]; map: Mapping }>()
const emit = defineEmits<{ choose: [changes: Mapping] }>()

const fieldOf = (heading: string) => Object.keys(map).find((field) => map[field] === heading) ?? ''

function choose(heading: string, field = ''): void {
  emit('choose', { ...(fieldOf(heading) && { [fieldOf(heading)]: '' }), ...(field && { [field]: heading }) })
}
</script>

<template>
  <div class="fields" style="--columns: 6">
    <FormField v-for="heading in new Set(headings)" :key="heading" :label="heading">
      <ChoiceInput
        :model-value="fieldOf(heading)"
        :options="['', ...Object.keys(TRADE_FIELDS)]"
        :text="(field) => TRADE_FIELDS[field] ?? 'Not used'"
        @update:model-value="choose(heading, $event)"
      />
    </FormField>
  </div>
</template>
