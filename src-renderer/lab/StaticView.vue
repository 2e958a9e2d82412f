<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, ref, watch } from 'vue'
import { DEFAULT_PERIODS, METHODS, type StaticMethod, type StaticOption } from '../../src-engine/static-hedges/job.ts'
import { STATIC_KINDS, type EnteredHedge, type TradeHedge } from '../../src-main/analyses/static-hedge/definition.ts'
import type { Input } from '../../src-main/api/index.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import PanelBox from '../ui/PanelBox.vue'
import EntryFields from './EntryFields.vue'
import StaticResult from './StaticResult.vue'
import * as staticForm from './static-fields.ts'
import { tradeLabel, useLabWork } from './work.ts'

type Kind = StaticOption['kind']

const workstation = useWorkstation()
const trades = computed(() => workstation.book.trades.filter(({ terms }) => STATIC_KINDS.includes(terms.kind)))
const tradeWith = (id: number | Kind) => trades.value.find((one) => one.id === id)
/** A trade's number, or the kind of option that is entered by hand. */
const subject = ref<number | Kind>(trades.value.find(({ state }) => state === 'fresh')?.id ?? 'barrier')
const trade = computed(() => tradeWith(subject.value))
const kind = computed(() => (trade.value?.terms.kind ?? subject.value) as Kind)
const hasBarrier = computed(() => METHODS[kind.value].length > 1)
const subjectLabel = (one: number | Kind) =>
  typeof one === 'number' ? tradeLabel(tradeWith(one)!) : `Enter a ${one.replace(/(?<!one)-/, ' ')}`

const method = ref<StaticMethod>('carr')
const entries = reactive({
  option: {} as staticForm.Entries,
  market: {} as staticForm.Entries,
  unwind: {} as staticForm.Entries,
  detail: staticForm.defaultEntries(staticForm.REACH_FIELDS),
  uncertainty: staticForm.defaultEntries(staticForm.UNCERTAINTY_FIELDS),
  simulation: staticForm.defaultEntries(staticForm.JUMP_FIELDS),
})
const detailFields = computed((): staticForm.Fields => {
  if (hasBarrier.value) return method.value === 'carr' ? {} : staticForm.PERIOD_FIELDS
  return kind.value === 'ladder' ? { deviations: staticForm.REACH_FIELDS.deviations } : staticForm.REACH_FIELDS
})

// The entries are sent unchecked: the call validates them, and fills in defaults for those left empty.
const hedge = useLabWork<EnteredHedge | TradeHedge>('static-hedge', () => {
  const { option, detail, simulation, ...common } = entries
  const shown = Object.fromEntries(Object.keys(detailFields.value).map((key) => [key, detail[key]]))
  const input: unknown = {
    ...common,
    ...shown,
    method: method.value,
    ...(trade.value ? { id: trade.value.id } : { option: { kind: kind.value, ...option }, simulation }),
  }
  return trade.value
    ? call('lab.tradeHedge', input as Input<'lab.tradeHedge'>)
    : call('lab.staticHedge', input as Input<'lab.staticHedge'>)
})
const booked = computed(() => (hedge.answer && 'job' in hedge.answer ? hedge.answer : undefined))

watch(
  subject,
  (now, before) => {
    const isPartial = trade.value?.terms.watchFromStep ?? trade.value?.terms.watchToStep
    method.value = isPartial ? 'derman-ergener-kani' : METHODS[kind.value][0]
    entries.option = staticForm.defaultEntries(staticForm.OPTION_FIELDS[kind.value])
    entries.unwind = {}
    if (typeof now === 'number') entries.market = {}
    else if (typeof before !== 'string') entries.market = staticForm.defaultEntries(staticForm.MARKET_FIELDS)
  },
  { immediate: true, flush: 'sync' },
)
watch([subject, method], hedge.start, { immediate: true })
</script>

<template>
  <form class="workspace" @submit.prevent="hedge.start">
    <PanelBox class="inputs">
      <ChoiceInput
        v-model="subject"
        :options="[...trades.map(({ id }) => id), ...(Object.keys(METHODS) as Kind[])]"
        :text="subjectLabel"
        label="Option"
        style="flex: none"
      />
      <div v-if="!trade" :key="kind" class="fields">
        <EntryFields v-model="entries.option" :fields="staticForm.OPTION_FIELDS[kind]" path="option" />
      </div>
      <div class="fields part">
        <EntryFields
          v-model="entries.market"
          :fields="trade ? staticForm.SMILE_FIELDS : staticForm.MARKET_FIELDS"
          path="market"
          :used="booked?.job.market"
        />
      </div>
      <small v-if="booked" class="muted">{{ booked.marketSource }}</small>
      <div class="fields part">
        <FormField v-if="hasBarrier" label="Method" name="method" term="staticMethod" style="grid-column: span 2">
          <ChoiceInput v-model="method" :options="METHODS[kind]" :text="(one) => staticForm.METHOD_NAMES[one]" />
        </FormField>
        <EntryFields
          v-model="entries.detail"
          :fields="detailFields"
          :used="{ periods: DEFAULT_PERIODS[method as 'optimised'] }"
        />
      </div>
      <div v-if="hasBarrier || (!trade && method === 'carr')" class="fields">
        <EntryFields v-model="entries.uncertainty" :fields="staticForm.UNCERTAINTY_FIELDS" path="uncertainty" />
      </div>
      <div class="fields" style="align-items: start">
        <EntryFields v-if="!trade" v-model="entries.simulation" :fields="staticForm.JUMP_FIELDS" path="simulation" />
        <NButton attr-type="submit" :class="{ 'beside-fields': !trade }" style="grid-column: 3">Hedge</NButton>
      </div>
      <template v-if="hasBarrier">
        <h2 class="part">One touch, leg by leg</h2>
        <div class="fields">
          <EntryFields
            v-model="entries.unwind"
            :fields="staticForm.UNWIND_FIELDS"
            path="unwind"
            :used="hedge.answer?.unwind"
          />
        </div>
      </template>
    </PanelBox>
    <div class="stack results">
      <WorkState v-bind="hedge.state" doing="Building the hedge, and testing it on simulated paths…" />
      <StaticResult v-if="hedge.answer" :hedge="hedge.answer" :trade="trade" />
      <p v-else-if="hedge.isIdle" class="empty">Correct any entry that is marked, then press Hedge.</p>
    </div>
  </form>
</template>

<style scoped>
.workspace {
  display: grid;
  flex: 1;
  grid-template-columns: 330px minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: 10px;
  min-height: 0;
}
.inputs,
.results {
  overflow-y: auto;
}
.workspace .inputs {
  gap: 5px;
}
.fields {
  gap: 3px 8px;
}
.part {
  padding-top: 4px;
  border-top: 1px solid var(--line);
}
</style>
