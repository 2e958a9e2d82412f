<!-- One number typed in a table's cell. Enter saves it, and so does leaving the field. -->
<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue'
import { problemsOf } from '../ui/form.ts'
import NumberInput from '../ui/NumberInput.vue'
import RowAction from '../ui/RowAction.vue'

const { label, save } = defineProps<{
  label: string
  placeholder: string
  unit: string
  percent?: boolean
  /** True if it has a value already. The field is then behind a link. */
  answered?: boolean
  save: (value: number) => Promise<unknown>
}>()
const typed = ref<number>()
const failure = ref('')
const isChanging = ref(false)
const form = useTemplateRef('form')
let isSaving = false

async function startChanging(): Promise<void> {
  isChanging.value = true
  await nextTick()
  form.value?.querySelector('input')?.focus()
}

async function submit(): Promise<void> {
  if (typed.value === undefined) isChanging.value = false
  if (typed.value === undefined || isSaving) return
  isSaving = true
  try {
    if (Number.isNaN(typed.value)) throw new Error('must be a number')
    await save(typed.value)
    typed.value = undefined
    isChanging.value = false
  } catch (error) {
    failure.value = `${label}: ${problemsOf(error)[0].message}`
  }
  isSaving = false
}
</script>

<template>
  <RowAction v-if="answered && !isChanging" :aria-label="`Change: ${label}`" @click="startChanging">Change</RowAction>
  <form v-else ref="form" @submit.prevent="submit" @focusout="submit" @input="failure = ''">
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
