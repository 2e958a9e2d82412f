<!-- Takes a book from its statement to its report: what each asset still needs, the files that supply it, and the run. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { counted, moneyWithCurrency } from '../../src-main/display/format.ts'
import { REPORT_FORMATS } from '../../src-main/domain/sheets.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import PanelBox from '../ui/PanelBox.vue'
import SaveMenu from '../ui/SaveMenu.vue'
import AssetNeeds from './AssetNeeds.vue'
import { useAutoFit } from './auto-fit.ts'
import { needsSentence } from './cells.ts'
import CurrencyNeeds from './CurrencyNeeds.vue'
import DateAdvice from './DateAdvice.vue'
import { useFileQueue } from './file-queue.ts'
import FileList from './FileList.vue'
import OtherNeeds from './OtherNeeds.vue'

const workstation = useWorkstation()
const router = useRouter()
const attempt = useCommand()
const queue = useFileQueue()
const fitter = useAutoFit(() => queue.isBusy || workstation.run !== null)

const lines = computed(() => workstation.needs.lines)
const assets = computed(() => lines.value.filter(({ kind }) => kind !== 'currency'))
const currencies = computed(() => lines.value.filter(({ kind }) => kind === 'currency'))

const open = computed(() => workstation.book.trades.filter(({ state }) => state !== 'ended'))
const failed = computed(() => open.value.filter(({ state }) => state === 'failed').length)
const capital = computed(() => {
  const { lastRun } = workstation.book
  return lastRun && !lastRun.stale && !workstation.run && open.value.length > failed.value ? lastRun.riskCapital : null
})
const canRun = computed(() => open.value.length > failed.value && !fitter.current && !queue.isBusy)

const answer = computed(() => {
  if (workstation.run) return 'Valuing the trades and measuring the book’s risk…'
  if (fitter.current) return fitter.current.activity
  if (lines.value.length === 0)
    return workstation.book.trades.length > 0
      ? 'No position is open on the valuation date.'
      : 'The book has no positions yet. Drop a broker’s statement.'
  if (!capital.value) return needsSentence(lines.value)
  const leftOut = failed.value > 0 ? `, leaving out ${counted(failed.value, 'trade')} that cannot be valued` : ''
  return `The book’s risk capital is ${moneyWithCurrency(capital.value)}${leftOut}.`
})
</script>

<template>
  <div class="row">
    <p class="answer spacer" role="status">{{ answer }}</p>
    <template v-if="capital">
      <small class="muted">The report stresses every trade, which can take a few minutes.</small>
      <SaveMenu
        label="Save the report"
        :formats="REPORT_FORMATS"
        :save="(format) => call('export.report', { format })"
      />
      <NButton type="primary" @click="router.push('/risk')">See the risk</NButton>
    </template>
    <NButton
      v-else-if="open.length > 0"
      :type="failed > 0 ? 'default' : 'primary'"
      :disabled="!canRun"
      :loading="workstation.run !== null"
      @click="attempt(() => call('run.start', {}))"
    >
      {{ failed > 0 && failed < open.length ? `Run without ${counted(failed, 'trade')}` : 'Run' }}
    </NButton>
  </div>
  <DateAdvice v-if="workstation.needs.date" :advice="workstation.needs.date" />
  <FileList />
  <OtherNeeds :lines="lines" :fitter="fitter" />
  <PanelBox v-if="assets.length > 0" title="Assets">
    <template #actions>
      <small
        ><span class="bad"><b>✕</b> stops a trade from being valued</span>&emsp;<span class="caution"
          ><b>!</b> makes the figures less accurate</span
        ></small
      >
    </template>
    <AssetNeeds :lines="assets" :fitter="fitter" />
  </PanelBox>
  <PanelBox v-if="currencies.length > 0" title="Currencies">
    <CurrencyNeeds :lines="currencies" :fitter="fitter" />
  </PanelBox>
</template>
