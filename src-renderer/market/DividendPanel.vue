<!-- The dividends that pricing uses, and the record of those paid. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { price } from '../../src-main/display/format.ts'
import { draftOf, type AssetView } from '../../src-main/domain/asset.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import { dividendsShown, type Dividend } from '../../src-main/domain/dividends.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand, useDeletion } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'

const { asset, record } = defineProps<{ asset: AssetView; record: Dividend[] }>()
const emit = defineEmits<{ changed: []; edit: [] }>()
const workstation = useWorkstation()
const attempt = useCommand()
const deletion = useDeletion()
const adding = ref<{ exDate: string; amount?: number }>()
const showingAll = ref(false)

const RECENT = 4

const currency = computed(() => currencyOf(asset, workstation.book.settings))
const coming = computed(() => dividendsShown(asset.dividends, workstation.book.settings.valuationDate))
const paid = computed(() => record.slice(showingAll.value ? 0 : -RECENT).reverse())
const columns = (title: string): Column<Dividend>[] => [
  { title, words: true, text: (row) => row.exDate },
  { title: 'Amount', unit: currency.value, text: (row) => price(row.amount) },
]

const set = (exDate: string, amount: number | null) =>
  call('dividend.set', { assetId: asset.id, exDate, amount }).then(() => emit('changed'))
const remove = ({ exDate, amount }: Dividend) =>
  deletion(
    `The dividend of ${exDate}`,
    () => set(exDate, null),
    () => set(exDate, amount),
  )
const stateNone = () =>
  attempt(() => call('asset.save', { id: asset.id, asset: { ...draftOf(asset), dividendSource: 'none' } }))
</script>

<template>
  <PanelBox title="Dividends">
    <template #actions>
      <NButton v-if="asset.dividends.source === 'missing'" size="small" @click="stateNone">It pays none</NButton>
      <NButton size="small" @click="emit('edit')">Choose the source</NButton>
      <NButton size="small" @click="adding = { exDate: '' }">Record a dividend</NButton>
    </template>
    <p :class="{ caution: asset.dividends.source === 'missing' }">
      {{ asset.dividends.basis }}
      <template v-if="asset.dividends.source === 'missing'">Trades on it are priced with no dividends.</template>
    </p>
    <div v-if="coming.length + record.length > 0" class="halves" style="align-items: start; column-gap: 40px">
      <DataTable
        v-if="coming.length > 0"
        label="Dividends to come"
        :columns="columns('Ex-date to come')"
        :rows="coming"
      />
      <div v-if="record.length > 0">
        <DataTable
          label="Dividends on record"
          :columns="[...columns('Ex-date on record'), { title: 'Actions' }]"
          :rows="paid"
        >
          <template #Actions="{ row }">
            <RowAction :aria-label="`Delete the dividend of ${row.exDate}`" @click="remove(row)">Delete</RowAction>
          </template>
        </DataTable>
        <RowAction v-if="record.length > RECENT" @click="showingAll = !showingAll">
          {{ showingAll ? `Show the last ${RECENT}` : `Show all ${record.length}` }}
        </RowAction>
      </div>
    </div>
    <FormDialog
      v-if="adding"
      :title="`Record a dividend of ${asset.name}`"
      verb="Record"
      :width="420"
      :submit="() => set(adding!.exDate, adding!.amount ?? NaN)"
      @close="adding = undefined"
    >
      <div class="fields" style="--columns: 2">
        <FormField label="Ex-date" name="exDate"><DateInput v-model="adding.exDate" /></FormField>
        <FormField label="Amount for one share" name="amount"
          ><NumberInput v-model="adding.amount" :unit="currency"
        /></FormField>
      </div>
    </FormDialog>
  </PanelBox>
</template>
