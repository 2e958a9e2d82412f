<!-- A new trade against the book: the capital that it adds, the range of pricing on that, and the limits after it. -->
<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import { money, price } from '../../src-main/display/format.ts'
import { contractOf } from '../../src-main/domain/trade.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import LimitBars from '../risk/LimitBars.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'
import type { Draft } from './draft.ts'

/** `quote` is the draft's own estimate, so this follows it rather than every key. */
const { draft, quote } = defineProps<{ draft: Draft; quote: TradeValuation }>()
const emit = defineEmits<{ breaches: [labels: string[]] }>()
const workstation = useWorkstation()

/** An estimate that has only been refined is of the same trade. */
const priced = () => ({ ...quote.job, settings: { ...quote.job.settings, paths: 0, validationPaths: 0 } })
const marginal = useQuery(
  () => [priced(), draft.quantity, workstation.book.lastRun],
  async () =>
    draft.quantity && draft.quantity > 0
      ? call('risk.marginal', { trade: contractOf(draft), quantity: draft.quantity })
      : undefined,
)
const ours = computed(() => marginal.data?.[draft.side])
watchEffect(() =>
  emit('breaches', ours.value?.limits.filter(({ breached }) => breached).map(({ label }) => label) ?? []),
)

const rows = computed(() => [
  {
    basis: 'Alone',
    buyer: quote.result.buyerBound,
    seller: quote.result.sellerBound,
    capital: (draft.quantity ?? 0) * quote.result[`${draft.side}RiskCapital`],
  },
  {
    basis: 'Added to the book',
    buyer: marginal.data!.buyer.bound,
    seller: marginal.data!.seller.bound,
    capital: ours.value!.capital.value,
    error: ours.value!.capital.error,
  },
])
const columns = computed((): Column<(typeof rows.value)[number]>[] => [
  { title: 'On its capital', term: 'marginal', words: true, text: (row) => row.basis },
  { title: 'Buyer’s bound', term: 'buyerBound', text: (row) => price(row.buyer), tone: () => 'buyer' },
  { title: 'Seller’s bound', term: 'sellerBound', text: (row) => price(row.seller), tone: () => 'seller' },
  { title: `Our capital, ${workstation.currency}`, text: (row) => money(row.capital) },
  {
    title: '± error',
    term: 'standardError',
    text: (row) => (row.error === undefined ? '' : money(row.error)),
    tone: () => 'muted',
  },
])
</script>

<template>
  <PanelBox
    title="In this book"
    :aria-busy="marginal.loading"
    :style="{ opacity: marginal.loading && marginal.data ? 0.6 : 1 }"
  >
    <template v-if="marginal.data && ours">
      <DataTable label="In this book" :columns="columns" :rows="rows" uncopyable />
      <LimitBars v-if="ours.limits.length > 0" :uses="ours.limits" />
      <WarningList :warnings="marginal.data.warnings" />
    </template>
    <p v-else class="muted">
      {{
        marginal.failure ||
        (marginal.loading ? 'Running it on the book’s paths…' : 'Enter a quantity to see what it adds.')
      }}
    </p>
  </PanelBox>
</template>
