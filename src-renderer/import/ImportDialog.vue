<!-- Shows how a file was read, and what importing it would change, before anything is stored. -->
<script setup lang="ts">
import { NAlert, NButton, useMessage } from 'naive-ui'
import { computed, onUnmounted, reactive, ref } from 'vue'
import { NO_SPLIT, type ChosenSeries, type Reading } from '../../src-main/domain/import.ts'
import { counted } from '../../src-main/display/format.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation, type Imported } from '../state/store.ts'
import { useUndoOffer } from '../ui/commands.ts'
import FormDialog from '../ui/FormDialog.vue'
import WarningList from '../ui/WarningList.vue'
import ColumnMapping from './ColumnMapping.vue'
import CurvePreview from './CurvePreview.vue'
import { describeEffect } from './effects.ts'
import FileTop from './FileTop.vue'
import ImportQuestion from './ImportQuestion.vue'
import ReadingFields from './ReadingFields.vue'
import SeriesPreview from './SeriesPreview.vue'
import TradesPreview from './TradesPreview.vue'
import { upload, withAssetNames } from './upload.ts'

/** `names` are the assets that were already chosen for the file's series. */
const { file, names: chosen } = defineProps<{ file: File; names: ChosenSeries }>()
const emit = defineEmits<{ imported: [imported: Imported] }>()
const workstation = useWorkstation()
const messages = useMessage()
const offerUndo = useUndoOffer()

let open = true
onUnmounted(() => {
  open = false
  if (!workstation.importing) void call('import.drop', {})
})
const uploaded = upload(file, () => open)

const reading = reactive<Reading>({})
const preview = useQuery(
  () => reading,
  async () => {
    const read = await uploaded.then(() => call('import.preview', reading))
    return 'series' in read ? { ...withAssetNames(read, file.name, workstation.book, chosen), top: read.top } : read
  },
)
const summary = computed(() => (preview.data && 'form' in preview.data ? preview.data : undefined))
const columns = computed(() => {
  const read = preview.data
  if (read?.kind === 'refused') return read.columns
  return read?.kind === 'trades' ? read : undefined
})

const series = ref<ChosenSeries>([])
const isReady = computed(() => {
  const read = summary.value
  if (!read || preview.loading) return false
  return 'series' in read ? series.value.length > 0 : read.kind !== 'curve' || read.rates !== null
})
const outcome = useQuery(
  () => [isReady.value, series.value],
  async () => (isReady.value ? call('import.effects', { series: series.value }) : undefined),
)
/** The first statement on a book has only new positions, which are not breaks. */
const hasBreaks = computed(() =>
  outcome.data?.reconciliation?.some(({ status }) => status === 'differs' || status === 'gone'),
)
const overwrites = computed(() =>
  outcome.data?.reconciliation ? [] : (outcome.data?.effects.filter(({ overwritten }) => overwritten > 0) ?? []),
)
/** The preview has a table of the lines that are left out. */
const warnings = computed(() =>
  [...(summary.value?.warnings ?? []), ...(outcome.data?.warnings ?? [])].filter(
    ({ code }) => code !== 'skipped-non-trade-lines',
  ),
)
/** The answers that have no field under File format. */
const answered = computed(() => {
  const { split, multipliers = {} } = reading
  const sizes = Object.entries(multipliers).map(([symbol, units]) => `${symbol} has a multiplier of ${units}`)
  return [
    ...(split ? [split === NO_SPLIT ? 'no split' : split.replace(/(.*)=(.*)/, 'a $2 split on $1')] : []),
    ...sizes,
  ].join('; ')
})

async function confirm(): Promise<void> {
  const { kind } = summary.value!
  const { effects, importId } = await call('import.confirm', { series: series.value })
  await workstation.refresh()
  if (importId) offerUndo(`Imported ${file.name}.`, () => call('audit.undo', { id: importId, kind: 'import' }))
  else messages.success(`Imported ${file.name}.`)
  const names = [effects[0]?.name, series.value[0]?.name].map((name) => name?.toLowerCase())
  const asset = workstation.book.assets.find(({ name }) => names.includes(name.toLowerCase()))
  emit('imported', { hasTrades: kind === 'trades', assetId: asset?.id })
}
</script>

<template>
  <FormDialog
    :title="`Import ${file.name}`"
    :verb="hasBreaks ? 'Accept the breaks' : 'Import'"
    :width="1080"
    :submit="confirm"
    :disabled="!isReady || outcome.loading || Boolean(outcome.failure || outcome.data?.question)"
    :auto-focus="false"
  >
    <div class="stack body" :aria-busy="preview.loading">
      <p v-if="preview.loading && !preview.data" class="empty">Reading the file…</p>
      <NAlert v-else-if="preview.failure" type="error" title="This file cannot be imported">
        {{ preview.failure }}
      </NAlert>
      <template v-else-if="preview.data">
        <NAlert v-if="preview.data.kind === 'refused'" type="error" title="This file cannot be imported as it is">
          {{ preview.data.message }}
        </NAlert>
        <ImportQuestion
          v-else-if="preview.data.kind === 'question'"
          :question="preview.data"
          :reading="reading"
          @answer="Object.assign(reading, $event)"
        />
        <CurvePreview
          v-else-if="preview.data.kind === 'curve'"
          v-model:rates="reading.rates"
          v-model:currency="reading.currency"
          :curve="preview.data"
        />
        <TradesPreview
          v-else-if="preview.data.kind === 'trades'"
          :summary="preview.data"
          :outcome="outcome.loading ? undefined : outcome.data"
        />
        <SeriesPreview v-else v-model="series" :summary="preview.data" :effects="outcome.data?.effects ?? []" />
        <p v-if="isReady && outcome.loading" class="muted" role="status">Comparing the file with the book…</p>
        <ImportQuestion
          v-else-if="isReady && outcome.data?.question"
          :question="outcome.data.question"
          :reading="reading"
          @answer="Object.assign(reading, $event)"
        />
        <template
          v-else-if="
            summary &&
            !('series' in summary) &&
            !(summary.kind === 'trades' && summary.statement === 'positions' && outcome.data?.reconciliation)
          "
        >
          <p v-for="effect in outcome.data?.effects" :key="effect.name">
            <b>{{ effect.name }}:</b> {{ describeEffect(effect) }}.
          </p>
        </template>
        <NAlert
          v-for="{ name, overwritten, changes } in overwrites.slice(0, 3)"
          :key="name"
          type="warning"
          :show-icon="false"
        >
          <b>{{ name }}: this would overwrite {{ counted(overwritten, 'record') }}.</b>
          <div v-for="change in changes" :key="change" class="clipped">{{ change }}</div>
        </NAlert>
        <WarningList :warnings="warnings" />
        <NAlert v-if="outcome.failure" type="error">
          {{ outcome.failure.replace(/series\[\d+\]\.name/g, 'Save as') }}
        </NAlert>
        <p v-if="answered" class="muted">
          You answered: {{ answered }}.
          <NButton text type="primary" @click="Object.assign(reading, { split: undefined, multipliers: undefined })"
            >Ask again</NButton
          >
        </p>
        <details v-if="columns" :open="!summary || Boolean(reading.map)">
          <summary>Columns</summary>
          <ColumnMapping v-bind="columns" @choose="reading.map = { ...reading.map, ...$event }" />
        </details>
        <details :open="!summary">
          <summary>File format{{ summary ? `: ${summary.form}` : '' }}</summary>
          <div class="stack">
            <ReadingFields :reading="reading" :summary="summary" @change="Object.assign(reading, $event)" />
            <FileTop :lines="preview.data.top" />
          </div>
        </details>
      </template>
    </div>
  </FormDialog>
</template>

<style scoped>
.body[aria-busy='true'] {
  opacity: 0.6;
}
summary {
  width: fit-content;
  color: var(--accent);
  cursor: pointer;
}
details[open] > summary {
  margin-bottom: 6px;
}
</style>
