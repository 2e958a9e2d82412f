<!-- What the hedges on record have earned so far, with their dividends, funding and fees. -->
<script setup lang="ts">
import { computed } from 'vue'
import { moneyField, numberField, textField, type Field } from '../../src-main/display/fields.ts'
import { moneyWithCurrency, units } from '../../src-main/display/format.ts'
import type { HoldingLine } from '../../src-main/domain/hedges.ts'
import { minus, plus, times, totalOf, type Money } from '../../src-main/domain/money.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import DialogBox from '../ui/DialogBox.vue'
import { columnsOf } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'

defineEmits<{ close: [] }>()
const workstation = useWorkstation()
const holdings = useQuery(
  () => workstation.revision,
  () => call('hedge.holdings', {}),
)
const total = computed(() => totalOf(holdings.data?.map(({ pnl }) => pnl) ?? [], workstation.currency))

const warnings = computed(() => workstation.book.hedges.flatMap((line) => line.warnings))
/** A holding with no exchange rate is left out of the P&L, and shows a dash rather than 0. */
const ifConverted = (of: (row: HoldingLine) => Money) => (row: HoldingLine) =>
  workstation.book.hedges.some(({ assetId, exchangeRate }) => assetId === row.assetId && exchangeRate === null)
    ? null
    : of(row)

const fields: Field<HoldingLine>[] = [
  textField('Asset', (row) => row.name),
  numberField('Held', (row) => row.held, units, { unit: 'units', term: 'held' }),
  moneyField(
    'Price moves',
    ifConverted((row) => plus(minus(minus(row.pnl, row.dividends), row.funding), row.fees)),
  ),
  moneyField(
    'Dividends',
    ifConverted((row) => row.dividends),
    { term: 'hedgeDividends' },
  ),
  moneyField(
    'Funding',
    ifConverted((row) => row.funding),
    { term: 'hedgeFunding' },
  ),
  moneyField(
    'Fees',
    ifConverted((row) => times(row.fees, -1)),
  ),
  moneyField(
    'P&L',
    ifConverted((row) => row.pnl),
  ),
]
const shownFields = computed(() =>
  fields.filter(({ title }) => title !== 'Fees' || holdings.data?.some(({ fees }) => fees.amount !== 0)),
)
</script>

<template>
  <DialogBox title="Hedge P&L" :width="760" @close="$emit('close')">
    <div v-if="holdings.data?.length" class="stack">
      <p class="answer">
        The hedges on record have a P&L of <b>{{ moneyWithCurrency(total) }}</b> up to
        {{ workstation.book.settings.valuationDate }}.
      </p>
      <WarningList :warnings="warnings" />
      <DataTable
        label="Hedge P&L"
        :columns="columnsOf(shownFields, { sortable: true, signed: ['P&L'] })"
        :rows="holdings.data"
        style="max-height: 65vh"
      />
    </div>
    <p v-else-if="!holdings.loading" class="empty">{{ holdings.failure || 'No hedge is on record.' }}</p>
  </DialogBox>
</template>
