<!-- The fills that a position is made of, newest first. -->
<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { fillFields } from '../../src-main/analyses/positions/tables.ts'
import { counted, plain } from '../../src-main/display/format.ts'
import { dealtAt, realizedNote, SIDE_NAMES } from '../../src-main/display/trade-fields.ts'
import { addQuantities } from '../../src-main/domain/average-cost.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import type { FillLine } from '../../src-main/domain/closing.ts'
import { sheetOf } from '../../src-main/display/fields.ts'
import ExportButton from '../shared/ExportButton.vue'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand, useUndoOffer } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import { columnsOf, type Column } from '../ui/table.ts'

const { trade } = defineProps<{ trade: TradeView }>()
const workstation = useWorkstation()
const router = useRouter()
const [attempt, offerUndo] = [useCommand(), useUndoOffer()]
const listed = useQuery(
  () => [trade.id, workstation.revision],
  () => call('trade.fills', { id: trade.id }),
)
const fills = computed(() => listed.data?.fills ?? [])
const columns = computed((): Column<FillLine>[] => [
  ...columnsOf(fillFields, { clip: 260, signed: ['Realized P&L'] })
    .filter(({ title, text }) => (title !== 'Time' && title !== 'Fees') || fills.value.some(text!))
    .map((column) =>
      column.title === 'Side'
        ? { ...column, tone: (row: FillLine) => (row.quantity > 0 ? 'buyer' : 'seller') }
        : column,
    ),
  { title: 'Actions' },
])

/** Says so if the position is on the other side without this fill, or was flat and is open again. */
function consequenceOf(fill: FillLine): string {
  const held = fills.value.findLast(({ after }) => after)?.after?.quantity ?? 0
  const left = fill.after ? addQuantities(held, -fill.quantity) : held
  if (left === 0 || left * held > 0) return ''
  return ` That ${held === 0 ? 'reopens' : 'reverses'} the position, which is now ${left > 0 ? 'long' : 'short'} ${plain(Math.abs(left))} units.`
}

async function remove(fill: FillLine): Promise<void> {
  const [{ id }, shownId, consequence] = [fill, trade.id, consequenceOf(fill)]
  const other = fills.value.find((one) => one.id !== id)
  if (!(await attempt(() => call('trade.delete', { id })))) return
  offerUndo(`Fill ${id} deleted.${consequence}`, () => call('trade.restore', { id }))
  if (id === shownId) await router.replace(other ? `/trade/${other.id}/fills` : '/book')
}
</script>

<template>
  <p class="answer">
    <template v-if="trade.state === 'ended'">{{ trade.reason }}</template>
    <template v-else>
      {{ SIDE_NAMES[trade.side] }} <b>{{ plain(trade.quantity) }}</b> units {{ dealtAt(trade) }}.{{
        realizedNote(trade)
      }}
    </template>
  </p>
  <PanelBox v-if="fills.length > 0" :title="counted(fills.length, 'fill')" style="min-height: 200px">
    <template #actions>
      <ExportButton :name="`Trade ${trade.id} fills`" :sheets="() => [sheetOf('Fills', fillFields, fills)]" />
    </template>
    <DataTable label="Fills" :columns="columns" :rows="fills.toReversed()">
      <template #Actions="{ row }">
        <RowAction v-if="!row.exercisedOn" :aria-label="`Edit fill ${row.id}`" @click="router.push(`/ticket/${row.id}`)"
          >Edit</RowAction
        >
        &nbsp;
        <RowAction :aria-label="`Delete fill ${row.id}`" @click="remove(row)">Delete</RowAction>
      </template>
    </DataTable>
  </PanelBox>
  <p v-else-if="listed.failure" class="empty">{{ listed.failure }}</p>
</template>
