<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef } from 'vue'
import { warning, warningIf } from '../../src-engine/base/warnings.ts'
import { hedgeSheet } from '../../src-main/analyses/hedges/tables.ts'
import { counted, money, moneyWithCurrency } from '../../src-main/display/format.ts'
import { isDue, orderInBookCurrency, orderOf, type HedgeDraft } from '../../src-main/domain/hedges.ts'
import { times, totalOf } from '../../src-main/domain/money.ts'
import { staleBehind, staleInputWarnings } from '../../src-main/domain/stale-inputs.ts'
import ExportButton from '../shared/ExportButton.vue'
import UnmodelledNotice from '../shared/UnmodelledNotice.vue'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import TermHint from '../ui/TermHint.vue'
import WarningList from '../ui/WarningList.vue'
import AccountHoldingsDialog from './AccountHoldingsDialog.vue'
import ExercisePanel from './ExercisePanel.vue'
import ExplainPanel from './ExplainPanel.vue'
import HedgeDialog from './HedgeDialog.vue'
import HoldingsDialog from './HoldingsDialog.vue'
import LedgerDialog from './LedgerDialog.vue'
import { hedgeColumns } from './hedge-columns.ts'

const workstation = useWorkstation()
const lines = computed(() => workstation.book.hedges)
const today = computed(() => workstation.book.settings.valuationDate)
const due = computed(() => lines.value.filter(isDue))
const waiting = computed(() => lines.value.filter(({ complete }) => !complete).map(({ name }) => name))
const warnings = computed(() => [
  ...staleInputWarnings(staleBehind(lines.value)),
  ...lines.value.flatMap((line) => line.warnings),
  ...warningIf(
    waiting.value.length > 0 && !workstation.run,
    'hedge-unknown',
    `A trade on ${waiting.value.join(', ')} has no up-to-date valuation, so no order is proposed for that asset. Run the book, and fix any trade that fails.`,
  ),
  ...workstation.book.limits
    .filter(({ breached, kind }) => breached && kind === 'hedge')
    .map(({ label, used, limit }) =>
      warning('limit-breached', `${label} is over its limit: ${money(used)} against ${moneyWithCurrency(limit)}.`),
    ),
])

/** Null if an order's spot or exchange rate is not known. */
const grossNotional = computed(() => {
  const notionals = due.value.flatMap((line) => orderInBookCurrency(line, workstation.currency) ?? [])
  const sizes = notionals.map((notional) => times(notional, Math.sign(notional.amount)))
  return sizes.length === due.value.length ? totalOf(sizes, workstation.currency) : null
})
const whyNoOrder = computed(() => {
  if (lines.value.length === 0) return 'There is nothing to hedge yet. Book a trade first.'
  if (waiting.value.length === 0) return 'Every holding matches the optimal hedge. There is nothing to send.'
  return workstation.run
    ? 'The book is running. Its orders appear when the run ends.'
    : 'Run the book to see today’s orders.'
})

const booking = shallowRef<Partial<HedgeDraft>[]>()
const opened = ref<'ledger' | 'holdings' | 'accounts'>()
</script>

<template>
  <UnmodelledNotice />
  <div class="row">
    <p v-if="due.length > 0" class="answer spacer">
      <b>{{ counted(due.length, 'order') }}</b>{{
        grossNotional ? `, with a gross notional of ${moneyWithCurrency(grossNotional)},` : ''
      }}
      would bring the holdings to the optimal hedge.
    </p>
    <p v-else class="answer spacer">{{ whyNoOrder }}</p>
    <NButton
      :disabled="workstation.book.assets.length === 0"
      @click="booking = [{ assetId: lines[0]?.assetId ?? workstation.book.assets[0].id, date: today }]"
    >
      Enter a hedge
    </NButton>
    <NButton @click="opened = 'ledger'">Past hedges</NButton>
    <NButton @click="opened = 'holdings'">Hedge P&L</NButton>
    <NButton v-if="workstation.book.accounts.length > 0" @click="opened = 'accounts'">By account</NButton>
    <ExportButton
      v-if="lines.length > 0"
      :name="`Hedges ${today}`"
      :sheets="() => [hedgeSheet(lines, workstation.currency)]"
    />
    <NButton type="primary" :disabled="due.length === 0" @click="booking = due.map((line) => orderOf(line, today))">
      Book all…
    </NButton>
  </div>
  <WarningList :warnings="warnings" />
  <ExercisePanel />
  <PanelBox v-if="lines.length > 0" style="flex: none; max-height: 46vh">
    <DataTable label="Hedges" :columns="hedgeColumns(lines, workstation.currency)" :rows="lines">
      <template #Kind="{ row, column }">
        <TermHint :term="row.kind === 'currency' ? 'currencyHedge' : undefined">{{ column.text!(row) }}</TermHint>
      </template>
      <template #Actions="{ row }">
        <RowAction
          v-if="due.includes(row)"
          :aria-label="`Book the order in ${row.name}`"
          @click="booking = [orderOf(row, today)]"
        >
          Book…
        </RowAction>
      </template>
    </DataTable>
  </PanelBox>
  <ExplainPanel v-if="workstation.book.lastRun" />
  <HedgeDialog v-if="booking" :orders="booking" @close="booking = undefined" />
  <LedgerDialog v-if="opened === 'ledger'" @close="opened = undefined" />
  <AccountHoldingsDialog v-if="opened === 'accounts'" @close="opened = undefined" />
  <HoldingsDialog v-if="opened === 'holdings'" @close="opened = undefined" />
</template>
