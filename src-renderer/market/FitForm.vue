<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import { computed, reactive } from 'vue'
import { MODEL_CHOICES, MODEL_NAMES, MODEL_VARIANTS } from '../../src-engine/models/index.ts'
import { defaultFit, type AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import { useForm } from '../ui/form.ts'
import FormField from '../ui/FormField.vue'
import StepsInput from './StepsInput.vue'

const { asset } = defineProps<{ asset: AssetView }>()
const form = useForm()
const initial = defaultFit(asset)
const initialMethods = MODEL_VARIANTS[initial.model].methods
const request = reactive({
  model: initial.model,
  method: (initialMethods.length > 1 && initial.method) || 'moments',
  stepsPerYear: asset.stepsPerYear,
  from: asset.fit?.from ?? '',
  to: asset.fit?.to ?? '',
})

const methods = computed(() => MODEL_VARIANTS[request.model].methods)

function fit(): void {
  const { model, method, stepsPerYear, from, to } = request
  const window = { from: from || undefined, to: to || undefined }
  void form.submit(() =>
    call('asset.fit', {
      id: asset.id,
      model,
      method: methods.value.length > 1 ? method : undefined,
      stepsPerYear,
      ...window,
    }),
  )
}
</script>

<template>
  <form class="row" style="align-items: start" @submit.prevent="fit">
    <FormField label="Model to fit" term="model">
      <ChoiceInput v-model="request.model" :options="MODEL_CHOICES" :text="(choice) => MODEL_NAMES[choice]" />
    </FormField>
    <FormField v-if="methods.length > 1" label="Method">
      <ChoiceInput v-model="request.method" :options="methods" />
    </FormField>
    <FormField label="Steps" term="steps"><StepsInput v-model="request.stepsPerYear" /></FormField>
    <FormField label="Fit from" name="from" style="width: 130px">
      <DateInput v-model="request.from" placeholder="First close" />
    </FormField>
    <FormField label="Fit to" name="to" style="width: 140px">
      <DateInput v-model="request.to" placeholder="Valuation date" />
    </FormField>
    <NButton :type="asset.model ? 'default' : 'primary'" attr-type="submit" :loading="form.busy" class="beside-fields">
      Fit
    </NButton>
  </form>
  <NAlert v-if="form.failure" type="error">{{ form.failure }}</NAlert>
</template>
