<!--
  A new trade's effect on the book: its marginal capital, the range of pricing on that capital, and the limits after
  it.
-->
<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import { money, price } from '../../src-main/display/format.ts'
import { positionAmount } from '../../src-main/domain/position.ts'
import { contractOf } from '../../src-main/domain/trade.ts'
import type { TradeValuation } from '../../src-main/domain/valuation.ts'
import LimitBars from '../risk/LimitBars.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import WarningList from '../ui/WarningList.vue'
import type { Column } from '../ui/table.ts'
import { draftPosition, type Draft } from './draft.ts'

/** `valuation` is the draft's estimate. The panel updates when that does, rather than on every keystroke. */
const { draft, valuation } = defineProps<{ draft: Draft; valuation: TradeValuation }>()
const emit = defineEmits<{ breaches: [labels: string[]] }>()
const workstation = useWorkstation()

/** The job without its path counts, so that refining the estimate does not trigger a new request. */
const priced = () => ({ ...valuation.job, settings: { ...valuation.job.settings, paths: 0, validationPaths: 0 } })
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
    basis: 'Standalone',
    buyer: valuation.result.buyerBound,
    seller: valuation.result.sellerBound,
    capital: positionAmount(
      draftPosition(draft, workstation.book.settings, valuation),
      valuation.result[`${draft.side}RiskCapital`],
    ),
  },
  {
    basis: 'Marginal',
    buyer: marginal.data!.buyer.bound,
    seller: marginal.data!.seller.bound,
    capital: ours.value!.capital.value,
    error: ours.value!.capital.error,
  },
])
const columns = computed((): Column<(typeof rows.value)[number]>[] => [
  { title: 'Capital basis', term: 'marginal', words: true, text: (row) => row.basis },
  { title: 'Buyer’s bound', term: 'buyerBound', text: (row) => price(row.buyer), tone: () => 'buyer' },
  { title: 'Seller’s bound', term: 'sellerBound', text: (row) => price(row.seller), tone: () => 'seller' },
  { title: `Our capital, ${ours.value!.capital.value.currency}`, text: (row) => money(row.capital) },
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
        (marginal.loading
          ? 'Simulating the trade on the book’s paths…'
          : 'Enter a quantity to see the marginal capital.')
      }}
    </p>
  </PanelBox>
</template>
