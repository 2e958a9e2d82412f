<!-- One number typed in a table's cell. Enter saves it, and so does leaving the field. -->
<script setup lang="ts">
import { ref } from 'vue'
import { problemsOf } from '../ui/form.ts'
import NumberInput from '../ui/NumberInput.vue'

const { label, save } = defineProps<{
  label: string
  placeholder: string
  unit: string
  percent?: boolean
  save: (value: number) => Promise<unknown>
}>()
const typed = ref<number>()
const failure = ref('')
let isSaving = false

async function submit(): Promise<void> {
  if (typed.value === undefined || isSaving) return
  isSaving = true
  try {
    if (Number.isNaN(typed.value)) throw new Error('must be a number')
    await save(typed.value)
    typed.value = undefined
  } catch (error) {
    failure.value = `${label}: ${problemsOf(error)[0].message}`
  }
  isSaving = false
}
</script>

<template>
  <form @submit.prevent="submit" @focusout="submit" @input="failure = ''">
    <NumberInput v-model="typed" v-bind="{ label, placeholder, unit, percent }" size="small" style="width: 132px" />
    <small v-if="failure" class="bad" role="alert">{{ failure }}</small>
  </form>
</template>

<style scoped>
small {
  display: block;
  max-width: 200px;
  white-space: normal;
}
</style>
