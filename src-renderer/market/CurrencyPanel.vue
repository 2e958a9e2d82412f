<!-- The currencies that the book uses. Those that an import merely brought along are behind a link. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { exchangeRateText } from '../../src-main/display/market.ts'
import { blankAsset, type AssetView } from '../../src-main/domain/asset.ts'
import { currencyAsset, currencyGaps, isForeign, majorOf } from '../../src-main/domain/currency.ts'
import { staleClose } from '../../src-main/domain/stale-inputs.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import AssetDialog from './AssetDialog.vue'

const { current } = defineProps<{ current?: AssetView }>()
const emit = defineEmits<{ show: [id: number] }>()
const workstation = useWorkstation()
const showingAll = ref(false)
const adding = ref<string>()

const LACKS: Record<string, string> = {
  'no-exchange-rate': 'No rate',
  'no-currency-curve': 'No curve',
  'no-currency-model': 'Not fitted',
}

const all = computed(() => {
  const { assets, trades, settings } = workstation.book
  const named = [...assets, ...trades].flatMap(({ currency }) => currency ?? [])
  const needed = new Set(
    [...new Set(named)].filter((code) => isForeign(code, settings)).map((code) => majorOf(code).code),
  )
  const held = assets.filter(({ kind }) => kind === 'currency').map(({ name }) => name)
  return [...new Set([...needed, ...held])].sort().map((code) => {
    const asset = currencyAsset(assets, code)
    const isUsed = needed.has(code) || Boolean(asset?.model || asset?.discounting || asset?.spotOverride)
    const lack =
      LACKS[currencyGaps(workstation.book, code)[0]?.code] ??
      (staleClose(asset!, settings).length > 0 ? 'Stale' : undefined)
    return { code, asset, isUsed, lack }
  })
})
type Row = (typeof all.value)[number]
const unused = computed(() => all.value.filter(({ isUsed }) => !isUsed).length)
const rows = computed(() => all.value.filter(({ isUsed, asset }) => isUsed || showingAll.value || asset === current))

const columns = computed((): Column<Row>[] => [
  { title: 'Currency', words: true, text: (row) => row.code },
  {
    title: `In ${workstation.currency}`,
    term: 'exchangeRate',
    text: (row) => exchangeRateText(row.asset?.spot?.value),
  },
  {
    title: 'State',
    text: ({ isUsed, lack }) => (isUsed ? (lack ?? 'Ready') : 'Unused'),
    tone: ({ isUsed, lack }) => (isUsed && lack ? 'caution' : 'muted'),
  },
])
const open = ({ asset, code }: Row) => (asset ? emit('show', asset.id) : (adding.value = code))
</script>

<template>
  <PanelBox title="Currencies">
    <template #actions><NButton size="small" @click="adding = ''">Add a currency</NButton></template>
    <DataTable
      v-if="rows.length > 0"
      label="Currencies"
      :columns="columns"
      :rows="rows"
      :is-current="(row) => Boolean(current) && row.asset === current"
      uncopyable
      @open="open"
    />
    <p v-else class="muted">Everything is in {{ workstation.currency }}.</p>
    <div v-if="unused > 0">
      <RowAction @click="showingAll = !showingAll">{{ showingAll ? 'Hide' : 'Show' }} {{ unused }} unused</RowAction>
    </div>
    <AssetDialog
      v-if="adding !== undefined"
      :blank="{ ...blankAsset(adding), kind: 'currency' }"
      @saved="emit('show', $event)"
      @close="adding = undefined"
    />
  </PanelBox>
</template>
