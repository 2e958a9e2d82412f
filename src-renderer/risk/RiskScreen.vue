<script setup lang="ts">
import { computed, ref } from 'vue'
import { REPORT_FORMATS } from '../../src-main/domain/sheets.ts'
import UnmodelledNotice from '../shared/UnmodelledNotice.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import SaveMenu from '../ui/SaveMenu.vue'
import ViewTabs from '../ui/ViewTabs.vue'
import WarningList from '../ui/WarningList.vue'
import BookPathDialog from './BookPathDialog.vue'
import { RISK_VIEWS } from './views.ts'

const { view } = defineProps<{ view?: string }>()
const workstation = useWorkstation()
const current = computed(() => RISK_VIEWS[view ?? ''] ?? RISK_VIEWS.capital)
const report = useQuery(
  () => workstation.book.lastRun,
  () => call('risk.report', {}),
)
/** Whether a run in progress will replace missing or stale results. */
const isAwaited = computed(() => workstation.run && workstation.book.lastRun?.stale !== false)
const openedPath = ref<number>()
</script>

<template>
  <div class="row subheading">
    <ViewTabs base="/risk" :views="RISK_VIEWS" :current="current" />
    <span class="spacer" />
    <SaveMenu
      v-if="workstation.book.lastRun"
      label="Report"
      :formats="REPORT_FORMATS"
      :save="(format) => call('export.report', { format })"
    />
  </div>
  <UnmodelledNotice />
  <WarningList v-if="current.needs && !isAwaited" :warnings="workstation.book.lastRun?.staleWarnings ?? []" />
  <p v-if="current.needs && isAwaited" class="empty">The book is running. Its risk appears when the run ends.</p>
  <component :is="current.component" v-else-if="current.needs !== 'report'" />
  <template v-else-if="typeof report.data === 'object'">
    <component :is="current.component" :report="report.data" @open="openedPath = $event" />
    <BookPathDialog v-if="openedPath !== undefined" :path="openedPath" @close="openedPath = undefined" />
  </template>
  <p v-else class="empty">{{ report.data ?? report.failure }}</p>
</template>
