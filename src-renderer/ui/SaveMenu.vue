<script setup lang="ts" generic="Format extends keyof typeof FORMAT_NAMES">
import { NButton, NDropdown } from 'naive-ui'
import { ref } from 'vue'
import type { Delivery } from '../../src-main/domain/sheets.ts'
import { FORMAT_NAMES, useDelivery } from './delivery.ts'

const { save } = defineProps<{
  label: string
  formats: readonly Format[]
  save: (format: Format) => Promise<Delivery>
}>()
const deliver = useDelivery()
const busy = ref(false)

async function choose(format: Format): Promise<void> {
  busy.value = true
  await deliver(() => save(format))
  busy.value = false
}
</script>

<template>
  <NDropdown trigger="click" :options="formats.map((key) => ({ key, label: FORMAT_NAMES[key] }))" @select="choose">
    <NButton :loading="busy" :aria-label="label">{{ label }}&nbsp;▾</NButton>
  </NDropdown>
</template>
