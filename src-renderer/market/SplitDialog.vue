<script setup lang="ts">
import { reactive } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import type { AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

const { asset } = defineProps<{ asset: AssetView }>()

const CLOSES = { detect: 'Tell from the closes', adjusted: 'Already adjusted', traded: 'As they were traded' }
const split = reactive({
  exDate: useWorkstation().book.settings.valuationDate,
  shares: undefined as number | undefined,
  old: 1 as number | undefined,
  closes: 'detect' as keyof typeof CLOSES,
})

async function save(): Promise<void> {
  const { exDate, shares = NaN, old = NaN, closes } = split
  if (!(old > 0)) throw InputError.at('old', 'must be above 0')
  const restated = closes === 'detect' ? undefined : closes === 'adjusted'
  await call('split.record', { assetId: asset.id, exDate, ratio: shares / old, restated })
}
</script>

<template>
  <FormDialog :title="`Record a split of ${asset.name}`" verb="Record" :width="480" :submit="save">
    <p class="muted">
      From the ex-date on, closes, dividends, strikes, barriers, quantities and holdings are adjusted. A split can be
      undone.
    </p>
    <div class="fields" style="--columns: 2">
      <FormField label="New shares" name="ratio"><NumberInput v-model="split.shares" /></FormField>
      <FormField label="For old shares" name="old"><NumberInput v-model="split.old" /></FormField>
      <FormField label="Ex-date" name="exDate"><DateInput v-model="split.exDate" /></FormField>
      <FormField label="Earlier closes" name="restated">
        <ChoiceInput
          v-model="split.closes"
          :options="Object.keys(CLOSES) as (keyof typeof CLOSES)[]"
          :text="(key) => CLOSES[key]"
        />
      </FormField>
    </div>
  </FormDialog>
</template>
