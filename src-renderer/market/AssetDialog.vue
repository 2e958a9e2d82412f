<!-- An asset's name, carry and model, set by hand. -->
<script setup lang="ts">
import { NCheckbox } from 'naive-ui'
import { reactive, ref } from 'vue'
import type { Model } from '../../src-engine/models/index.ts'
import type { AssetView } from '../../src-main/api/market.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'
import { PARAMETERS } from './parameters.ts'

const { asset } = defineProps<{ asset?: AssetView }>()
const emit = defineEmits<{ saved: [id: number] }>()
const workstation = useWorkstation()

const { name = '', spotOverride, dividendYield = 0, fundingSpread = 0 } = asset ?? {}
const draft = reactive({ name, spotOverride: spotOverride ?? undefined, dividendYield, fundingSpread })
const modelled = ref(!asset || asset.model !== null)
const model = reactive({ kind: 'garch', ...asset?.model } as Model)

async function save(): Promise<void> {
  const saved = { ...draft, spotOverride: draft.spotOverride ?? null, model: modelled.value ? model : null }
  const { id } = await call('asset.save', { id: asset?.id, asset: saved })
  await workstation.refresh()
  emit('saved', id)
}
</script>

<template>
  <FormDialog :title="asset ? `Edit ${asset.name}` : 'Add an asset by hand'" verb="Save" :submit="save">
    <div class="fields" style="--columns: 2">
      <FormField label="Name" name="asset.name"><TextInput v-model="draft.name" /></FormField>
      <FormField label="Spot" name="asset.spotOverride">
        <NumberInput v-model="draft.spotOverride" :placeholder="asset?.span ? 'The last close' : ''" />
      </FormField>
      <FormField label="Dividend yield" name="asset.dividendYield" term="dividendYield">
        <NumberInput v-model="draft.dividendYield" percent unit="% a year" />
      </FormField>
      <FormField label="Funding spread" name="asset.fundingSpread" term="fundingSpread">
        <NumberInput v-model="draft.fundingSpread" percent unit="% a year" />
      </FormField>
    </div>
    <NCheckbox v-if="asset && !asset.model" v-model:checked="modelled"
      >Enter a model by hand instead of fitting one</NCheckbox
    >
    <div v-if="modelled" class="fields">
      <FormField
        v-for="{ key, label, term, yearly } in PARAMETERS"
        :key="key"
        :label="label"
        :term="term"
        :name="`asset.model.${key}`"
      >
        <NumberInput v-model="model[key]" :percent="yearly" :unit="yearly ? '% a year' : undefined" />
      </FormField>
    </div>
  </FormDialog>
</template>
