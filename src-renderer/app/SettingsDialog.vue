<script setup lang="ts">
import { reactive, ref } from 'vue'
import { themeSchema } from '../../src-main/api/book.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'
import { call } from './api.ts'
import { useWorkstation } from './store.ts'

const workstation = useWorkstation()
const settings = reactive({ ...workstation.book.settings })
const theme = ref(workstation.view!.theme)

async function save(): Promise<void> {
  // An emptied field would otherwise be left out of the call, and silently keep its old value.
  const { paths = NaN, seed = NaN, confidence = NaN } = settings
  await call('book.configure', { ...settings, paths, seed, confidence })
  await call('workstation.setTheme', { theme: theme.value })
}
</script>

<template>
  <FormDialog title="Settings" verb="Save" :submit="save">
    <div class="fields">
      <FormField label="Valuation date" name="valuationDate" term="valuationDate"
        ><DateInput v-model="settings.valuationDate"
      /></FormField>
      <FormField label="Currency" name="currency" term="currency"><TextInput v-model="settings.currency" /></FormField>
      <FormField label="Confidence" name="confidence" term="confidence"
        ><NumberInput v-model="settings.confidence" percent unit="% a year"
      /></FormField>
      <FormField label="Paths" name="paths" term="paths"><NumberInput v-model="settings.paths" /></FormField>
      <FormField label="Seed" name="seed" term="seed"><NumberInput v-model="settings.seed" /></FormField>
      <FormField label="Theme"><ChoiceInput v-model="theme" :options="themeSchema.options" /></FormField>
    </div>
    <FormField label="Note above the blotter" name="note"><TextInput v-model="settings.note" /></FormField>
  </FormDialog>
</template>
