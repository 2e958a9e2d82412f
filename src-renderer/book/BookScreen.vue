<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { count } from '../../src-main/display/format.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { NO_ACCOUNT } from '../../src-main/domain/deal.ts'
import EmptyBook from '../setup/EmptyBook.vue'
import NeedsNotice from '../setup/NeedsNotice.vue'
import UnmodelledNotice from '../shared/UnmodelledNotice.vue'
import { useDraft } from '../state/draft.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import TextInput from '../ui/TextInput.vue'
import { accountOf } from './blotter-totals.ts'
import BookTotals from './BookTotals.vue'
import TradeBlotter from './TradeBlotter.vue'
import TradeFiles from './TradeFiles.vue'

const USUAL_FILTER = 'All but closed'
const FILTERS: Record<string, (trade: TradeView) => boolean> = {
  [USUAL_FILTER]: (trade) => !trade.closedOn,
  'All trades': () => true,
  Sold: (trade) => !trade.closedOn && trade.side === 'seller',
  Bought: (trade) => !trade.closedOn && trade.side === 'buyer',
  'Below hurdle': (trade) => trade.verdict?.earnsHurdle === false,
  'Needs a run': (trade) => trade.state === 'stale' || trade.state === 'unvalued',
  'With warnings': (trade) => trade.warnings.length > 0,
  Failed: (trade) => trade.state === 'failed',
  Ended: (trade) => trade.state === 'ended' && !trade.closedOn,
  Closed: (trade) => trade.closedOn !== null,
}

const workstation = useWorkstation()
const router = useRouter()
const { typed: search } = useDraft('search', '')
const { typed: filter } = useDraft('filter', USUAL_FILTER)
const { typed: chosenAccount } = useDraft('account', '')

/** The choices besides an account, which start with a space as no account's name can. */
const [ALL_ACCOUNTS, BY_ACCOUNT] = [' All accounts', ' Group by account']
const accounts = computed(() => [...new Set(workstation.book.trades.map(accountOf))].sort())
const accountChoices = computed(() =>
  accounts.value.some((name) => name !== NO_ACCOUNT) ? [ALL_ACCOUNTS, BY_ACCOUNT, ...accounts.value] : [],
)
const account = computed({
  get: () => (accountChoices.value.includes(chosenAccount.value) ? chosenAccount.value : ALL_ACCOUNTS),
  set: (name) => (chosenAccount.value = name),
})

const found = computed(() => {
  const wanted = search.value.toLowerCase().split(/\s+/)
  const newestFirst = [...workstation.book.trades].reverse()
  return newestFirst.filter((trade) => {
    if (accounts.value.includes(account.value) && accountOf(trade) !== account.value) return false
    const text = [
      trade.id,
      trade.title,
      trade.account,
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
const shown = computed(() => found.value.filter(FILTERS[filter.value]))
const closed = computed(() => (filter.value === USUAL_FILTER ? found.value.filter(FILTERS.Closed) : []))
</script>

<template>
  <p v-if="workstation.book.settings.note" class="muted">{{ workstation.book.settings.note }}</p>
  <UnmodelledNotice />
  <NeedsNotice />
  <template v-if="workstation.book.trades.length > 0">
    <BookTotals />
    <PanelBox style="min-height: 200px">
      <template #actions>
        <TextInput v-model="search" label="Search trades" placeholder="Search trades" style="width: 220px" />
        <ChoiceInput v-model="filter" label="Filter trades" :options="Object.keys(FILTERS)" />
        <ChoiceInput
          v-if="accountChoices.length > 0"
          v-model="account"
          label="Account"
          :options="accountChoices"
          :text="(name) => name.trim()"
          :group="(name) => (accounts.includes(name) ? 'One account' : '')"
          style="max-width: 200px"
        />
        <span class="muted">{{ count(shown.length) }} of {{ count(workstation.book.trades.length) }}</span>
        <RowAction v-if="closed.length > 0" @click="filter = 'Closed'"
          >Show {{ count(closed.length) }} closed</RowAction
        >
        <span class="spacer" />
        <TradeFiles />
        <NButton @click="router.push('/ticket')">New trade</NButton>
      </template>
      <TradeBlotter v-if="shown.length > 0" :trades="shown" :closed="closed" :by-account="account === BY_ACCOUNT" />
      <p v-else-if="closed.length > 0" class="empty">
        Nothing is open{{ found.length < workstation.book.trades.length ? ' in this selection' : '' }}.
      </p>
      <p v-else class="empty">No trade matches. Clear the search or the filter.</p>
    </PanelBox>
  </template>
  <div v-else-if="workstation.book.assets.some((asset) => asset.model)" class="empty">
    This book has no trades yet. Enter a trade, or import a trade file.
    <div class="row"><TradeFiles /><NButton type="primary" @click="router.push('/ticket')">New trade</NButton></div>
  </div>
  <EmptyBook v-else />
</template>
