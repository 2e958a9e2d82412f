<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { isoDate } from '../../src-main/domain/dates.ts'
import type { Reading } from '../../src-main/domain/import.ts'
import { useWorkstation } from '../state/store.ts'
import DateInput from '../ui/DateInput.vue'
import FormField from '../ui/FormField.vue'
import { ANSWERS } from './answers.ts'

defineOptions({ inheritAttrs: false })
defineProps<{ about: keyof Reading; message: string; answers: string[] }>()
defineEmits<{ answer: [reading: Reading] }>()
const date = ref(useWorkstation().book.settings.valuationDate)
</script>

<template>
  <p class="answer">{{ message }} Which is it?</p>
  <div v-if="answers.length > 0" class="row wrap">
    <NButton v-for="answer in answers" :key="answer" @click="$emit('answer', { [about]: answer })">
      {{ ANSWERS[about]?.[answer] ?? answer }}
    </NButton>
  </div>
  <div v-else class="row" style="align-items: end">
    <FormField label="Date of the file" style="width: 140px"><DateInput v-model="date" /></FormField>
    <NButton :disabled="!isoDate.safeParse(date).success" @click="$emit('answer', { date })">Use this date</NButton>
  </div>
</template>
