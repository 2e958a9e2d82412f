<!-- Records an exercise, an assignment or an issuer's call, of the whole trade or a part of it. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import { buysOnDelivery, EXERCISE_WORDS, exerciseAction } from '../../src-main/display/exercise.ts'
import { plain, price } from '../../src-main/display/format.ts'
import { tradeName } from '../../src-main/display/trade-fields.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const { event } = EXERCISE_WORDS[exerciseAction(trade.exerciseRight!, trade.side)]
const date = ref([workstation.book.settings.valuationDate, trade.expiry].sort()[0])
const quantity = ref<number | undefined>(trade.quantity)

const isValid = computed(() => quantity.value! > 0 && quantity.value! <= trade.quantity)
const remainder = computed(() =>
  isValid.value && quantity.value! < trade.quantity
    ? `${plain(trade.quantity - quantity.value!)} units stay open`
    : `Of ${plain(trade.quantity)} units`,
)
const outcome = computed(() => {
  if (trade.exerciseRight === 'issuer') return 'The issuer repays the notional, and the note ends.'
  if (trade.listing?.delivery !== 'physical') return 'The seller pays the intrinsic value at that day’s close, in cash.'
  if (!isValid.value) return ''
  return `We ${buysOnDelivery(trade) ? 'buy' : 'sell'} ${plain(quantity.value!)} ${trade.assetNames[0]} at ${price(Number(trade.terms.strike))} ${trade.currency}. The holding on record changes by itself, so book no hedge for the delivery.`
})

async function record(): Promise<void> {
  // The call takes a missing quantity for the whole trade, which an emptied field should not mean.
  if (quantity.value === undefined) throw InputError.at('quantity', 'is required')
  await call('trade.exercise', { id: trade.id, date: date.value, quantity: quantity.value })
}
</script>

<template>
  <FormDialog :title="`Record the ${event} of trade ${trade.id}`" verb="Record" :submit="record" :width="540">
    <p>{{ tradeName(trade) }}, expiring on {{ trade.expiry }}</p>
    <div class="fields" style="--columns: 2">
      <FormField label="Date" name="date"><DateInput v-model="date" /></FormField>
      <FormField label="Quantity" name="quantity" :note="remainder">
        <NumberInput v-model="quantity" unit="units" :figures="15" />
      </FormField>
    </div>
    <p class="muted">{{ outcome }}</p>
  </FormDialog>
</template>
