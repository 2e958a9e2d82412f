<script setup lang="ts">
import { computed } from 'vue'
import type { Quote, Trade } from '../../src-main/api/trade.ts'
import { fixed, money } from '../../src-main/charts/format.ts'
import { useWorkstation } from '../app/store.ts'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table.ts'

const { quote, position } = defineProps<{ quote: Quote; position: Pick<Trade, 'side' | 'quantity'> }>()
const workstation = useWorkstation()

const rows = computed(() =>
  quote.job.market.assets.map(({ name, spot }, m) => {
    const ratio = quote.result[position.side === 'seller' ? 'hedgeRatios' : 'buyerHedgeRatios'][m]
    const held = position.quantity * ratio
    return {
      name,
      ratio,
      error: quote.result.standardErrors.hedgeRatios[m],
      units: held * quote.assetUnits[m],
      worth: held * spot,
    }
  }),
)
const columns = computed((): Column<(typeof rows.value)[number]>[] => [
  { title: 'Hedge today', words: true, text: (row) => `${row.units < 0 ? 'Short' : 'Long'} ${row.name}` },
  { title: 'Holding', unit: 'units of the asset', text: (row) => fixed(row.units, Math.abs(row.units) < 1000 ? 2 : 0) },
  { title: 'Worth', unit: workstation.currency, text: (row) => money(row.worth) },
  { title: 'Hedge ratio', term: 'hedgeRatio', text: (row) => fixed(row.ratio, 4) },
  { title: '± error', term: 'standardError', text: (row) => fixed(row.error, 4), tone: () => 'muted' },
])
</script>

<template>
  <DataTable label="Today’s hedge" :columns="columns" :rows="rows" />
</template>
