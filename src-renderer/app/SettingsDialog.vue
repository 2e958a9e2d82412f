<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import { themeSchema } from '../../src-main/api/workstation.ts'
import { isoDate } from '../../src-main/domain/dates.ts'
import { CALENDAR_NAMES, CALENDARS } from '../../src-main/domain/holidays.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import TextInput from '../ui/TextInput.vue'

const workstation = useWorkstation()
const { valuationDate, currency, calendar, holidays, paths, seed, confidence, note } = workstation.book.settings
const settings = reactive({ valuationDate, currency, calendar, paths, seed, confidence, note })
const closedDays = ref(holidays.join(', '))
const theme = ref(workstation.view!.theme)
const hasRates = workstation.book.assets.some(
  ({ kind, span, spotOverride }) => kind === 'currency' && (span || spotOverride),
)
const currencyNote = computed(() => {
  if (settings.currency === currency) return undefined
  return hasRates
    ? `The exchange rates will be quoted anew, and must be fitted again. Assets in ${currency} stay in it.`
    : 'Nothing is converted: assets with no currency of their own follow the book’s.'
})

async function save(): Promise<void> {
  // An emptied field would otherwise be left out of the call, and silently keep its old value.
  const { paths = NaN, seed = NaN, confidence = NaN } = settings
  const holidays = closedDays.value.split(/[\s,;]+/).filter(Boolean)
  const unreadable = holidays.find((date) => !isoDate.safeParse(date).success)
  if (unreadable) throw InputError.at('holidays', `${unreadable} is not a date written as YYYY-MM-DD`)
  await call('book.configure', { ...settings, holidays, paths, seed, confidence })
  await call('workstation.setTheme', { theme: theme.value })
}
</script>

<template>
  <FormDialog title="Settings" verb="Save" :submit="save">
    <div class="fields">
      <FormField label="Valuation date" name="valuationDate" term="valuationDate">
        <DateInput v-model="settings.valuationDate" />
      </FormField>
      <FormField label="Currency" name="currency" term="currency" :note="currencyNote"
        ><TextInput v-model="settings.currency"
      /></FormField>
      <FormField label="Confidence" name="confidence" term="confidence">
        <NumberInput v-model="settings.confidence" percent unit="% a year" />
      </FormField>
      <FormField label="Paths" name="paths" term="paths"><NumberInput v-model="settings.paths" /></FormField>
      <FormField label="Seed" name="seed" term="seed"><NumberInput v-model="settings.seed" /></FormField>
      <FormField label="Theme"><ChoiceInput v-model="theme" :options="themeSchema.options" /></FormField>
      <FormField label="Calendar" name="calendar" term="calendar">
        <ChoiceInput v-model="settings.calendar" :options="CALENDAR_NAMES" :text="(name) => CALENDARS[name].label" />
      </FormField>
      <FormField label="Other holidays" name="holidays" style="grid-column: span 2">
        <TextInput v-model="closedDays" placeholder="YYYY-MM-DD, YYYY-MM-DD" />
      </FormField>
    </div>
    <FormField label="Note above the blotter" name="note"><TextInput v-model="settings.note" /></FormField>
    <small class="muted">
      Hurdle {{ workstation.view!.about.version }}. Log file: {{ workstation.view!.about.logPath }}
    </small>
  </FormDialog>
</template>
