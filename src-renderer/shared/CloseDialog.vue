<!-- Closes a position, in part or whole. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { cashAmount, plain, price as priceText } from '../../src-main/display/format.ts'
import { dealtAt, SIDE_NAMES } from '../../src-main/display/trade-fields.ts'
import { addQuantities } from '../../src-main/domain/average-cost.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { moneyOf } from '../../src-main/domain/money.ts'
import { isAdjustedRoot } from '../../src-main/domain/option-roots.ts'
import { unitsSold } from '../../src-main/domain/position.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useUndoOffer } from '../ui/commands.ts'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const offerUndo = useUndoOffer()
const today = workstation.book.settings.valuationDate
const date = ref([today, trade.expiry].sort()[0])
const quantity = ref<number | undefined>(trade.quantity)
const [price, fees] = [ref<number>(), ref<number>()]

const left = computed(() => addQuantities(trade.quantity, -(quantity.value ?? NaN)))
const isValid = computed(() => quantity.value! > 0 && left.value >= 0)
const quantityNote = computed(() => {
  if (!isValid.value) return `Of ${plain(trade.quantity)} units`
  // An adjusted root's units are restated, and no longer count its contracts.
  const multiplier = isAdjustedRoot(trade.listing?.root ?? '') ? undefined : trade.listing?.multiplier
  const contracts = multiplier
    ? `${plain(quantity.value! / multiplier)} contract${quantity.value === multiplier ? '' : 's'}. `
    : ''
  return contracts + (left.value > 0 ? `${plain(left.value)} units stay open` : 'The whole position')
})
const costNote = computed(() =>
  trade.state === 'fresh' && trade.figures
    ? `Today’s hedging cost is ${priceText(costOf(trade.figures, trade.side))}`
    : undefined,
)

/** The average price and the payments are today's, so an earlier closing has no preview unless neither can have changed. */
const outcome = computed(() => {
  if (!isValid.value || !Number.isFinite(price.value)) return ''
  const inMoney = (amount: number) => cashAmount(moneyOf(amount, trade.currency))
  const dealing = `We ${trade.side === 'seller' ? 'buy back' : 'sell'} ${plain(quantity.value!)} units for ${inMoney(quantity.value! * price.value!)}.`
  const isKnown = trade.state === 'ended' || trade.state === 'failed' ? false : date.value === today
  if (!isKnown && (trade.isAveraged || trade.paid !== 0 || trade.state === 'failed')) return dealing
  const realized = unitsSold({ ...trade, quantity: quantity.value! }) * (trade.tradedPrice - trade.paid - price.value!)
  return `${dealing} That realizes ${inMoney(realized)}${trade.paid ? ', with their payments so far' : ''}${fees.value ? ', before fees' : ''}.`
})

async function close(): Promise<void> {
  // The call takes a missing quantity for the whole position, which an emptied field should not mean.
  if (quantity.value === undefined) throw InputError.at('quantity', 'is required')
  const [closed, what] = [trade.id, left.value > 0 ? 'closed in part' : 'closed']
  const request = { id: closed, date: date.value, quantity: quantity.value, price: price.value!, fees: fees.value }
  const { id } = await call('trade.close', request)
  offerUndo(`Trade ${closed} ${what}.`, () => call('trade.delete', { id }))
}
</script>

<template>
  <FormDialog :title="`Close trade ${trade.id}`" verb="Book the closing" :submit="close" :width="560">
    <p>
      <b>{{ trade.title }}</b>, expiring on {{ trade.expiry }}<br />
      <span class="muted">
        {{ SIDE_NAMES[trade.side] }} {{ plain(trade.quantity) }} units {{ dealtAt(trade)
        }}{{ trade.account ? `, in ${trade.account}` : '' }}
      </span>
    </p>
    <div class="fields" style="--columns: 2">
      <FormField label="Price" name="price" :note="costNote">
        <NumberInput v-model="price" :unit="`${trade.currency}/unit`" />
      </FormField>
      <FormField label="Quantity" name="quantity" :note="quantityNote">
        <NumberInput v-model="quantity" unit="units" :figures="15" />
      </FormField>
      <FormField label="Date" name="date"><DateInput v-model="date" /></FormField>
      <FormField label="Fees" name="fees">
        <NumberInput v-model="fees" :unit="trade.currency" placeholder="None" />
      </FormField>
    </div>
    <p role="status" style="min-height: 19px">{{ outcome }}</p>
  </FormDialog>
</template>
