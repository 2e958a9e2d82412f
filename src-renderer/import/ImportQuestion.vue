<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { isoDate } from '../../src-main/domain/dates.ts'
import type { Choice, Question, Reading } from '../../src-main/domain/import.ts'
import { useWorkstation } from '../state/store.ts'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import { ANSWERS } from './answers.ts'

const { question, reading } = defineProps<{ question: Question; reading: Reading }>()
defineEmits<{ answer: [reading: Reading] }>()
const { valuationDate } = useWorkstation().book.settings

/** A suspected split comes as DATE=RATIO, and the user may correct its date. */
const suspected = computed(() => (question.about === 'split' ? question.answers[0].split('=') : undefined))
const date = ref(valuationDate)
const multiplier = ref<number>()
watch(
  () => question.message,
  () => {
    date.value = suspected.value?.[0] ?? valuationDate
    multiplier.value = undefined
  },
  { immediate: true },
)
const isDate = computed(() => isoDate.safeParse(date.value).success)

function labelOf({ reading: answer, label }: Choice): string {
  const value = String(answer[question.about])
  return label?.replace(/^[a-z]/, (first) => first.toUpperCase()) ?? ANSWERS[question.about]?.[value] ?? value
}
</script>

<template>
  <p class="answer">{{ question.message }}{{ question.subject ? '' : ' Which is it?' }}</p>
  <div v-if="suspected" class="row" style="align-items: end">
    <FormField label="Ex-date" style="width: 140px"><DateInput v-model="date" /></FormField>
    <NButton :disabled="!isDate" @click="$emit('answer', { split: `${date}=${suspected[1]}` })">
      A {{ suspected[1] }} split
    </NButton>
    <NButton @click="$emit('answer', question.choices[1].reading)">No split</NButton>
  </div>
  <div v-else-if="question.choices.length > 0" class="row wrap">
    <NButton v-for="(choice, i) in question.choices" :key="i" @click="$emit('answer', choice.reading)">
      {{ labelOf(choice) }}
    </NButton>
  </div>
  <div v-else-if="question.subject" class="row" style="align-items: end">
    <FormField :label="`Multiplier of ${question.subject}`" style="width: 140px">
      <NumberInput v-model="multiplier" />
    </FormField>
    <NButton
      :disabled="!(multiplier! > 0)"
      @click="$emit('answer', { multipliers: { ...reading.multipliers, [question.subject]: multiplier! } })"
    >
      Use this multiplier
    </NButton>
  </div>
  <div v-else class="row" style="align-items: end">
    <FormField label="Date of the file" style="width: 140px"><DateInput v-model="date" /></FormField>
    <NButton :disabled="!isDate" @click="$emit('answer', { date })">Use this date</NButton>
  </div>
</template>
