<!-- A date typed as ISO text, so that day and month cannot be confused. The button opens the system's date picker. -->
<script setup lang="ts">
import { NInput } from 'naive-ui'
import { useTemplateRef } from 'vue'
import { useFieldAttributes } from './form.ts'

const { placeholder = 'YYYY-MM-DD' } = defineProps<{ placeholder?: string }>()
const date = defineModel<string>({ required: true })
const attributes = useFieldAttributes()
const calendar = useTemplateRef('calendar')
</script>

<template>
  <NInput v-model:value="date" v-bind="attributes" :placeholder="placeholder">
    <template #suffix>
      <button type="button" tabindex="-1" aria-label="Calendar" @click="calendar?.showPicker()">
        <svg width="13" height="13" viewBox="0 0 14 14" fill="none" stroke="currentColor">
          <path d="M1.5 2.5h11v10h-11zM1.5 5.5h11M4.5 1v3M9.5 1v3" />
        </svg>
      </button>
      <input
        ref="calendar"
        type="date"
        tabindex="-1"
        aria-hidden="true"
        :value="date"
        @change="date = calendar!.value"
      />
    </template>
  </NInput>
</template>

<style scoped>
button {
  display: flex;
  padding: 0;
  border: 0;
  background: none;
  color: var(--muted);
  cursor: pointer;
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  visibility: hidden;
}
</style>
