<!-- An asset's splits, official settlement prices and adjusted roots. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { moment, plain, price } from '../../src-main/display/format.ts'
import type { AssetRecords, AssetView } from '../../src-main/domain/asset.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import type { Deliverable, SettlementPrice } from '../../src-main/domain/listed-contracts.ts'
import { splitName, type SplitRecord } from '../../src-main/domain/splits.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import { useCommand, useDeletion } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import TextInput from '../ui/TextInput.vue'
import SplitDialog from './SplitDialog.vue'

const { asset, records } = defineProps<{ asset: AssetView; records: AssetRecords }>()
const emit = defineEmits<{ changed: [] }>()
const workstation = useWorkstation()
const attempt = useCommand()
const deletion = useDeletion()

const splitting = ref(false)
const settlement = ref<SettlementPrice>()
const deliverable = ref<Deliverable>()
const currency = computed(() => currencyOf(asset, workstation.book.settings))
const changed = () => emit('changed')

const addSettlement = () =>
  (settlement.value = { assetId: asset.id, date: workstation.book.settings.valuationDate, on: 'open', price: NaN })
const setSettlement = (row: SettlementPrice, price: number | null = row.price ?? NaN) =>
  call('settlement.set', { ...row, price }).then(changed)
const deleteSettlement = (row: SettlementPrice) =>
  deletion(
    `The settlement price of ${row.date}`,
    () => setSettlement(row, null),
    () => setSettlement(row),
  )

const addDeliverable = () =>
  (deliverable.value = { root: `${asset.name}1`, assetId: asset.id, shares: NaN, cash: 0, multiplier: 100 })
const setDeliverable = (row: Deliverable) => call('deliverable.set', { ...row }).then(changed)
const deleteDeliverable = (row: Deliverable) =>
  deletion(
    row.root,
    () => call('deliverable.delete', { root: row.root }).then(changed),
    () => setDeliverable(row),
  )

const splitColumns: Column<SplitRecord>[] = [
  {
    title: 'Split',
    words: true,
    text: (row) => splitName(row.ratio),
    tone: (row) => (row.undoneAt ? 'muted' : undefined),
  },
  { title: 'Ex-date', words: true, text: (row) => row.exDate },
  { title: 'Earlier closes', words: true, text: (row) => (row.restatedFrom ? 'Came adjusted' : 'Came as traded') },
  {
    title: 'Recorded',
    words: true,
    clip: 320,
    text: (row) => `${moment(row.recordedAt)} · ${row.cause}`,
    tone: () => 'muted',
  },
  { title: 'Actions' },
]
const settlementColumns: Column<SettlementPrice>[] = [
  { title: 'Settlement day', words: true, text: (row) => row.date },
  { title: 'For contracts on', words: true, text: (row) => `The ${row.on}` },
  { title: 'Official price', text: (row) => price(row.price) },
  { title: 'Actions' },
]
const deliverableColumns: Column<Deliverable>[] = [
  { title: 'Adjusted root', words: true, text: (row) => row.root },
  { title: 'Shares delivered', text: (row) => plain(row.shares) },
  { title: 'Cash delivered', text: (row) => price(row.cash) },
  { title: 'Multiplier', text: (row) => plain(row.multiplier) },
  { title: 'Actions' },
]
</script>

<template>
  <PanelBox :title="asset.kind === 'spot' ? 'Splits and settlement' : 'Settlement'">
    <template #actions>
      <NButton v-if="asset.kind === 'spot'" size="small" @click="splitting = true">Record a split</NButton>
      <NButton size="small" @click="addSettlement">Enter a settlement price</NButton>
      <NButton v-if="asset.kind === 'spot'" size="small" @click="addDeliverable">Add an adjusted root</NButton>
    </template>
    <DataTable
      v-if="records.splits.length > 0"
      label="Splits"
      :columns="splitColumns"
      :rows="records.splits"
      uncopyable
    >
      <template #Actions="{ row }">
        <span v-if="row.undoneAt" class="muted">Undone {{ moment(row.undoneAt) }}</span>
        <RowAction
          v-else
          :aria-label="`Undo the split of ${row.exDate}`"
          @click="attempt(() => call('split.undo', { id: row.id }))"
          >Undo</RowAction
        >
      </template>
    </DataTable>
    <DataTable
      v-if="records.settlements.length > 0"
      label="Settlement prices"
      :columns="settlementColumns"
      :rows="records.settlements"
      uncopyable
    >
      <template #Actions="{ row }">
        <RowAction :aria-label="`Delete the settlement price of ${row.date}`" @click="deleteSettlement(row)"
          >Delete</RowAction
        >
      </template>
    </DataTable>
    <DataTable
      v-if="records.deliverables.length > 0"
      label="Adjusted roots"
      :columns="deliverableColumns"
      :rows="records.deliverables"
      uncopyable
    >
      <template #Actions="{ row }">
        <RowAction :aria-label="`Change ${row.root}`" @click="deliverable = { ...row }">Change</RowAction>
        &nbsp;
        <RowAction :aria-label="`Delete ${row.root}`" @click="deleteDeliverable(row)">Delete</RowAction>
      </template>
    </DataTable>

    <SplitDialog v-if="splitting" :asset="asset" @close="splitting = false" />
    <FormDialog
      v-if="settlement"
      :title="`Official settlement price of ${asset.name}`"
      verb="Save"
      :width="520"
      :submit="() => setSettlement(settlement!)"
      @close="settlement = undefined"
    >
      <div class="fields">
        <FormField label="Day" name="date"><DateInput v-model="settlement.date" /></FormField>
        <FormField label="For contracts on">
          <ChoiceInput v-model="settlement.on" :options="['open', 'close'] as const" :text="(on) => `The ${on}`" />
        </FormField>
        <FormField label="Price" name="price"><NumberInput v-model="settlement.price" :unit="currency" /></FormField>
      </div>
    </FormDialog>
    <FormDialog
      v-if="deliverable"
      title="What one adjusted contract delivers"
      verb="Save"
      :width="440"
      :submit="() => setDeliverable(deliverable!)"
      @close="deliverable = undefined"
    >
      <div class="fields" style="--columns: 2">
        <FormField label="Root" name="root"><TextInput v-model="deliverable.root" /></FormField>
        <FormField label="Multiplier" name="multiplier" help="What the strike and the premium are multiplied by."
          ><NumberInput v-model="deliverable.multiplier"
        /></FormField>
        <FormField :label="`Shares of ${asset.name}`" name="shares"
          ><NumberInput v-model="deliverable.shares"
        /></FormField>
        <FormField label="Cash" name="cash"><NumberInput v-model="deliverable.cash" :unit="currency" /></FormField>
      </div>
    </FormDialog>
  </PanelBox>
</template>
