<!-- Each asset behind the book's positions, with its price, history, model and dividends. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { RouterLink } from 'vue-router'
import { draftOf, hasClosesToFit, type AssetDraft, type AssetView } from '../../src-main/domain/asset.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import type { NeedsLine } from '../../src-main/domain/needs.ts'
import ProxyDialog from '../market/ProxyDialog.vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import type { AutoFit } from './auto-fit.ts'
import { dividendText, historyText, modelText, needOf, priceText, useText } from './cells.ts'
import EntryInPlace from './EntryInPlace.vue'
import NeedCell from './NeedCell.vue'

type Row = NeedsLine & { asset: AssetView }

const { lines } = defineProps<{ lines: NeedsLine[]; fitter: AutoFit }>()
const workstation = useWorkstation()
const attempt = useCommand()
const borrower = ref<AssetView>()

const assetOf = (id: number | null) => workstation.book.assets.find((asset) => asset.id === id)!
const rows = computed(() => lines.map((line): Row => ({ ...line, asset: assetOf(line.assetId) })))
const columns: Column<Row>[] = [
  { title: 'Asset', words: true },
  { title: 'Position', words: true, text: useText, tone: () => 'muted' },
  ...['History', 'Price', 'Model', 'Dividends'].map((title) => ({ title, words: true })),
]

/** Each change starts from the one before it, as leaving one field and clicking beside it are two changes at once. */
let saved: Promise<unknown> = Promise.resolve()
function change({ id }: AssetView, changes: Partial<AssetDraft>): Promise<unknown> {
  const save = () =>
    call('asset.save', { id, asset: { ...draftOf(assetOf(id)), ...changes } }).then(workstation.refresh)
  return (saved = saved.then(save, save))
}
const setYield = (asset: AssetView, dividendYield: number) =>
  change(asset, { dividendYield, dividendSource: dividendYield === 0 ? 'none' : 'auto' })

const hasTypedYield = ({ dividends, dividendSource }: AssetView) =>
  dividends.source === 'yield' || dividendSource === 'none'
const canFit = (asset: AssetView) => hasClosesToFit(asset, workstation.book.settings)
const mayBorrow = ({ asset, trades, held }: Row) => Boolean(asset.proxy) || (!asset.model && (trades > 0 || held !== 0))
</script>

<template>
  <DataTable label="What each asset needs" :columns="columns" :rows="rows" uncopyable>
    <template #Asset="{ row }">
      <RouterLink :to="`/market/${row.assetId}`" class="clipped" style="max-width: 120px" :title="row.name">{{
        row.name
      }}</RouterLink>
    </template>
    <template #Price="{ row }">
      <NeedCell :text="priceText(row.asset)" :need="needOf(row, 'price')">
        <EntryInPlace
          v-if="needOf(row, 'price') || row.asset.spotOverride"
          :key="row.name"
          :answered="!needOf(row, 'price')"
          :label="`Spot of ${row.name}`"
          placeholder="Spot"
          :unit="currencyOf(row.asset, workstation.book.settings)"
          :save="(spotOverride) => change(row.asset, { spotOverride })"
        />
        <RowAction
          v-if="row.asset.spotOverride && row.asset.span"
          :aria-label="`Use the close of ${row.name}`"
          @click="attempt(() => change(row.asset, { spotOverride: null }))"
          >Use its close</RowAction
        >
      </NeedCell>
    </template>
    <template #History="{ row }">
      <NeedCell :text="historyText(row.asset)" :need="needOf(row, 'history')" :marked="!row.asset.span" />
    </template>
    <template #Model="{ row }">
      <span v-if="fitter.current?.assetId === row.assetId" class="muted">{{ fitter.current.activity }}</span>
      <NeedCell
        v-else
        :text="modelText(workstation.book.assets, row.asset, needOf(row, 'model'))"
        :need="needOf(row, 'model')"
        :marked="Boolean(row.asset.proxy)"
      >
        <RowAction v-if="mayBorrow(row)" :aria-label="`Borrow a model for ${row.name}`" @click="borrower = row.asset">
          {{ row.asset.proxy ? 'Change' : 'Borrow…' }}
        </RowAction>
        <RowAction
          v-if="canFit(row.asset) && (row.asset.proxy || (row.asset.fit && needOf(row, 'model')))"
          :aria-label="`Fit ${row.name}`"
          @click="attempt(() => fitter.fit(row.asset))"
          >{{ row.asset.proxy ? 'Fit its own' : 'Fit again' }}</RowAction
        >
      </NeedCell>
    </template>
    <template #Dividends="{ row }">
      <NeedCell :text="dividendText(row.asset, needOf(row, 'dividends'))" :need="needOf(row, 'dividends')">
        <template v-if="needOf(row, 'dividends') || hasTypedYield(row.asset)">
          <EntryInPlace
            :key="row.name"
            :answered="!needOf(row, 'dividends')"
            :label="`Dividend yield of ${row.name}`"
            placeholder="Yield"
            unit="% a year"
            percent
            :save="(value) => setYield(row.asset, value)"
          />
          <RowAction
            v-if="needOf(row, 'dividends')"
            :aria-label="`${row.name} pays no dividends`"
            @click="attempt(() => setYield(row.asset, 0))"
            >Pays none</RowAction
          >
        </template>
      </NeedCell>
    </template>
  </DataTable>
  <ProxyDialog v-if="borrower" :asset="borrower" @close="borrower = undefined" />
</template>
