<!-- Selects an asset by its id. If `none` is given, it labels an extra "no asset" option, whose id is 0. -->
<script setup lang="ts">
import type { AssetView } from '../../src-main/domain/asset.ts'
import ChoiceInput from './ChoiceInput.vue'

const { assets, none } = defineProps<{ assets: AssetView[]; none?: string }>()
const assetId = defineModel<number>()
const nameOf = (id: number) => assets.find((asset) => asset.id === id)?.name ?? none ?? ''
</script>

<template>
  <ChoiceInput v-model="assetId" :options="[...(none ? [0] : []), ...assets.map(({ id }) => id)]" :text="nameOf" />
</template>
