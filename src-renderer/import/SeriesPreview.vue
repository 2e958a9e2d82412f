<!-- Lists a file's price histories, chains or lists of dividends and splits, and lets the user choose the asset for each. -->
<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { computed, ref, watch, watchEffect } from 'vue'
import { count, plain, price } from '../../src-main/display/format.ts'
import { majorOf } from '../../src-main/domain/currency.ts'
import type {
  ChainSummary,
  ChosenSeries,
  FileSummary,
  ImportEffect,
  SeriesSummary,
} from '../../src-main/domain/import.ts'
import { splitName } from '../../src-main/domain/splits.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table.ts'
import TextInput from '../ui/TextInput.vue'
import { usedCurrencies } from './answers.ts'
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
/** Whether a pair gives the rate of a foreign currency that the book uses. Every pair of a table shares its base. */
function isUsed({ name, pair }: { name: string; pair?: string }): boolean {
  const used = usedCurrencies(workstation.book).map((code) => majorOf(code).code)
  const sides = pair?.split('/') ?? []
  return sides.includes(name) && name !== used[0]
    ? used.includes(name)
    : sides.some((code) => used.lastIndexOf(code) > 0 && code !== used[0])
}
/** In a table of rates, the column of the book's own currency gives the rate of the table's base. */
function usualName({ name, pair }: { name: string; pair?: string }): string {
  const other = name === workstation.book.settings.currency && pair?.split('/').find((code) => code !== name)
  return other || name.slice(0, 60)
}
watch(
  () => summary.series,
  (series) => {
    rows.value = series.map((one, index) => {
      const earlier = rows.value.find(({ name }) => name === one.name)
      const { wanted = series.length === 1 || isKnown(one.name) || isUsed(one), saveAs = usualName(one) } =
        earlier ?? {}
      return { ...one, index, wanted, saveAs } as Row
    })
  },
  { immediate: true },
)
watchEffect(
  () => (chosen.value = rows.value.filter((row) => row.wanted).map(({ index, saveAs }) => ({ index, name: saveAs }))),
)

const effectsOf = ({ index, wanted }: Row) => (wanted ? effects.filter(({ series }) => series === index) : [])

/** These columns show only if some series fills them. */
const STATED: Column<Row>[] = [
  { title: 'Pair', words: true, text: (row) => row.pair ?? '' },
  { title: 'Currency', words: true, text: (row) => row.currency ?? '' },
  { title: 'Dividends', text: ({ dividends = [] }) => (dividends.length > 0 ? count(dividends.length) : '') },
  {
    title: 'Splits',
    words: true,
    text: ({ splits = [] }) =>
      splits.length > 0
        ? `${splitName(splits.at(-1)!.ratio)} on ${splits.at(-1)!.exDate}${splits.length > 1 ? ` and ${splits.length - 1} earlier` : ''}`
        : '',
  },
  {
    title: 'Stored as',
    words: true,
    text: (row) =>
      effectsOf(row)
        .flatMap(({ latest }) => latest ?? [])
        .join('; '),
  },
]
const DIVIDEND_COLUMNS: Column<Row>[] = [
  { title: 'From', text: (row) => row.dividends![0]?.exDate ?? '' },
  { title: 'To', text: (row) => row.dividends!.at(-1)?.exDate ?? '' },
  { title: 'Last dividend', text: (row) => (row.dividends!.length > 0 ? plain(row.dividends!.at(-1)!.amount) : '') },
]
const COLUMNS_BY_KIND: Record<typeof summary.kind, Column<Row>[]> = {
  dividends: DIVIDEND_COLUMNS,
  splits: [],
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
  ...STATED.filter(({ text }) => rows.value.some((row) => text!(row))),
  {
    title: 'Effect',
    words: true,
    text: (row) => (effectsOf(row).length > 0 ? describeEffect(effectsOf(row)[0]) : ''),
  },
])
/** A series' effects after its first, such as those on a history's dividends and splits. */
const further = computed(() => rows.value.flatMap((row) => effectsOf(row).slice(1)))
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
  <p v-for="effect in further.slice(0, 6)" :key="effect.name">
    <b>{{ effect.name }}:</b> {{ describeEffect(effect) }}.
  </p>
</template>
