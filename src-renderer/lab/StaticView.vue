<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive, ref, watch } from 'vue'
import { METHODS, DEFAULT_PERIODS, type StaticMethod, type StaticOption } from '../../src-engine/static-hedges/job.ts'
import type { Input } from '../../src-main/api/index.ts'
import { STATIC_KINDS, type EnteredHedge, type TradeHedge } from '../../src-main/api/lab.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import PanelBox from '../ui/PanelBox.vue'
import WorkState from '../ui/WorkState.vue'
import EntryFields from './EntryFields.vue'
import * as asked from './static-fields.ts'
import StaticResult from './StaticResult.vue'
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
  option: {} as asked.Entries,
  market: {} as asked.Entries,
  unwind: {} as asked.Entries,
  detail: asked.usualEntries(asked.REACH_FIELDS),
  uncertainty: asked.usualEntries(asked.UNCERTAINTY_FIELDS),
  simulation: asked.usualEntries(asked.JUMP_FIELDS),
})
const detailFields = computed((): asked.Fields => {
  if (hasBarrier.value) return method.value === 'carr' ? {} : asked.PERIOD_FIELDS
  return kind.value === 'ladder' ? { deviations: asked.REACH_FIELDS.deviations } : asked.REACH_FIELDS
})

// The entries go as they are: the call validates them, and fills in what is left empty.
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
    entries.option = asked.usualEntries(asked.OPTION_FIELDS[kind.value])
    entries.unwind = {}
    if (typeof now === 'number') entries.market = {}
    else if (typeof before !== 'string') entries.market = asked.usualEntries(asked.MARKET_FIELDS)
  },
  { immediate: true, flush: 'sync' },
)
watch([subject, method], hedge.start, { immediate: true })
</script>

<template>
  <form class="desk" @submit.prevent="hedge.start">
    <PanelBox class="inputs">
      <ChoiceInput
        v-model="subject"
        :options="[...trades.map(({ id }) => id), ...(Object.keys(METHODS) as Kind[])]"
        :text="subjectLabel"
        label="Option"
        style="flex: none"
      />
      <div v-if="!trade" :key="kind" class="fields">
        <EntryFields v-model="entries.option" :fields="asked.OPTION_FIELDS[kind]" path="option" />
      </div>
      <div class="fields part">
        <EntryFields
          v-model="entries.market"
          :fields="trade ? asked.SMILE_FIELDS : asked.MARKET_FIELDS"
          path="market"
          :used="booked?.job.market"
        />
      </div>
      <small v-if="booked" class="muted">{{ booked.marketSource }}</small>
      <div class="fields part">
        <FormField v-if="hasBarrier" label="Method" name="method" term="staticMethod" style="grid-column: span 2">
          <ChoiceInput v-model="method" :options="METHODS[kind]" :text="(one) => asked.METHOD_NAMES[one]" />
        </FormField>
        <EntryFields
          v-model="entries.detail"
          :fields="detailFields"
          :used="{ periods: DEFAULT_PERIODS[method as 'optimised'] }"
        />
      </div>
      <div v-if="hasBarrier || (!trade && method === 'carr')" class="fields">
        <EntryFields v-model="entries.uncertainty" :fields="asked.UNCERTAINTY_FIELDS" path="uncertainty" />
      </div>
      <div class="fields" style="align-items: start">
        <EntryFields v-if="!trade" v-model="entries.simulation" :fields="asked.JUMP_FIELDS" path="simulation" />
        <NButton attr-type="submit" :class="{ 'beside-fields': !trade }" style="grid-column: 3">Hedge</NButton>
      </div>
      <template v-if="hasBarrier">
        <h2 class="part">One touch, leg by leg</h2>
        <div class="fields">
          <EntryFields
            v-model="entries.unwind"
            :fields="asked.UNWIND_FIELDS"
            path="unwind"
            :used="hedge.answer?.unwind"
          />
        </div>
      </template>
    </PanelBox>
    <div class="stack results">
      <WorkState v-bind="hedge.state" doing="Building the hedge, and trying it on paths…" />
      <StaticResult v-if="hedge.answer" :hedge="hedge.answer" :trade="trade" />
      <p v-else-if="hedge.isIdle" class="empty">Mend any entry that is marked, then press Hedge.</p>
    </div>
  </form>
</template>

<style scoped>
.desk {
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
.desk .inputs {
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
