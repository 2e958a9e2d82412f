<script setup lang="ts">
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import type { ChainChoice } from './chain-choice.ts'

const { choice } = defineProps<{ choice: ChainChoice }>()
const assetId = defineModel<number>('assetId')
const date = defineModel<string | undefined>('date')
const nameOf = (id: number) => choice.assets.find((asset) => asset.id === id)!.name
</script>

<template>
  <FormField label="Asset" style="max-width: 180px">
    <ChoiceInput v-model="assetId" :options="choice.assets.map(({ id }) => id)" :text="nameOf" />
  </FormField>
  <FormField label="Chain">
    <ChoiceInput v-model="date" :options="[undefined, ...choice.dates]" :text="(day) => day ?? 'Latest'" />
  </FormField>
</template>
