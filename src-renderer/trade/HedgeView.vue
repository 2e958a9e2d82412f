<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { fixed, percent, stepsName } from '../../src-main/display/format.ts'
import { stateFunction } from '../../src-main/display/hedge.ts'
import { isRebased } from '../../src-main/domain/trade.ts'
import { call } from '../state/api.ts'
import { useQuery } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { ViewProps } from './view-props.ts'

const SLIDING_PAUSE_MS = 120

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()

const slider = ref(study.hedgeDates.length >> 1)
const settled = ref(slider.value)
watch(slider, (date, _, onMoved) => {
  const timer = setTimeout(() => (settled.value = date), SLIDING_PAUSE_MS)
  onMoved(() => clearTimeout(timer))
})
const stepAt = (date: number) => study.hedgeDates[Math.min(date, study.hedgeDates.length - 1)]
const dateOf = (step: number) => workstation.calendar.addSteps(study.valuationDate, step, study.job.market.stepsPerYear)

const profile = useQuery(
  () => [stepAt(settled.value), study.job, trade.side],
  () => call('trade.hedgeProfile', { id: trade.id, step: stepAt(settled.value) }),
)
const assets = computed(() => study.job.market.assets.map(({ name }) => name))
const names = computed(() => profile.data?.variables.map(({ name }) => name) ?? [])

// By default, the x axis is the hedge's leading state variable, and the colour is its last state variable.
const chosen = ref<{ asset: number; against?: string; colour?: string }>({ asset: 0 })
const against = computed({
  get: () => chosen.value.against ?? profile.data?.leading ?? assets.value[chosen.value.asset],
  set: (name) => (chosen.value.against = name),
})
const colour = computed({
  get: () => chosen.value.colour ?? (names.value.at(-1) === against.value ? 'Nothing' : names.value.at(-1)),
  set: (name) => (chosen.value.colour = name),
})

const charts = computed(() => {
  const { variables, values, hedgeRatios, deltas } = profile.data!
  const plot = {
    priceUnit: isRebased(trade.terms.kind) ? '% of initial' : trade.currency,
    against: variables.find(({ name }) => name === against.value) ?? variables[0],
    colouredBy: variables.find(({ name }) => name === colour.value),
  }
  const hedge = {
    ...plot,
    name: `${trade.side === 'seller' ? 'Seller' : 'Buyer'}’s hedge ratio`,
    values: hedgeRatios[chosen.value.asset],
    reference: deltas,
  }
  return {
    hedge: stateFunction(workstation.palette, profile.data!, hedge),
    value: stateFunction(workstation.palette, profile.data!, {
      ...plot,
      name: `Value (${trade.currency} per unit)`,
      values,
    }),
  }
})
const span = computed(() => {
  const ratios = profile.data!.hedgeRatios[chosen.value.asset]
  return `${fixed(Math.min(...ratios), 3)} to ${fixed(Math.max(...ratios), 3)}`
})
</script>

<template>
  <p v-if="profile.data?.paths.length" class="answer">
    On {{ dateOf(profile.data.step) }}, with {{ study.job.product.tenorSteps - profile.data.step }}
    {{ stepsName(study.job.market.stepsPerYear) }} left, the {{ trade.side }} holds from <b>{{ span }}</b> of
    {{ assets[chosen.asset] }} per unit of the contract.
    <template v-if="profile.data.aliveShare < 1"
      >The contract is still alive on {{ percent(profile.data.aliveShare, 0) }} of paths.</template
    >
  </p>
  <p v-else class="answer muted">
    {{
      profile.failure ||
      (profile.data ? 'By this date the contract has ended on every sampled path.' : 'Evaluating the hedge…')
    }}
  </p>
  <PanelBox>
    <div class="row" style="gap: 16px">
      <FormField :label="`Date: ${dateOf(stepAt(slider))}`" class="spacer">
        <input
          v-model.number="slider"
          type="range"
          aria-label="Hedge date"
          :max="study.hedgeDates.length - 1"
          style="margin: 6px 0; accent-color: var(--accent)"
        />
      </FormField>
      <FormField v-if="assets.length > 1" label="Hedge in">
        <ChoiceInput v-model="chosen.asset" :options="assets.map((_, m) => m)" :text="(m) => assets[m]" />
      </FormField>
      <FormField label="Against"><ChoiceInput v-model="against" :options="names" :text="(name) => name" /></FormField>
      <FormField label="Coloured by">
        <ChoiceInput v-model="colour" :options="['Nothing', ...names]" :text="(name) => name" />
      </FormField>
    </div>
  </PanelBox>
  <div v-if="profile.data?.paths.length" class="halves" style="flex: 1" :aria-busy="profile.loading">
    <PanelBox title="Hedge">
      <ChartView :option="charts.hedge" label="Hedge function" :height="280" @open="openPath" />
    </PanelBox>
    <PanelBox title="Value">
      <ChartView :option="charts.value" label="Value function" :height="280" @open="openPath" />
    </PanelBox>
  </div>
</template>
