<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import { SIDES, type Side } from '../../src-engine/base/side.ts'
import type { ScreenRow } from '../../src-engine/screen/rows.ts'
import { price as priceText } from '../../src-main/display/format.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import { optionName, useBooking } from './booking.ts'

const { row, assetId, date, currency, rankedFor } = defineProps<{
  row: ScreenRow
  assetId: number
  date: string
  currency: string
  rankedFor: Side
}>()

const book = useBooking()
const side = ref(rankedFor)
const quantity = ref<number | undefined>(100)
const price = ref<number>()
watch(side, (now) => (price.value = (now === 'seller' ? row.bid : row.ask) || undefined), { immediate: true })
const option = { root: row.root, expiry: row.expiry, type: row.right, strike: row.strike }

const advice = computed(() => {
  if (side.value === 'seller') return `A sale earns the hurdle at ${priceText(row.sellerBound)} or more.`
  return row.buyerBound > 0
    ? `A purchase earns the hurdle at ${priceText(row.buyerBound)} or less.`
    : 'No price is low enough for a purchase to earn the hurdle.'
})

async function submit(): Promise<void> {
  if (!(quantity.value! > 0)) throw InputError.at('orders[0].units', 'must be above 0')
  const units = side.value === 'buyer' ? quantity.value! : -quantity.value!
  await book({
    assetId,
    quotedOn: date,
    orders: [{ option, units, price: price.value! }],
    note: `From the option screen of ${date}`,
  })
}
</script>

<template>
  <FormDialog :title="`Book the ${optionName(option)} of ${row.expiry}`" verb="Book" :submit="submit" :width="560">
    <p class="muted">
      Bid {{ priceText(row.bid) }}, ask {{ priceText(row.ask) }}. <template v-if="row.measured">{{ advice }}</template>
      <template v-if="row.earlyExercisePremium !== null">
        It is booked as an American option, whose cost includes {{ priceText(row.earlyExercisePremium) }} for early
        exercise.
      </template>
      <template v-if="row.settlesOn"> It settles on the opening price.</template>
    </p>
    <p v-if="row.belowLowerBound" class="bad">{{ row.belowLowerBound }} The quote may be stale.</p>
    <div class="fields">
      <FormField label="Side">
        <ChoiceInput v-model="side" :options="SIDES" :text="(one) => (one === 'seller' ? 'Sell' : 'Buy')" />
      </FormField>
      <FormField label="Quantity" name="orders[0].units" term="unit" note="Units of the asset, not contracts">
        <NumberInput v-model="quantity" unit="units" />
      </FormField>
      <FormField label="Price" name="orders[0].price">
        <NumberInput v-model="price" :unit="`${currency}/unit`" />
      </FormField>
    </div>
  </FormDialog>
</template>
