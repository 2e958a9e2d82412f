<!-- The discount curve of the book or of a foreign currency, shown and entered as continuous zero rates. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import type { Curve } from '../../src-engine/market/curve.ts'
import { fixed, percent, plain } from '../../src-main/display/format.ts'
import { draftOf, type AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import DataTable from '../ui/DataTable.vue'
import { inRow } from '../ui/form.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { Column } from '../ui/table.ts'

type Pillar = { years: number; rate: number }

const { currency } = defineProps<{ currency?: AssetView }>()
const workstation = useWorkstation()
const curve = computed(() => (currency ? currency.discounting?.curve : workstation.book.settings.curve))
const date = computed(() => (currency ? currency.discounting?.date : workstation.book.settings.curveDate))
const title = computed(() => (currency ? `${currency.name} discount curve` : 'Discount curve'))
/** The path of the curve in the call that saves it. */
const field = computed(() => (currency ? 'asset.curve' : 'curve'))
const pillars = computed(() =>
  (curve.value?.discountFactors ?? [])
    .filter(([years]) => years > 0)
    .map(([years, factor]): Pillar => ({ years, rate: -Math.log(factor) / years })),
)
const factorOf = ({ years, rate }: Pillar) => Math.exp(-rate * years)
const columns: Column<Pillar>[] = [
  { title: 'Years', text: (row) => plain(Number(row.years.toFixed(3))) },
  { title: 'Zero rate', text: (row) => percent(row.rate, 3) },
  { title: 'Discount factor', text: (row) => fixed(factorOf(row), 6) },
]

const edited = ref<Partial<Pillar>[]>()
const edit = () =>
  (edited.value = pillars.value.length > 0 ? structuredClone(pillars.value) : [{ years: 1, rate: curve.value?.rate }])

async function save(): Promise<void> {
  const rows = edited.value as Pillar[]
  const badTerm = rows.findIndex(({ years }) => !(years > 0))
  if (rows.length > 1 && badTerm >= 0)
    throw InputError.at(`${field.value}.discountFactors[${badTerm}][0]`, 'must be above 0')
  const entered: Curve =
    rows.length === 1
      ? { rate: rows[0].rate ?? NaN }
      : { discountFactors: rows.map((row) => [row.years, factorOf(row)]) }
  if (currency) await call('asset.save', { id: currency.id, asset: { ...draftOf(currency), curve: entered } })
  else await call('book.configure', { curve: entered })
}
</script>

<template>
  <PanelBox :title="title">
    <template #actions
      ><NButton size="small" @click="edit">{{
        currency ? `Edit ${currency.name} curve` : 'Edit curve'
      }}</NButton></template
    >
    <p v-if="!curve" class="caution">
      Not set, so {{ currency ? `trades in ${currency.name} cannot be valued` : 'rates are taken as 0' }}.
    </p>
    <p v-else-if="curve.rate !== undefined">Flat at {{ percent(curve.rate, 3) }} a year</p>
    <template v-else>
      <p class="muted">
        {{ date ? `Imported, dated ${date}` : 'Set by hand' }}
      </p>
      <DataTable :label="title" :columns="columns" :rows="pillars" />
    </template>
    <FormDialog v-if="edited" :title="title" verb="Save" :width="440" :submit="save" @close="edited = undefined">
      <p class="muted">
        Zero rates, compounded continuously. One rate makes a flat curve. This curve overrides imported curves until the
        next import.
      </p>
      <div v-for="(row, i) in edited" :key="i" class="row" style="align-items: start">
        <FormField
          v-if="edited.length > 1"
          v-bind="inRow('Term', i, edited.length)"
          :name="`${field}.discountFactors[${i}][0]`"
          class="spacer"
        >
          <NumberInput v-model="row.years" :figures="6" unit="years" />
        </FormField>
        <FormField
          v-bind="inRow('Rate', i, edited.length)"
          :name="edited.length > 1 ? `${field}.discountFactors[${i}][1]` : `${field}.rate`"
          class="spacer"
        >
          <NumberInput v-model="row.rate" percent :figures="6" unit="% a year" />
        </FormField>
        <NButton
          v-if="edited.length > 1"
          text
          :aria-label="`Remove term ${i + 1}`"
          :class="{ 'beside-fields': i === 0 }"
          style="height: 28px"
          @click="edited.splice(i, 1)"
        >
          ✕
        </NButton>
      </div>
      <div><NButton text type="primary" @click="edited.push({})">Add a term</NButton></div>
    </FormDialog>
  </PanelBox>
</template>
