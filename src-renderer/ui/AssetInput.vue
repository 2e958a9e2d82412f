<!-- Selects an asset by its id. If `none` is given, it labels an extra "no asset" option, whose id is 0. -->
<script setup lang="ts">
import { computed } from 'vue'
import { ASSET_KINDS, type AssetView } from '../../src-main/domain/asset.ts'
import ChoiceInput from './ChoiceInput.vue'

const GROUPS = { spot: 'Assets', currency: 'Currencies', future: 'Futures' }

const { assets, none } = defineProps<{ assets: AssetView[]; none?: string }>()
const assetId = defineModel<number>()
const assetOf = (id: number) => assets.find((asset) => asset.id === id)
const ids = computed(() => ASSET_KINDS.flatMap((kind) => assets.filter((one) => one.kind === kind).map(({ id }) => id)))
const isMixed = computed(() => assets.some(({ kind }) => kind !== assets[0].kind))
</script>

<template>
  <ChoiceInput
    v-model="assetId"
    :options="[...(none ? [0] : []), ...ids]"
    :text="(id) => assetOf(id)?.name ?? none ?? ''"
    :group="isMixed ? (id) => (id ? GROUPS[assetOf(id)!.kind] : '') : undefined"
  />
</template>
