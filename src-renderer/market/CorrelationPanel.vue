<script setup lang="ts">
import { computed, ref } from 'vue'
import { count, percent } from '../../src-main/display/format.ts'
import { correlationBetween, type AssetView } from '../../src-main/domain/asset.ts'
import { correlationWarnings } from '../../src-main/domain/correlation-warnings.ts'
import { majorOf } from '../../src-main/domain/currency.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import { useCommand } from '../ui/commands.ts'
import DataTable from '../ui/DataTable.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'

const { asset } = defineProps<{ asset: AssetView }>()
const workstation = useWorkstation()
const attempt = useCommand()

const ownCurrency = computed(() => asset.currency && majorOf(asset.currency).code)
const rows = computed(() =>
  workstation.book.assets
    .filter(
      (other) =>
        other.id !== asset.id && (other.kind !== 'currency' || other.model || other.name === ownCurrency.value),
    )
    .map(({ id, name }) => ({
      name,
      ...correlationBetween(workstation.book.correlations, asset.id, id),
      assetIds: [asset.id, id] as [number, number],
    })),
)
type Row = (typeof rows.value)[number]

const warnings = computed(() => {
  const { correlations, assets, settings } = workstation.book
  return correlations
    .filter(({ assetIds }) => assetIds.includes(asset.id))
    .flatMap((pair) => correlationWarnings(pair, { assets, settings }))
})

function sourceOf({ noise, measured, borrowed, proxied, assetIds }: Row): string {
  if (borrowed) return 'The future moves as its underlying'
  const isLoan = workstation.book.assets.some(
    ({ id, proxy }) => proxy && assetIds.includes(id) && assetIds.includes(proxy.assetId),
  )
  if (proxied) return isLoan ? 'Stated with the borrowed model' : 'Implied by the borrowed model'
  if (!measured) return noise === undefined ? 'Not set' : 'Set by hand'
  const shared = `${count(measured.sharedSteps)} shared returns`
  return measured.asynchronous ? `Multi-day, as the closes are hours apart; ${shared}` : shared
}

/** The figure that the noise is not matched to is muted. */
const columns: Column<Row>[] = [
  { title: 'With', words: true, text: (row) => row.name },
  { title: 'Noise correlation', term: 'noiseCorrelation', text: (row) => percent(row.noise) },
  {
    title: 'Same-day returns',
    term: 'dailyCorrelation',
    text: ({ measured }) => percent(measured?.daily ?? measured?.returns),
    tone: ({ measured }) => (measured?.asynchronous ? 'muted' : undefined),
  },
  {
    title: 'Multi-day returns',
    term: 'multiDayCorrelation',
    text: ({ measured }) => percent(measured?.multiDay),
    tone: ({ measured }) => (measured?.asynchronous ? undefined : 'muted'),
  },
  { title: 'Source', words: true, text: sourceOf, tone: () => 'muted' },
  { title: 'Actions' },
]
const edited = ref<Row>()
</script>

<template>
  <PanelBox v-if="rows.length > 0" title="Correlations">
    <DataTable label="Correlations" :columns="columns" :rows="rows">
      <template #Actions="{ row }">
        <RowAction
          v-if="!row.proxied"
          :aria-label="`Measure the correlation with ${row.name}`"
          @click="attempt(() => call('correlation.measure', { assetIds: row.assetIds }))"
        >
          Measure
        </RowAction>
        &nbsp;
        <RowAction :aria-label="`Set the correlation with ${row.name}`" @click="edited = { ...row }">Set</RowAction>
      </template>
    </DataTable>
    <WarningList :warnings="warnings" />
    <FormDialog
      v-if="edited"
      :title="`${asset.name} and ${edited.name}`"
      verb="Save"
      :width="380"
      :submit="() => call('correlation.set', { assetIds: edited!.assetIds, noise: edited!.noise! })"
      @close="edited = undefined"
    >
      <FormField label="Correlation of the noise" name="noise" term="noiseCorrelation">
        <NumberInput v-model="edited.noise" percent :figures="4" />
      </FormField>
    </FormDialog>
  </PanelBox>
</template>
