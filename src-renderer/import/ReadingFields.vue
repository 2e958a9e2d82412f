<!-- Overrides the options that were detected from the file. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { isoDate } from '../../src-main/domain/dates.ts'
import { ENCODINGS, type FileSummary, type Reading } from '../../src-main/domain/import.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import TextInput from '../ui/TextInput.vue'
import { ANSWERS, currencyChoices } from './answers.ts'

const { reading, summary } = defineProps<{ reading: Reading; summary?: FileSummary }>()
const emit = defineEmits<{ change: [reading: Reading] }>()
const workstation = useWorkstation()
const [account, date] = [ref(reading.account ?? ''), ref(reading.date ?? '')]

type Field = { key: keyof Reading; label: string; options: unknown[]; text(option: unknown): string }
const choiceField = (key: keyof Reading, label: string): Field => ({
  key,
  label,
  options: Object.keys(ANSWERS[key]),
  text: (option) => ANSWERS[key][option as string],
})

const currencyField = (key: keyof Reading, label: string): Field => ({
  key,
  label,
  options: currencyChoices(workstation.book).filter((code) => key === 'currency' || code !== 'GBp'),
  text: String,
})

/** A table of rates has one base or one quote currency, so choosing either clears the other. */
function choose(key: keyof Reading, option: unknown): void {
  const cleared = key === 'fxBase' || key === 'fxQuote' ? { fxBase: undefined, fxQuote: undefined } : {}
  emit('change', { ...cleared, [key]: option ?? undefined })
}

const holds = (...kinds: string[]) => kinds.includes(summary?.kind ?? '')
const fields = computed((): Field[] => [
  choiceField('kind', 'Contents'),
  choiceField('dateOrder', 'Dates'),
  choiceField('decimal', 'Numbers'),
  { key: 'encoding', label: 'Encoding', options: [...ENCODINGS], text: (name) => String(name).toUpperCase() },
  ...(summary?.kind === 'curve' ? [choiceField('unit', 'Unit')] : []),
  ...(summary?.kind === 'prices' && summary.hasAdjusted
    ? [{ key: 'adjusted', label: 'Closes', options: [true], text: () => 'Adjusted' } satisfies Field]
    : []),
  ...(holds('prices', 'dividends', 'trades') ? [currencyField('currency', 'Currency')] : []),
  ...(holds('prices') || reading.fxBase || reading.fxQuote
    ? [currencyField('fxBase', 'Exchange rates for one'), currencyField('fxQuote', 'Exchange rates in')]
    : []),
  ...(holds('prices') || reading.zeros ? [choiceField('zeros', 'A close of 0 is')] : []),
  ...(holds('prices', 'dividends') ? [choiceField('restated', 'Figures before a split')] : []),
  ...(summary?.kind === 'trades' || reading.statement || reading.pricesPer || reading.multiplier
    ? [
        choiceField('statement', 'Lines are'),
        choiceField('pricesPer', 'Option prices are for'),
        {
          key: 'multiplier',
          label: 'Contract multiplier',
          options: [1, 5, 10, 25, 50, 100, 1000],
          text: String,
        } satisfies Field,
      ]
    : []),
])
</script>

<template>
  <div class="fields" style="--columns: 5">
    <FormField v-for="{ key, label, options, text } in fields" :key="key" :label="label">
      <ChoiceInput
        :model-value="reading[key] ?? null"
        :options="[null, ...options]"
        :text="(option) => (option === null ? 'Detect' : text(option))"
        @update:model-value="choose(key, $event)"
      />
    </FormField>
    <template v-if="holds('trades') || reading.account">
      <FormField label="Account, where a line has none">
        <TextInput v-model="account" @change="choose('account', account.trim() || undefined)" />
      </FormField>
      <FormField v-if="summary?.kind === 'trades' && summary.statement === 'positions'" label="Positions as of">
        <DateInput
          v-model="date"
          :placeholder="summary.asOf ?? 'Not in the file'"
          @update:model-value="choose('date', isoDate.safeParse($event).data)"
        />
      </FormField>
    </template>
  </div>
</template>
