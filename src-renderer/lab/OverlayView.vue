<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, ref, watch } from 'vue'
import { GOALS, INSTRUMENTS, overlayChoicesSchema } from '../../src-engine/overlay/choices.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import BasketPanel from './BasketPanel.vue'
import OverlayResult from './OverlayResult.vue'
import { tradeLabel, useLabWork } from './work.ts'

const WHOLE_BOOK = 0

const workstation = useWorkstation()
const trades = computed(() => workstation.book.trades.filter(({ state }) => state !== 'ended'))
const tradeWith = (id: number) => trades.value.find((one) => one.id === id)
const subject = ref(WHOLE_BOOK)
const trade = computed(() => tradeWith(subject.value))
const choices = reactive(overlayChoicesSchema.parse({}))
const overlay = useLabWork('overlay', () => call('lab.overlay', { id: trade.value?.id, ...choices }))
watch(subject, () => {
  if (overlay.loading) void call('work.stop', { work: 'overlay' })
  overlay.clear()
})
if (trades.value.length > 0 && workstation.book.lastRun?.stale === false) void overlay.start()
</script>

<template>
  <p v-if="trades.length === 0" class="empty">The book has no live trade to hedge. Book one in the Ticket.</p>
  <template v-else>
    <form class="row" style="align-items: start" @submit.prevent="overlay.start">
      <FormField label="Overlay for" style="flex: 1">
        <ChoiceInput
          v-model="subject"
          :options="[WHOLE_BOOK, ...trades.map(({ id }) => id)]"
          :text="(id) => (id === WHOLE_BOOK ? 'The whole book' : tradeLabel(tradeWith(id)!))"
        />
      </FormField>
      <FormField label="Instruments"><ChoiceInput v-model="choices.instruments" :options="INSTRUMENTS" /></FormField>
      <FormField label="Max legs" name="legs" style="width: 90px"><NumberInput v-model="choices.legs" /></FormField>
      <FormField label="Model spread" name="spread" term="modelSpread" style="width: 110px">
        <NumberInput v-model="choices.spread" percent />
      </FormField>
      <FormField label="Minimise" term="overlayGoal">
        <ChoiceInput v-model="choices.goal" :options="GOALS" />
      </FormField>
      <NButton attr-type="submit" :type="overlay.answer ? 'default' : 'primary'" class="beside-fields">
        Find overlay
      </NButton>
    </form>
    <WorkState v-bind="overlay.state" doing="Testing each option against the residual risk…" />
    <OverlayResult v-if="overlay.answer" :overlay="overlay.answer" :trade="trade" />
    <p v-else-if="overlay.isIdle" class="empty">
      The underlying cannot hedge volatility or gaps. “Find overlay” picks the few options or variance swaps that can,
      from each asset’s latest chain.
    </p>
    <BasketPanel v-if="trade?.terms.kind === 'basket'" :key="trade.id" :trade="trade" />
  </template>
</template>
