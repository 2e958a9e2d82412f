<!-- The book's currency and each foreign one behind its positions, with their rates. -->
<script setup lang="ts">
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import type { Curve } from '../../src-engine/market/curve.ts'
import { blankAsset, draftOf, type AssetDraft, type AssetView } from '../../src-main/domain/asset.ts'
import { currencyAsset } from '../../src-main/domain/currency.ts'
import type { NeedsLine } from '../../src-main/domain/needs.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import type { AutoFit } from './auto-fit.ts'
import { curveText, modelText, needOf, priceText } from './cells.ts'
import EntryInPlace from './EntryInPlace.vue'
import NeedCell from './NeedCell.vue'

type Row = NeedsLine & { asset?: AssetView; isOwn: boolean; curve?: Curve | null; curveDate?: string | null }

const { lines } = defineProps<{ lines: NeedsLine[]; fitter: AutoFit }>()
const workstation = useWorkstation()
const attempt = useCommand()

const rows = computed(() =>
  lines.map((line): Row => {
    const { assets, settings } = workstation.book
    const [asset, isOwn] = [currencyAsset(assets, line.name), line.name === settings.currency]
    const { curve, date } = isOwn ? { curve: settings.curve, date: settings.curveDate } : { ...asset?.discounting }
    return { ...line, asset, isOwn, curve, curveDate: date }
  }),
)
const columns = computed((): Column<Row>[] => [
  { title: 'Currency', words: true },
  { title: 'Interest rate', words: true },
  ...(lines.length > 1
    ? [
        { title: 'Exchange rate', term: 'exchangeRate' as const, words: true },
        { title: 'Model', words: true },
      ]
    : []),
])

/** A currency that the book does not have yet is added by its first figure. */
async function change({ name, asset }: Row, changes: Partial<AssetDraft>): Promise<void> {
  const before: AssetDraft = asset ? draftOf(asset) : { ...blankAsset(name), kind: 'currency' }
  await call('asset.save', { id: asset?.id, asset: { ...before, ...changes } })
  await workstation.refresh()
}
const setRate = (row: Row, rate: number) =>
  row.isOwn ? call('book.configure', { curve: { rate } }) : change(row, { curve: { rate } })
const setVolatility = (row: Row, vol: number) =>
  change(row, { model: { kind: 'garch', mu: 0, vol, alpha: 0, beta: 0 } })
</script>

<template>
  <DataTable label="What each currency needs" :columns="columns" :rows="rows" uncopyable>
    <template #Currency="{ row }">
      <RouterLink :to="`/market/${row.assetId ?? ''}`">{{ row.name }}</RouterLink>
      <span v-if="row.isOwn" class="muted"> (the book’s)</span>
    </template>
    <template #Interest="{ row }">
      <NeedCell :text="curveText(row.curve, row.curveDate)" :need="needOf(row, 'curve')">
        <EntryInPlace
          v-if="needOf(row, 'curve') || row.curve?.rate !== undefined"
          :key="row.name"
          :answered="!needOf(row, 'curve')"
          :label="`Interest rate of ${row.name}`"
          placeholder="Flat rate"
          unit="% a year"
          percent
          :save="(rate) => setRate(row, rate)"
        />
      </NeedCell>
    </template>
    <template #Exchange="{ row }">
      <NeedCell v-if="!row.isOwn" :text="priceText(row.asset)" :need="needOf(row, 'exchange-rate')">
        <EntryInPlace
          v-if="needOf(row, 'exchange-rate') || row.asset?.spotOverride"
          :key="row.name"
          :answered="!needOf(row, 'exchange-rate')"
          :label="`Exchange rate of ${row.name}`"
          :placeholder="`1 ${row.name} =`"
          :unit="workstation.currency"
          :save="(spotOverride) => change(row, { spotOverride })"
        />
        <RowAction
          v-if="row.asset?.spotOverride && row.asset.span"
          :aria-label="`Use the imported rate of ${row.name}`"
          @click="attempt(() => change(row, { spotOverride: null }))"
          >Use the imported rate</RowAction
        >
      </NeedCell>
    </template>
    <template #Model="{ row }">
      <span v-if="row.asset && fitter.current?.assetId === row.assetId" class="muted">{{
        fitter.current.activity
      }}</span>
      <NeedCell
        v-else-if="row.asset?.spot"
        :text="modelText(workstation.book.assets, row.asset, needOf(row, 'model'))"
        :need="needOf(row, 'model')"
      >
        <EntryInPlace
          v-if="needOf(row, 'model') && !row.asset.model"
          :key="row.name"
          :label="`Volatility of ${row.name}`"
          placeholder="Volatility"
          unit="%"
          percent
          :save="(vol) => setVolatility(row, vol)"
        />
        <RowAction
          v-else-if="needOf(row, 'model')"
          :aria-label="`Fit ${row.name}`"
          @click="attempt(() => fitter.fit(row.asset!))"
          >Fit again</RowAction
        >
      </NeedCell>
    </template>
  </DataTable>
</template>
