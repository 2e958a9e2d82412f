<!-- The bought options to exercise today, and the sold ones to expect assigned. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { EXERCISE_WORDS } from '../../src-main/display/exercise.ts'
import { plain, price } from '../../src-main/display/format.ts'
import type { ExerciseLine } from '../../src-main/domain/exercise.ts'
import ExerciseDialog from '../shared/ExerciseDialog.vue'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'

const workstation = useWorkstation()
const recordingId = ref<number>()
const recording = computed(() => workstation.book.trades.find(({ id }) => id === recordingId.value))

const perUnit = { unit: '/unit', currency: (row: ExerciseLine) => row.currency }
const columns: Column<ExerciseLine>[] = [
  { title: 'No.', text: (row) => String(row.tradeId), tone: () => 'muted' },
  { title: 'Trade', words: true, clip: 300, text: (row) => row.title },
  { title: 'Advice', words: true, text: (row) => EXERCISE_WORDS[row.action].advice, tone: () => 'caution' },
  { title: 'Quantity', unit: 'units', text: (row) => plain(row.quantity) },
  { title: 'Exercise value', term: 'exerciseValue', ...perUnit, text: (row) => price(row.exerciseValue) },
  { title: 'Continuation', term: 'continuationValue', ...perUnit, text: (row) => price(row.continuationValue) },
  {
    title: 'Delivery',
    term: 'delivery',
    text: ({ delivery }) =>
      delivery === null ? 'Cash' : `${delivery > 0 ? 'Receive' : 'Deliver'} ${plain(Math.abs(delivery))}`,
  },
  { title: 'Actions' },
]
</script>

<template>
  <PanelBox
    v-if="workstation.book.exercises.length > 0"
    title="Exercise and assignment today"
    style="flex: none; max-height: 30vh"
  >
    <template #actions><span class="muted">Record these first: they change the orders below.</span></template>
    <DataTable
      label="Exercise and assignment today"
      :columns="columns"
      uncopyable
      :rows="workstation.book.exercises"
      @open="({ tradeId }) => $router.push(`/trade/${tradeId}/exercise`)"
    >
      <template #Actions="{ row }">
        <RowAction
          :aria-label="`Record the ${EXERCISE_WORDS[row.action].event} of trade ${row.tradeId}`"
          @click.stop="recordingId = row.tradeId"
        >
          Record…
        </RowAction>
      </template>
    </DataTable>
  </PanelBox>
  <ExerciseDialog v-if="recording" :trade="recording" @close="recordingId = undefined" />
</template>
