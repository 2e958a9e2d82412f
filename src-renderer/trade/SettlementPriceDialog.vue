<!-- Enters or clears the exchange's official settlement price for a trade's asset and expiry. -->
<script setup lang="ts">
import { ref } from 'vue'
import { currencyOf } from '../../src-main/domain/currency.ts'
import type { SettlementPrice } from '../../src-main/domain/listed-contracts.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

const { fixing, entered } = defineProps<{ fixing: Omit<SettlementPrice, 'price'>; entered?: number }>()
const { assets, settings } = useWorkstation().book
const asset = assets.find(({ id }) => id === fixing.assetId)!
const price = ref(entered)
const save = () => call('settlement.set', { ...fixing, price: price.value ?? null })
</script>

<template>
  <FormDialog title="Official settlement price" verb="Save" :submit="save" :width="480">
    <p>
      The price applies to every option on {{ asset.name }} that settles on the {{ fixing.on }} of {{ fixing.date }}.
      Leave it empty to use that day’s {{ fixing.on }} from the history.
    </p>
    <FormField label="Settlement price" name="price" term="settlementPrice">
      <NumberInput v-model="price" :unit="currencyOf(asset, settings)" />
    </FormField>
  </FormDialog>
</template>
