<!-- Lists a file's price histories or chains, and lets the user choose the asset for each. -->
<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { computed, ref, watch, watchEffect } from 'vue'
import { count, price } from '../../src-main/display/format.ts'
import type {
  ChainSummary,
  ChosenSeries,
  FileSummary,
  ImportEffect,
  SeriesSummary,
} from '../../src-main/domain/import.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table.ts'
import TextInput from '../ui/TextInput.vue'
import { describeEffect } from './effects.ts'

type Row = SeriesSummary & ChainSummary & { index: number; wanted: boolean; saveAs: string }

const { summary, effects } = defineProps<{
  summary: Extract<FileSummary, { series: unknown }>
  effects: ImportEffect[]
}>()
const chosen = defineModel<ChosenSeries>({ required: true })
const workstation = useWorkstation()

const rows = ref<Row[]>([])
const isKnown = (name: string) =>
  workstation.book.assets.some((asset) => !asset.simulated && asset.name.toLowerCase() === name.toLowerCase())
watch(
  () => summary.series,
  (series) => {
    rows.value = series.map((one, index) => {
      const earlier = rows.value.find(({ name }) => name === one.name)
      const { wanted = series.length === 1 || isKnown(one.name), saveAs = one.name.slice(0, 60) } = earlier ?? {}
      return { ...one, index, wanted, saveAs } as Row
    })
  },
  { immediate: true },
)
watchEffect(
  () => (chosen.value = rows.value.filter((row) => row.wanted).map(({ index, saveAs }) => ({ index, name: saveAs }))),
)

const COLUMNS_BY_KIND: Record<typeof summary.kind, Column<Row>[]> = {
  prices: [
    { title: 'Closes', text: (row) => count(row.rows) },
    { title: 'From', text: (row) => row.firstDate },
    { title: 'First', text: (row) => price(row.firstClose) },
    { title: 'To', text: (row) => row.lastDate },
    { title: 'Last', text: (row) => price(row.lastClose) },
  ],
  chain: [
    { title: 'Contracts', words: true, text: (row) => row.roots.join(', ') },
    {
      title: 'Quoted',
      text: ({ days, firstDate, lastDate }) => (days > 1 ? `${days} days, ${firstDate} to ${lastDate}` : lastDate),
    },
    { title: 'Spot', text: (row) => price(row.spot) },
    { title: 'Expiries', text: (row) => count(row.expiries.length) },
    { title: 'Quotes', text: (row) => count(row.quotes) },
    { title: 'Two-sided', text: (row) => count(row.twoSided) },
  ],
}
const columns = computed((): Column<Row>[] => [
  { title: 'Series', words: true },
  { title: 'Save as', words: true },
  ...COLUMNS_BY_KIND[summary.kind],
  {
    title: 'Effect',
    words: true,
    text({ wanted, saveAs }) {
      const effect = effects.find(({ name }) => name === saveAs.trim())
      return wanted && effect ? describeEffect(effect) : ''
    },
  },
])
</script>

<template>
  <p v-if="rows.length > 1" class="muted">
    Tick the series to import, or select
    <NButton text type="primary" @click="rows.forEach((row) => (row.wanted = true))">
      all {{ count(rows.length) }} </NButton
    >.
  </p>
  <DataTable label="Series in the file" :columns="columns" :rows="rows" uncopyable style="max-height: 48vh">
    <template #Series="{ row }">
      <NCheckbox v-model:checked="row.wanted">
        <span class="clipped" style="max-width: 170px">{{ row.name }}</span>
      </NCheckbox>
    </template>
    <template #Save="{ row }">
      <TextInput v-model="row.saveAs" :label="`Save ${row.name} as`" :disabled="!row.wanted" style="width: 150px" />
    </template>
  </DataTable>
</template>
