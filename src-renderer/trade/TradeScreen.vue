<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, watchEffect, type Component } from 'vue'
import { useRouter } from 'vue-router'
import type { Side } from '../../src-engine/base/side.ts'
import { distinctWarnings } from '../../src-engine/base/warnings.ts'
import { hedgeInterval, plain } from '../../src-main/display/format.ts'
import { REPORT_FORMATS } from '../../src-main/domain/sheets.ts'
import { IN_SAMPLE_VALUATION, isAboutLocalBound, STALE_VALUATION } from '../../src-main/domain/valuation.ts'
import StateLabel from '../book/StateLabel.vue'
import { SIDE_NAMES } from '../book/states.ts'
import { isClosable, useTradeDeletion } from '../book/trade-actions.ts'
import CloseDialog from '../shared/CloseDialog.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import SaveMenu from '../ui/SaveMenu.vue'
import ViewTabs from '../ui/ViewTabs.vue'
import WarningList from '../ui/WarningList.vue'
import type { PathChoice } from '../ui/path-choice.ts'
import DispersionView from './DispersionView.vue'
import ExerciseView from './ExerciseView.vue'
import FillsView from './FillsView.vue'
import HedgeView from './HedgeView.vue'
import HistoryView from './HistoryView.vue'
import PathDialog from './PathDialog.vue'
import PnlView from './PnlView.vue'
import PricingView from './PricingView.vue'
import SweepView from './SweepView.vue'
import TradeEvents from './TradeEvents.vue'

const VIEWS: Record<string, { name: string; component: Component }> = {
  pricing: { name: 'Pricing', component: PricingView },
  pnl: { name: 'P&L', component: PnlView },
  dispersion: { name: 'Dispersion', component: DispersionView },
  hedge: { name: 'Hedge', component: HedgeView },
  exercise: { name: 'Exercise', component: ExerciseView },
  sweeps: { name: 'Sweeps', component: SweepView },
  fills: { name: 'Fills', component: FillsView },
  history: { name: 'History', component: HistoryView },
}

const { id, view } = defineProps<{ id: number; view?: string }>()
const workstation = useWorkstation()
const router = useRouter()
const deleteTrade = useTradeDeletion()

const trade = computed(() => workstation.book.trades.find((one) => one.id === id))
const isValued = computed(() => Boolean(trade.value?.valuation))
// The number of a later fill leads to its position.
const netted = useQuery(
  () => [id, !trade.value && workstation.revision],
  async () => (trade.value ? undefined : call('trade.row', { id })),
)
watchEffect(() => {
  const { row, positionId } = netted.data ?? {}
  if (!trade.value && row?.id === id && positionId !== id) void router.replace(`/trade/${positionId}/${view ?? ''}`)
})
/** A flat position has no valuation to show. */
const isOffered = (key: string) =>
  trade.value?.closedOn ? key === 'fills' || key === 'history' : key !== 'exercise' || trade.value?.exerciseRight
const views = computed(() => Object.fromEntries(Object.entries(VIEWS).filter(([key]) => isOffered(key))))
const current = computed(
  () =>
    views.value[view ?? ''] ??
    (trade.value?.closedOn ? VIEWS.fills : trade.value?.reason ? VIEWS.history : VIEWS.pricing),
)
const isClosing = ref(false)
const study = useQuery(
  () => trade.value?.valuation,
  async () => (isValued.value ? call('trade.study', { id }) : null),
)
const openedPath = shallowRef<{ at: PathChoice; side: Side }>()
const openPath = (at: PathChoice, side = trade.value!.side) => (openedPath.value = { at, side })

const warnings = computed(() => {
  if (!study.data) return trade.value!.warnings
  return distinctWarnings([
    ...(trade.value!.state === 'stale' ? [STALE_VALUATION] : []),
    ...(study.data.result.fitted ? [] : [IN_SAMPLE_VALUATION]),
    ...trade.value!.warnings,
    ...study.data.warnings,
    ...study.data.result.warnings.filter((one) => !isAboutLocalBound(one)),
  ])
})

async function remove(): Promise<void> {
  if (await deleteTrade(id)) await router.push('/book')
}
</script>

<template>
  <p v-if="!trade" class="empty">{{ netted.failure && `This book has no trade ${id}.` }}</p>
  <template v-else>
    <div class="row heading">
      <div style="min-width: 0">
        <h1 class="clipped" :title="trade.title">{{ trade.title }}</h1>
        <p class="muted clipped" :title="trade.note">
          Trade {{ id }} · <template v-if="trade.closedOn">Flat</template
          ><template v-else
            ><span :class="trade.side">{{ SIDE_NAMES[trade.side] }}</span> {{ plain(trade.quantity) }} units</template
          >
          · Expires {{ trade.expiry }} · Hedged
          {{ hedgeInterval(trade.hedgeEverySteps, workstation.stepsPerYearOf(trade)).toLowerCase() }} ·
          <StateLabel :trade="trade" />
          <template v-for="text in [trade.account, trade.counterparty, trade.note].filter(Boolean)" :key="text">
            · {{ text }}</template
          >
        </p>
      </div>
      <span class="spacer" />
      <ViewTabs :base="`/trade/${id}`" :views="views" :current="current" />
      <SaveMenu
        v-if="trade.state === 'fresh'"
        label="Report"
        :formats="REPORT_FORMATS"
        :save="(format) => call('export.report', { format, tradeId: id })"
      />
      <NButton v-if="isClosable(trade, workstation.book.settings.valuationDate)" @click="isClosing = true"
        >Close…</NButton
      >
      <NButton @click="router.push(`/ticket/${id}`)">Edit</NButton>
      <NButton @click="remove">Delete</NButton>
    </div>
    <CloseDialog v-if="isClosing" :trade="trade" @close="isClosing = false" />
    <TradeEvents v-if="!trade.closedOn" :trade="trade" />
    <WarningList :warnings="warnings" />
    <HistoryView v-if="current === VIEWS.history" :trade="trade" />
    <FillsView v-else-if="current === VIEWS.fills" :trade="trade" />
    <template v-else-if="isValued && study.data">
      <component :is="current.component" :trade="trade" :study="study.data" :open-path="openPath" />
      <PathDialog
        v-if="openedPath"
        :trade="trade"
        :study="study.data"
        v-bind="openedPath"
        @close="openedPath = undefined"
      />
    </template>
    <p v-else-if="trade.reason || study.failure" class="empty">{{ trade.reason ?? study.failure }}</p>
    <p v-else-if="!isValued && workstation.run" class="empty">
      The book is running. This trade’s valuation appears when the run ends.
    </p>
    <p v-else-if="!isValued" class="empty">
      This trade has not been valued yet. Run the book to see its range of pricing.
    </p>
  </template>
</template>

<style scoped>
.heading {
  padding-bottom: 8px;
  border-bottom: 1px solid var(--line);
}
nav {
  align-self: stretch;
  margin: 0 4px -9px;
}
nav :deep(.tab) {
  padding-inline: 8px;
}
</style>
