<script setup lang="ts">
import { hedgeInterval } from '../../src-main/display/format.ts'
import { STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'

const stepsPerYear = defineModel<number>()
</script>

<template>
  <ChoiceInput
    v-model="stepsPerYear"
    :options="Object.values(STEP_LENGTHS)"
    :text="(option) => hedgeInterval(1, option)"
  />
</template>
