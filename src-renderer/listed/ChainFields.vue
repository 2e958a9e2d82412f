<script setup lang="ts">
import AssetInput from '../ui/AssetInput.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import type { ChainSelection } from './chain-choice.ts'

defineProps<{ choice: ChainSelection }>()
const assetId = defineModel<number>('assetId')
const date = defineModel<string | undefined>('date')
</script>

<template>
  <FormField label="Asset" style="max-width: 180px">
    <AssetInput v-model="assetId" :assets="choice.assets" />
  </FormField>
  <FormField label="Chain">
    <ChoiceInput v-model="date" :options="[undefined, ...choice.dates]" :text="(day) => day ?? 'Latest'" />
  </FormField>
</template>
