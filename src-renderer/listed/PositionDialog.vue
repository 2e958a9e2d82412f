<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { parseInput } from '../../src-engine/base/input.ts'
import { OPTION_TYPES } from '../../src-engine/volatility/instruments.ts'
import { hedgeChoicesSchema, type Claim, type HedgeChoices } from '../../src-main/analyses/model-risk/definition.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import DateInput from '../ui/DateInput.vue'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import { inRow } from '../ui/form.ts'

const extrasSchema = hedgeChoicesSchema.pick({ claims: true, underlyingHeld: true })

/** `defaultClaim` is what a new line starts as. */
const { defaultClaim } = defineProps<{ defaultClaim: Claim }>()
const extras = defineModel<Pick<HedgeChoices, 'claims' | 'underlyingHeld'>>({ required: true })
const claims = ref(
  (extras.value.claims.length > 0 ? extras.value.claims : [defaultClaim]).map((claim) => ({ ...claim })),
)
const underlyingHeld = ref(extras.value.underlyingHeld)
const submit = async () =>
  (extras.value = parseInput(extrasSchema, { claims: claims.value, underlyingHeld: underlyingHeld.value }))
</script>

<template>
  <FormDialog title="Add to the position" verb="Apply" :submit="submit" :width="700">
    <p class="muted">
      These are hedged together with what the book holds, and are not booked. Units that are sold are negative.
    </p>
    <div v-for="(claim, i) in claims" :key="i" class="row" style="align-items: start">
      <div class="fields spacer" style="--columns: 4">
        <FormField v-bind="inRow('Units', i, claims.length)" :name="`claims[${i}].units`"
          ><NumberInput v-model="claim.units"
        /></FormField>
        <FormField v-bind="inRow('Type', i, claims.length)"
          ><ChoiceInput v-model="claim.type" :options="OPTION_TYPES"
        /></FormField>
        <FormField v-bind="inRow('Strike', i, claims.length)" :name="`claims[${i}].strike`"
          ><NumberInput v-model="claim.strike"
        /></FormField>
        <FormField v-bind="inRow('Expiry', i, claims.length)" :name="`claims[${i}].expiry`"
          ><DateInput v-model="claim.expiry"
        /></FormField>
      </div>
      <NButton
        text
        :aria-label="`Remove option ${i + 1}`"
        :class="{ 'beside-fields': i === 0 }"
        style="height: 28px"
        @click="claims.splice(i, 1)"
        >✕</NButton
      >
    </div>
    <div><NButton text type="primary" @click="claims.push({ ...defaultClaim })">Add an option</NButton></div>
    <FormField label="Units of the asset itself" name="underlyingHeld" style="width: 150px"
      ><NumberInput v-model="underlyingHeld"
    /></FormField>
  </FormDialog>
</template>
