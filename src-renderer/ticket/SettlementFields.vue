<!-- How the contract is paid. Each field appears only if the product and its assets leave a choice. -->
<script setup lang="ts">
import { computed } from 'vue'
import { exchangeQuote } from '../../src-main/display/format.ts'
import { isForeign, rateIfKnown } from '../../src-main/domain/currency.ts'
import { isPlainOption, type Listing } from '../../src-main/domain/trade.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import TextInput from '../ui/TextInput.vue'
import type { Draft } from './draft.ts'
import { chooseSettlement } from './edits.ts'
import { isSame, isUnstated, settlementChoices, settlementName, statedSettlement } from '../shared/settlement.ts'

const UNLISTED: Listing = { settlesOn: 'close', delivery: 'cash' }

const draft = defineModel<Draft>({ required: true })
const workstation = useWorkstation()

const stated = computed(() => statedSettlement(workstation.book, draft.value))
const choices = computed(() => settlementChoices(workstation.book, draft.value))
/** It is −1 for an imported trade whose settlement is not stated, or is not among the choices. */
const chosen = computed({
  get: () =>
    isUnstated(workstation.book, draft.value) ? -1 : choices.value.findIndex((one) => isSame(one, stated.value)),
  set: (i) => chooseSettlement(workstation.book, draft.value, choices.value[i]),
})
const options = computed(() => [...(chosen.value < 0 ? [-1] : []), ...choices.value.keys()])
const nameOf = (i: number) =>
  i < 0 && isUnstated(workstation.book, draft.value)
    ? `Not stated, in ${stated.value.currency}`
    : settlementName(choices.value[i] ?? stated.value, workstation.book)
const rateNote = computed(() => {
  const { currency } = stated.value
  if (!isForeign(currency, workstation.book.settings)) return undefined
  const rate = rateIfKnown(workstation.book, currency)
  return rate ? `1 ${currency} = ${exchangeQuote(rate)} ${workstation.currency}` : 'No exchange rate'
})

/** A two-way binding to a listing term. A trade that is settled in cash on the close needs no listing, unless a broker dealt it. */
const listed = <Key extends keyof Listing>(key: Key) =>
  computed({
    get: () => (draft.value.listing ?? UNLISTED)[key],
    set(value) {
      const listing = { ...UNLISTED, ...draft.value.listing, [key]: value }
      const isUnlisted = !draft.value.origin && JSON.stringify(listing) === JSON.stringify(UNLISTED)
      draft.value.listing = isUnlisted ? undefined : listing
    },
  })
const [settlesOn, delivery] = [listed('settlesOn'), listed('delivery')]
const storedRoot = listed('root')
const root = computed({
  get: () => storedRoot.value ?? '',
  set: (typed) => (storedRoot.value = typed.trim().toUpperCase() || undefined),
})
</script>

<template>
  <div v-if="options.length > 1 || isPlainOption(draft.terms.kind)" class="fields">
    <FormField v-if="options.length > 1" label="Settlement" name="trade.currency" term="settlement" :note="rateNote">
      <ChoiceInput v-model="chosen" :options="options" :text="nameOf" />
    </FormField>
    <template v-if="isPlainOption(draft.terms.kind)">
      <FormField label="Settles on" name="trade.listing.settlesOn" term="settlesOn">
        <ChoiceInput v-model="settlesOn" :options="['close', 'open'] as const" :text="(on) => `The ${on}`" />
      </FormField>
      <FormField v-if="stated.settlement === 'foreign'" label="Delivery" name="trade.listing.delivery" term="delivery">
        <ChoiceInput v-model="delivery" :options="['cash', 'physical'] as const" />
      </FormField>
      <FormField label="Listed as" name="trade.listing.root" term="listedRoot">
        <TextInput v-model="root" :placeholder="draft.origin && draft.listing ? 'Listed' : 'Not listed'" />
      </FormField>
    </template>
  </div>
</template>
