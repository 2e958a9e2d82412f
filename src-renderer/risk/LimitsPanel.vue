<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { LIMIT_DAYS, SHORTFALL_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import { level } from '../../src-main/display/format.ts'
import type { Limits } from '../../src-main/domain/limits.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import PanelBox from '../ui/PanelBox.vue'
import LimitBars from './LimitBars.vue'

const FIELDS = [
  { key: 'capital', label: 'Capital', term: 'bookCapital' },
  { key: 'shortfall', label: `${LIMIT_DAYS}-day shortfall at ${level(SHORTFALL_LEVEL)}`, term: 'shortfall' },
  { key: 'hedge', label: 'Hedge notional per asset', term: 'hedgeLimit' },
] as const

const workstation = useWorkstation()
const edited = ref<Partial<Record<keyof Limits, number>>>()

const edit = () =>
  (edited.value = Object.fromEntries(
    Object.entries(workstation.book.settings.limits).filter(([, limit]) => limit !== null),
  ))

function save(): Promise<void> {
  const { capital = null, shortfall = null, hedge = null } = edited.value!
  return call('book.configure', { limits: { capital, shortfall, hedge } })
}
</script>

<template>
  <PanelBox title="Limits">
    <template #actions><NButton size="small" @click="edit">Set limits</NButton></template>
    <LimitBars v-if="workstation.book.limits.length > 0" :uses="workstation.book.limits" />
    <p v-else class="muted">No limits are set.</p>
    <FormDialog v-if="edited" title="Limits" verb="Save" :submit="save" @close="edited = undefined">
      <div class="fields">
        <FormField
          v-for="{ key, label, term } in FIELDS"
          :key="key"
          :label="label"
          :term="term"
          :name="`limits.${key}`"
        >
          <NumberInput v-model="edited[key]" :unit="workstation.currency" placeholder="No limit" />
        </FormField>
      </div>
    </FormDialog>
  </PanelBox>
</template>
