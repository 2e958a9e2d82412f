<script setup lang="ts">
import { computed, ref, type Component } from 'vue'
import { REPORT_FORMATS } from '../../src-main/api/risk.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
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

/** A view `shows` the last run's report, or scenarios on its trades, or else nothing of that run. */
const VIEWS: Record<string, { name: string; component: Component; shows?: 'report' | 'scenarios' }> = {
  capital: { name: 'Capital', component: CapitalView, shows: 'report' },
  tail: { name: 'Worst paths', component: TailView, shows: 'report' },
  stresses: { name: 'Stresses', component: StressView, shows: 'scenarios' },
  replay: { name: 'Replay', component: ReplayView, shows: 'report' },
  backtest: { name: 'Backtest', component: BacktestView },
  records: { name: 'Records', component: RecordsView },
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
    v-if="current.shows && isStale && !isAwaited"
    :warnings="['These figures are from the last run, and the book has changed since. Run it again.']"
  />
  <p v-if="current.shows && isAwaited" class="empty">The book is running. Its risk appears when the run ends.</p>
  <component :is="current.component" v-else-if="current.shows !== 'report'" />
  <template v-else-if="typeof report.data === 'object'">
    <component :is="current.component" :report="report.data" @open="openedPath = $event" />
    <BookPathDialog v-if="openedPath !== undefined" :path="openedPath" @close="openedPath = undefined" />
  </template>
  <p v-else class="empty">{{ report.data ?? report.failure }}</p>
</template>
