<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { reactive, shallowRef } from 'vue'
import { money } from '../../src-main/display/format.ts'
import { isoDate } from '../../src-main/domain/dates.ts'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import PanelBox from '../ui/PanelBox.vue'
import TermHint from '../ui/TermHint.vue'
import BookPathView from './BookPathView.vue'

const CRISES = {
  'October 1987': { from: '1987-09-30', to: '1987-10-30' },
  'Autumn 2008': { from: '2008-08-29', to: '2008-11-28' },
  'March 2020': { from: '2020-02-19', to: '2020-03-31' },
}

defineOptions({ inheritAttrs: false })
const workstation = useWorkstation()
const { valuationDate } = workstation.book.settings
const draft = reactive({
  from: workstation.calendar.addDays(valuationDate, -10),
  to: valuationDate,
  proxy: 0,
  full: false,
})
const asked = shallowRef({ ...draft })

const trace = useWork(
  'replay',
  () => [asked.value, workstation.book.lastRun?.id],
  async () => {
    const { from, to, proxy, full } = asked.value
    if (![from, to].every((date) => isoDate.safeParse(date).success)) throw new Error('Write both dates as YYYY-MM-DD.')
    return call('risk.replay', { from, to, proxy: proxy || undefined, full })
  },
)
const replay = (window = {}) => (asked.value = { ...Object.assign(draft, window) })
</script>

<template>
  <form class="row" style="align-items: end" @submit.prevent="replay()">
    <FormField label="From" style="width: 130px"><DateInput v-model="draft.from" /></FormField>
    <FormField label="To" style="width: 130px"><DateInput v-model="draft.to" /></FormField>
    <FormField label="Proxy asset" term="standIn" style="width: 150px">
      <AssetInput
        v-model="draft.proxy"
        :assets="workstation.book.assets.filter(({ span, kind }) => span && kind !== 'currency')"
        none="None"
      />
    </FormField>
    <NCheckbox v-model:checked="draft.full" style="margin-bottom: 6px"
      ><TermHint term="fullRefit">Full refit</TermHint></NCheckbox
    >
    <NButton type="primary" attr-type="submit">Replay</NButton>
    <span class="spacer" />
    <NButton v-for="(window, name) in CRISES" :key="name" @click="replay(window)">{{ name }}</NButton>
  </form>
  <template v-if="trace.data">
    <p class="answer">
      Hedged through the returns from {{ trace.data.dates[0] }} to {{ trace.data.dates.at(-1) }}, today’s book would
      {{ trace.data.pnl.amount < 0 ? 'lose' : 'make' }}
      <b>{{ money(Math.abs(trace.data.pnl.amount)) }} {{ trace.data.pnl.currency }}</b
      >.
    </p>
    <PanelBox style="flex: 1"><BookPathView :trace="trace.data" /></PanelBox>
  </template>
  <WorkState v-else v-bind="trace.state" doing="Refitting and hedging the book on each day of the window…" />
</template>
