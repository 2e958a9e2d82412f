<!-- The files that were dropped or chosen, each with the asset that it goes to. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { withSubject } from '../../src-engine/base/warnings.ts'
import { counted } from '../../src-main/display/format.ts'
import { currenciesUsed, type SeriesMatch } from '../../src-main/domain/file-matching.ts'
import { pickFile } from '../import/upload.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DataTable from '../ui/DataTable.vue'
import PanelBox from '../ui/PanelBox.vue'
import RowAction from '../ui/RowAction.vue'
import type { Column } from '../ui/table.ts'
import WarningList from '../ui/WarningList.vue'
import type { FilePlan } from './file-plan.ts'
import { useFileQueue, type QueuedFile } from './file-queue.ts'

type Row = { queued: QueuedFile; name: string; plan?: FilePlan }

const workstation = useWorkstation()
const queue = useFileQueue()

const imported = computed(() => queue.files.filter(({ state }) => state === 'imported'))
const importedText = computed(() =>
  imported.value.map(({ file, result }) => file.name + (result && ` as ${result}`)).join(', '),
)
const warnings = computed(() =>
  imported.value.flatMap(({ file, warnings }) => warnings.map((one) => withSubject(file.name, one))),
)
const rows = computed(() =>
  queue.files
    .filter(({ state }) => state !== 'imported')
    .map((queued): Row => ({ queued, name: queued.file.name, plan: queue.planOf(queued) })),
)

function remarkOf({ queued: { state, result }, plan }: Row): string {
  return state === 'waiting'
    ? plan!.remark
    : { reading: 'Reading…', importing: 'Importing…', imported: '', failed: result }[state]
}
const toneOf = ({ queued: { state, preview }, plan }: Row) =>
  state === 'failed' || preview?.kind === 'refused'
    ? 'bad'
    : state === 'waiting' && plan!.route !== 'direct'
      ? 'caution'
      : 'muted'

const columns: Column<Row>[] = [
  { title: 'File', words: true, text: ({ name }) => name, clip: 220 },
  { title: 'Holds', words: true, text: ({ plan }) => plan?.contents ?? '' },
  { title: 'Goes to', words: true },
  { title: 'Match', words: true },
  { title: 'Actions' },
]

const known = computed(() => [
  ...workstation.book.assets.filter(({ kind, simulated }) => kind !== 'currency' && !simulated).map(({ name }) => name),
  ...currenciesUsed(workstation.book),
])
const choicesFor = ({ newName }: SeriesMatch, target: string) => [...new Set(['', ...known.value, newName, target])]
const choiceText = (name: string) => (!name ? 'Choose…' : known.value.includes(name) ? name : `${name} (new)`)
</script>

<template>
  <PanelBox aria-label="Files">
    <div class="row drop">
      <span class="spacer">
        <b>Drop files here, as many as you like.</b>
        <span class="muted"> Price histories, dividends, exchange rates, curves, option chains and statements.</span>
      </span>
      <NButton @click="pickFile">Choose files…</NButton>
      <NButton
        v-if="queue.ready.length > 0"
        type="primary"
        :disabled="queue.isBusy"
        :loading="queue.isBusy"
        @click="queue.importAll"
      >
        Import {{ counted(queue.ready.length, 'file') }}
      </NButton>
    </div>
    <DataTable v-if="rows.length > 0" label="Files" :columns="columns" :rows="rows" uncopyable>
      <template #Goes="{ row: { queued, name, plan } }">
        <ChoiceInput
          v-if="plan?.match"
          :key="name"
          :model-value="plan.target"
          :label="`Asset of ${name}`"
          :options="choicesFor(plan.match, plan.target)"
          :text="choiceText"
          :disabled="queued.state === 'importing'"
          style="width: 150px"
          @update:model-value="queue.choose(queued, $event ?? '')"
        />
        <span v-else class="clipped" style="max-width: 200px" :title="plan?.target">{{ plan?.target }}</span>
      </template>
      <template #Match="{ row }">
        <span :class="toneOf(row)" style="white-space: normal">{{ remarkOf(row) }}</span>
      </template>
      <template #Actions="{ row: { queued, name } }">
        <RowAction v-if="queued.state === 'waiting'" :aria-label="`Review ${name}`" @click="queue.review(queued)"
          >Review</RowAction
        >
        &nbsp;
        <RowAction v-if="queued.state !== 'importing'" :aria-label="`Remove ${name}`" @click="queue.remove([queued])"
          >Remove</RowAction
        >
      </template>
    </DataTable>
    <div v-if="imported.length > 0" class="row">
      <span class="muted clipped" :title="importedText">Imported {{ importedText }}.</span>
      <RowAction aria-label="Clear the list of imported files" @click="queue.remove(imported)">Clear</RowAction>
    </div>
    <details v-if="warnings.length > 0" :open="warnings.length <= 2">
      <summary class="caution">{{ counted(warnings.length, 'warning') }} on these files</summary>
      <WarningList :warnings="warnings" />
    </details>
  </PanelBox>
</template>

<style scoped>
.drop {
  padding: 8px 10px;
  border: 1px dashed var(--muted);
  border-radius: 4px;
}
summary {
  width: fit-content;
  font-size: 12px;
  cursor: pointer;
}
</style>
