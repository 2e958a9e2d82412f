<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { count } from '../../src-main/display/format.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import EmptyBook from '../setup/EmptyBook.vue'
import NeedsNotice from '../setup/NeedsNotice.vue'
import { useDraft } from '../state/draft.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import TextInput from '../ui/TextInput.vue'
import BookTotals from './BookTotals.vue'
import TradeBlotter from './TradeBlotter.vue'
import TradeFiles from './TradeFiles.vue'

const FILTERS: Record<string, (trade: TradeView) => boolean> = {
  'All trades': () => true,
  Sold: (trade) => trade.side === 'seller',
  Bought: (trade) => trade.side === 'buyer',
  'Below hurdle': (trade) => trade.verdict?.earnsHurdle === false,
  'Needs a run': (trade) => trade.state === 'stale' || trade.state === 'unvalued',
  'With warnings': (trade) => trade.warnings.length > 0,
  Failed: (trade) => trade.state === 'failed',
  Ended: (trade) => trade.state === 'ended',
}

const workstation = useWorkstation()
const router = useRouter()
const { typed: search } = useDraft('search', '')
const { typed: filter } = useDraft('filter', 'All trades')

const shown = computed(() => {
  const wanted = search.value.toLowerCase().split(/\s+/)
  const newestFirst = [...workstation.book.trades].reverse()
  return newestFirst.filter(FILTERS[filter.value]).filter((trade) => {
    const text = [
      trade.id,
      trade.title,
      trade.counterparty,
      trade.note,
      trade.expiry,
      trade.reference,
      trade.currency,
      trade.listing?.root,
    ]
      .join(' ')
      .toLowerCase()
    return wanted.every((word) => text.includes(word))
  })
})
</script>

<template>
  <p v-if="workstation.book.settings.note" class="muted">{{ workstation.book.settings.note }}</p>
  <NeedsNotice />
  <template v-if="workstation.book.trades.length > 0">
    <BookTotals />
    <PanelBox style="min-height: 200px">
      <template #actions>
        <TextInput v-model="search" label="Search trades" placeholder="Search trades" style="width: 260px" />
        <ChoiceInput v-model="filter" label="Filter trades" :options="Object.keys(FILTERS)" />
        <span class="muted">{{ count(shown.length) }} of {{ count(workstation.book.trades.length) }}</span>
        <span class="spacer" />
        <TradeFiles />
        <NButton @click="router.push('/ticket')">New trade</NButton>
      </template>
      <TradeBlotter v-if="shown.length > 0" :trades="shown" />
      <p v-else class="empty">No trade matches. Clear the search or the filter.</p>
    </PanelBox>
  </template>
  <div v-else-if="workstation.book.assets.some((asset) => asset.model)" class="empty">
    This book has no trades yet. Enter a trade, or import a trade file.
    <div class="row"><TradeFiles /><NButton type="primary" @click="router.push('/ticket')">New trade</NButton></div>
  </div>
  <EmptyBook v-else />
</template>
