<script setup lang="ts">
import { computed, ref, type Component } from 'vue'
import { REPORT_FORMATS } from '../../src-main/api/risk.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import { useQuery } from '../ui/query.ts'
import SaveMenu from '../ui/SaveMenu.vue'
import ViewTabs from '../ui/ViewTabs.vue'
import WarningList from '../ui/WarningList.vue'
import BacktestView from './BacktestView.vue'
import BookPathDialog from './BookPathDialog.vue'
import CapitalView from './CapitalView.vue'
import RecordsView from './RecordsView.vue'
import ReplayView from './ReplayView.vue'
import StressView from './StressView.vue'
import TailView from './TailView.vue'

/** Those that are `alone` need no run. */
const VIEWS: Record<string, { name: string; component: Component; alone?: boolean }> = {
  capital: { name: 'Capital', component: CapitalView },
  tail: { name: 'Worst paths', component: TailView },
  stresses: { name: 'Stresses', component: StressView, alone: true },
  replay: { name: 'Replay', component: ReplayView },
  backtest: { name: 'Backtest', component: BacktestView, alone: true },
  records: { name: 'Records', component: RecordsView, alone: true },
}

const { view } = defineProps<{ view?: string }>()
const workstation = useWorkstation()
const current = computed(() => VIEWS[view ?? ''] ?? VIEWS.capital)
const report = useQuery(
  () => workstation.book.lastRun,
  () => call('risk.report', {}),
)
const isStale = computed(() => workstation.book.lastRun?.stale)
const isAwaited = computed(() => workstation.run && isStale.value !== false)
const openedPath = ref<number>()
</script>

<template>
  <div class="row subheading">
    <ViewTabs base="/risk" :views="VIEWS" :current="current" />
    <span class="spacer" />
    <SaveMenu
      v-if="workstation.book.lastRun"
      label="Report"
      :formats="REPORT_FORMATS"
      :save="(format) => call('export.report', { format })"
    />
  </div>
  <WarningList
    v-if="isStale && !isAwaited"
    :warnings="[
      'The book has changed since its last run, which these figures are of. Run it to bring them up to date.',
    ]"
  />
  <p v-if="isAwaited && view !== 'records' && view !== 'backtest'" class="empty">
    The book is running. Its risk appears when the run ends.
  </p>
  <component :is="current.component" v-else-if="current.alone" />
  <template v-else-if="typeof report.data === 'object'">
    <component :is="current.component" :report="report.data" @open="openedPath = $event" />
    <BookPathDialog v-if="openedPath !== undefined" :path="openedPath" @close="openedPath = undefined" />
  </template>
  <p v-else class="empty">{{ report.data ?? report.failure }}</p>
</template>
