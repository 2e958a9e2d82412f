<!-- Shows how a file was read, and what importing it would change, before anything is stored. -->
<script setup lang="ts">
import { NAlert, NButton, NCheckbox } from 'naive-ui'
import { computed, reactive, ref, watch } from 'vue'
import { MAX_IMPORT_BYTES } from '../../src-main/api/index.ts'
import type { Reading, SeriesSummary } from '../../src-main/api/market.ts'
import { count, price } from '../../src-main/charts/format.ts'
import { call } from '../app/api.ts'
import { useWorkstation } from '../app/store.ts'
import DataTable from '../ui/DataTable.vue'
import FormDialog from '../ui/FormDialog.vue'
import { useQuery } from '../ui/query.ts'
import type { Column } from '../ui/table.ts'
import TextInput from '../ui/TextInput.vue'
import WarningList from '../ui/WarningList.vue'

const ANSWERS: Record<string, string> = {
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
  point: 'The decimal mark is a point',
  comma: 'The decimal mark is a comma',
}

const { file } = defineProps<{ file: File }>()
const emit = defineEmits<{ imported: [assetId: number] }>()
const workstation = useWorkstation()

const readAsBase64 = () =>
  new Promise<string>((resolve, reject) => {
    if (file.size > MAX_IMPORT_BYTES) throw new Error(`It is larger than ${MAX_IMPORT_BYTES / 2 ** 20} MB.`)
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '')
    reader.onerror = () => reject(reader.error)
    reader.readAsDataURL(file)
  })

const reading = reactive<Reading>({})
const preview = useQuery(
  () => reading,
  async () => call('import.preview', { fileName: file.name, base64: await readAsBase64(), reading }),
)

type Row = SeriesSummary & { index: number; wanted: boolean; saveAs: string }
const rows = ref<Row[]>([])
watch(
  () => preview.data,
  (read) => {
    const series = read?.kind === 'prices' ? read.series : []
    rows.value = series.map((one, index) => ({
      ...one,
      index,
      wanted: series.length === 1,
      saveAs: one.name.slice(0, 60),
    }))
  },
)
const series = computed(() =>
  rows.value.filter((row) => row.wanted).map(({ index, saveAs }) => ({ index, name: saveAs })),
)
const effects = useQuery(
  () => series.value,
  async () => (series.value.length > 0 ? call('import.effects', { series: series.value }) : []),
)

function effectOn({ index }: Row): string {
  const effect = effects.data?.[series.value.findIndex((one) => one.index === index)]
  if (!effect) return ''
  return effect.isNew ? 'New asset' : `Adds ${count(effect.added)}, overwrites ${count(effect.overwritten)}`
}

const columns: Column<Row>[] = [
  { title: 'Series', words: true },
  { title: 'Save as', words: true },
  { title: 'Closes', text: (row) => count(row.rows) },
  { title: 'From', text: (row) => row.firstDate },
  { title: 'First', text: (row) => price(row.firstClose) },
  { title: 'To', text: (row) => row.lastDate },
  { title: 'Last', text: (row) => price(row.lastClose) },
  { title: 'Effect', words: true, text: effectOn },
]

async function confirm(): Promise<void> {
  const { assetIds } = await call('import.confirm', { series: series.value })
  await workstation.refresh()
  emit('imported', assetIds[0])
}
</script>

<template>
  <FormDialog
    :title="`Import ${file.name}`"
    verb="Import"
    :width="980"
    :submit="confirm"
    :disabled="series.length === 0 || Boolean(effects.failure)"
  >
    <p v-if="preview.loading" class="empty">Reading the file…</p>
    <NAlert v-else-if="preview.failure" type="error" title="This file cannot be imported">{{ preview.failure }}</NAlert>
    <template v-else-if="preview.data?.kind === 'question'">
      <p>{{ preview.data.message }} Which is it?</p>
      <div class="row">
        <NButton
          v-for="answer in preview.data.answers"
          :key="answer"
          @click="Object.assign(reading, { [preview.data.about]: answer })"
          >{{ ANSWERS[answer] }}</NButton
        >
      </div>
    </template>
    <template v-else-if="preview.data">
      <p v-if="rows.length > 1" class="muted">Tick the series to import.</p>
      <DataTable label="Series in the file" :columns="columns" :rows="rows" uncopyable style="max-height: 52vh">
        <template #Series="{ row }">
          <NCheckbox v-model:checked="row.wanted"
            ><span class="clipped" style="max-width: 170px">{{ row.name }}</span></NCheckbox
          >
        </template>
        <template #Save="{ row }">
          <TextInput v-model="row.saveAs" :label="`Save ${row.name} as`" :disabled="!row.wanted" style="width: 150px" />
        </template>
      </DataTable>
      <WarningList :warnings="preview.data.warnings" />
      <NAlert v-if="effects.failure" type="error">{{
        effects.failure.replace(/series\[\d+\]\.name/g, 'Save as')
      }}</NAlert>
    </template>
  </FormDialog>
</template>
