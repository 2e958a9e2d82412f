<!-- How a trade settles and what has adjusted it, with the actions that record its exercise or its settlement price. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { EXERCISE_WORDS, exerciseAction } from '../../src-main/display/exercise.ts'
import { plain } from '../../src-main/display/format.ts'
import { adjustmentNote } from '../../src-main/display/splits.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { isPlainOption } from '../../src-main/domain/trade.ts'
import ExerciseDialog from '../shared/ExerciseDialog.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import SettlementPriceDialog from './SettlementPriceDialog.vue'
import { settlementNote } from './settlement-note.ts'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const opened = ref<'exercise' | 'price'>()

/** An assignment may be learnt of after expiry, so any trade that has none on record can take one. */
const event = computed(
  () =>
    trade.exerciseRight && !trade.exercisedOn && EXERCISE_WORDS[exerciseAction(trade.exerciseRight, trade.side)].event,
)
const advice = computed(() => workstation.book.exercises.find(({ tradeId }) => tradeId === trade.id))

/** The price that settles a plain option, once its last trading day has come. */
const fixing = computed(() => {
  const date = workstation.calendarOf(trade).addDays(trade.expiry, 0)
  const { assets, settings } = workstation.book
  const asset = assets.find(({ id }) => id === trade.underlyings[0].assetId)
  if (!asset || !isPlainOption(trade.terms.kind) || trade.exercisedOn || date > settings.valuationDate) return undefined
  return { assetId: asset.id, date, on: trade.listing?.settlesOn ?? ('close' as const) }
})
const official = useQuery(
  () => [fixing.value, workstation.revision],
  async () => {
    if (!fixing.value) return undefined
    const { assetId, date, on } = fixing.value
    const { settlements } = await call('asset.records', { id: assetId })
    return settlements.find((one) => one.date === date && one.on === on)?.price
  },
)
const notes = computed(() =>
  [
    settlementNote(workstation.book, trade),
    official.data === undefined ? '' : `Its official settlement price is ${plain(official.data)}.`,
    adjustmentNote(workstation.book, trade),
  ]
    .filter(Boolean)
    .join(' '),
)
</script>

<template>
  <div v-if="notes || event || fixing" class="row">
    <b v-if="advice" class="caution" role="status" style="flex: none">{{ EXERCISE_WORDS[advice.action].advice }}.</b>
    <p class="muted spacer">{{ notes }}</p>
    <NButton v-if="fixing" size="small" @click="opened = 'price'">Settlement price…</NButton>
    <NButton v-if="event" size="small" :type="advice ? 'primary' : 'default'" @click="opened = 'exercise'">
      Record {{ event }}…
    </NButton>
  </div>
  <ExerciseDialog v-if="opened === 'exercise'" :trade="trade" @close="opened = undefined" />
  <SettlementPriceDialog
    v-if="opened === 'price' && fixing"
    :fixing="fixing"
    :entered="official.data"
    @close="opened = undefined"
  />
</template>
