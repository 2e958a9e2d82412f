<!-- How the trade is hedged. A hedge mode is a preset of the fields beside it. -->
<script setup lang="ts">
import { computed } from 'vue'
import { HEDGE_MODES, type HedgeMode } from '../../src-engine/job/hedge-modes.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import type { Draft } from './draft.ts'

type Hedging = Draft['hedging']

const CONDITIONING: Record<string, Pick<Hedging, 'state' | 'volatility'>> = {
  Automatic: { state: undefined, volatility: undefined },
  'Spot only': { state: 'spot', volatility: undefined },
  'Trailing volatility': { state: 'full', volatility: 'trailing' },
  'Model volatility': { state: 'full', volatility: 'model' },
}

defineProps<{ stepsName: string; currency: string }>()
const draft = defineModel<Draft>({ required: true })
const hedging = computed(() => draft.value.hedging)

/** A two-way binding to the name of the preset that matches the current settings, or to 'own' if none does. */
function preset(presets: Record<string, Partial<Hedging>>) {
  const current = () => ({ ...hedging.value, transactionCosts: hedging.value.transactionCosts ?? true })
  return computed({
    get: () =>
      Object.keys(presets).find((name) =>
        Object.entries(presets[name]).every(([key, value]) => current()[key as keyof Hedging] === value),
      ) ?? 'own',
    set: (name) => Object.assign(hedging.value, presets[name]),
  })
}

/** A two-way binding to a setting, which is omitted from the draft while it has its default value. */
const setting = <Key extends keyof Hedging>(key: Key, fallback: Hedging[Key]) =>
  computed({
    get: () => hedging.value[key] ?? fallback,
    set: (value) => (hedging.value[key] = value === fallback ? undefined : value),
  })

const mode = preset(Object.fromEntries(Object.entries(HEDGE_MODES).map(([letter, { settings }]) => [letter, settings])))
const modeName = (letter: string) =>
  letter === 'own' ? 'Custom' : `(${letter}) ${HEDGE_MODES[letter as HedgeMode].name}`
const conditioning = preset(CONDITIONING)
const [objective, basis, costs] = [
  setting('objective', 'variance'),
  setting('basis', 'linear'),
  setting('transactionCosts', true),
]
</script>

<template>
  <div class="fields">
    <FormField label="Hedge every" name="trade.hedgeEverySteps" term="hedgeInterval">
      <NumberInput v-model="draft.hedgeEverySteps" :unit="stepsName" />
    </FormField>
    <FormField label="Hedge mode" term="hedgeMode">
      <ChoiceInput v-model="mode" :options="['own', ...Object.keys(HEDGE_MODES)]" :text="modeName" />
    </FormField>
    <FormField label="Conditioned on" name="trade.hedging.volatility" term="conditioning">
      <ChoiceInput v-model="conditioning" :options="Object.keys(CONDITIONING)" />
    </FormField>
    <FormField label="Minimises" term="objective">
      <ChoiceInput v-model="objective" :options="['variance', 'expected-shortfall'] as const" />
    </FormField>
    <FormField label="Trading costs" term="tradingCost">
      <ChoiceInput v-model="costs" :options="[true, false]" :text="(on) => (on ? 'Included' : 'Ignored')" />
    </FormField>
    <FormField label="Fixed cost" name="trade.hedging.fixedCost" term="fixedCost">
      <NumberInput v-model="hedging.fixedCost" placeholder="None" :unit="`${currency}/unit`" />
    </FormField>
    <FormField label="Local Sortino ratio" name="trade.hedging.localSortino" term="localPremium">
      <NumberInput v-model="hedging.localSortino" placeholder="None" />
    </FormField>
    <FormField label="Hurdle rate override" name="trade.hedging.hurdleRate" term="hurdle">
      <NumberInput v-model="hedging.hurdleRate" percent placeholder="Automatic" unit="% a year" />
    </FormField>
    <FormField label="Basis" term="basis">
      <ChoiceInput v-model="basis" :options="['linear', 'hermite'] as const" />
    </FormField>
    <FormField
      v-if="hedging.volatility === 'trailing' || hedging.trailingSteps !== undefined"
      label="Trailing window"
      name="trade.hedging.trailingSteps"
    >
      <NumberInput v-model="hedging.trailingSteps" placeholder="10" :unit="stepsName" />
    </FormField>
  </div>
</template>
