<!-- Records orders as they were filled. -->
<script setup lang="ts">
import { reactive, ref } from 'vue'
import type { HedgeDraft } from '../../src-main/api/hedges.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'

const { orders } = defineProps<{ orders: Partial<HedgeDraft>[] }>()
const { assets } = useWorkstation().book
const fills = reactive(orders.map(({ assetId, quantity, price }) => ({ assetId, quantity, price: price ?? undefined })))
const date = ref(orders[0].date!)
const note = ref('')

const numbered = (label: string, i: number) => (fills.length > 1 ? `${label} ${i + 1}` : label)
const book = () =>
  call('hedge.book', {
    hedges: fills.map(
      (fill) => ({ ...fill, price: fill.price ?? null, date: date.value, note: note.value }) as HedgeDraft,
    ),
  })
</script>

<template>
  <FormDialog :title="fills.length > 1 ? 'Book hedges' : 'Book a hedge'" verb="Book" :submit="book">
    <p class="muted">Correct the quantity and the price to the fill. A negative quantity is a sale.</p>
    <div class="stack" style="max-height: 55vh; overflow: auto">
      <div v-for="(fill, i) in fills" :key="i" class="fields">
        <FormField :label="numbered('Asset', i)">
          <AssetInput v-model="fill.assetId" :assets="assets" />
        </FormField>
        <FormField :label="numbered('Quantity', i)" :name="`hedges[${i}].quantity`">
          <NumberInput v-model="fill.quantity" unit="units" />
        </FormField>
        <FormField :label="numbered('Price', i)" :name="`hedges[${i}].price`">
          <NumberInput v-model="fill.price" placeholder="That day’s close" />
        </FormField>
      </div>
    </div>
    <div class="fields">
      <FormField label="Date" name="hedges[0].date"><DateInput v-model="date" /></FormField>
      <FormField label="Note" name="hedges[0].note" style="grid-column: span 2"><TextInput v-model="note" /></FormField>
    </div>
  </FormDialog>
</template>
