<!-- Chooses an asset by its id. `none` names the choice of no asset, whose id is 0. -->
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
