<script setup lang="ts">
import { NInput } from 'naive-ui'
import { useFieldAttributes } from './form.ts'

const { label, placeholder = '' } = defineProps<{ label?: string; placeholder?: string; unit?: string }>()
const text = defineModel<string>({ required: true })
const attributes = useFieldAttributes(label)
</script>

<template>
  <NInput v-model:value="text" v-bind="attributes" :placeholder="placeholder">
    <template v-if="unit" #suffix>
      <span class="muted">{{ unit }}</span>
    </template>
  </NInput>
</template>
