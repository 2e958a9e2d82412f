<script setup lang="ts">
import { NButton } from 'naive-ui'
import { reactive } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import type { Stress } from '../../src-main/domain/stress.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'

const SHOCKS = [
  { key: 'spot', label: 'All spots', unit: '%', term: 'spotShock' },
  { key: 'fx', label: 'All foreign currencies', unit: '%', term: 'fxShock' },
  { key: 'volatility', label: 'Today’s volatility', unit: '% relative', term: 'volatilityShock' },
  { key: 'longRunVolatility', label: 'Long-run volatility', unit: '% relative', term: 'longRunShock' },
  { key: 'correlation', label: 'Correlation', unit: '% points', term: 'correlationShock' },
  { key: 'rate', label: 'Rates', unit: '% points', term: 'rateShock' },
] as const

/** `index` is the position of the stress in the book's list. */
const { stress, index } = defineProps<{ stress: Stress; index: number }>()
const emit = defineEmits<{ saved: [name: string] }>()
const workstation = useWorkstation()
const draft = reactive({ longRunVolatility: 0, fx: 0, ...structuredClone(stress) })
const { assets } = workstation.book
const hasCurrencies = assets.some(({ kind }) => kind === 'currency')
const shocks = SHOCKS.filter(({ key }) => key !== 'fx' || hasCurrencies || stress.fx)
const field = (key: string) => `stresses[${index}].${key}`

async function save(): Promise<void> {
  const stresses = [...workstation.book.settings.stresses]
  if (stresses.some(({ name }, i) => i !== index && name === draft.name.trim()))
    throw InputError.at(field('name'), 'another stress has this name')
  stresses[index] = { ...draft, fx: draft.fx || undefined }
  await call('book.configure', { stresses })
  emit('saved', draft.name.trim())
}
</script>

<template>
  <FormDialog :title="stress.name ? `Edit ${stress.name}` : 'New stress'" verb="Save" :submit="save">
    <FormField label="Name" :name="field('name')"><TextInput v-model="draft.name" /></FormField>
    <div class="fields" style="--columns: 3">
      <FormField v-for="{ key, label, unit, term } in shocks" :key="key" :label="label" :name="field(key)" :term="term">
        <NumberInput v-model="draft[key]" percent :unit="unit" />
      </FormField>
    </div>
    <div v-for="(assetShock, i) in draft.assets" :key="i" class="fields" style="--columns: 3">
      <FormField :label="`Asset ${i + 1}`">
        <AssetInput v-model="assetShock.assetId" :assets="assets" />
      </FormField>
      <FormField :label="`Spot move ${i + 1}`" :name="field(`assets[${i}].spot`)">
        <NumberInput v-model="assetShock.spot" percent />
      </FormField>
      <NButton text type="primary" class="beside-fields" style="justify-self: start" @click="draft.assets.splice(i, 1)">
        Remove asset {{ i + 1 }}
      </NButton>
    </div>
    <div v-if="assets.length > 0">
      <NButton
        text
        type="primary"
        @click="draft.assets.push({ assetId: assets[draft.assets.length % assets.length].id, spot: draft.spot })"
      >
        Add a move for one asset{{ hasCurrencies ? ' or currency' : '' }}
      </NButton>
    </div>
  </FormDialog>
</template>
