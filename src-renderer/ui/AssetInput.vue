<!-- Selects an asset by its id. If `none` is given, it labels an extra "no asset" option, whose id is 0. -->
<script setup lang="ts">
import { computed } from 'vue'
import { ASSET_KINDS, type AssetView } from '../../src-main/domain/asset.ts'
import ChoiceInput from './ChoiceInput.vue'

const GROUPS = { spot: 'Assets', currency: 'Currencies', future: 'Futures' }

/** One import may bring dozens of exchange rates, so one with no model is listed only if it is chosen, or with `all`. */
const { assets, none, all } = defineProps<{ assets: AssetView[]; none?: string; all?: boolean }>()
const assetId = defineModel<number>()
const assetOf = (id: number) => assets.find((asset) => asset.id === id)
const listed = computed(() =>
  assets.filter(({ id, kind, model }) => all || kind !== 'currency' || model || id === assetId.value),
)
const ids = computed(() =>
  ASSET_KINDS.flatMap((kind) => listed.value.filter((one) => one.kind === kind).map(({ id }) => id)),
)
const isMixed = computed(() => listed.value.some(({ kind }) => kind !== listed.value[0].kind))
</script>

<template>
  <ChoiceInput
    v-model="assetId"
    :options="[...(none ? [0] : []), ...ids]"
    :text="(id) => assetOf(id)?.name ?? none ?? ''"
    :group="isMixed ? (id) => (id ? GROUPS[assetOf(id)!.kind] : '') : undefined"
  />
</template>
