<!-- Θ is entered as each parameter's standard deviation and each pair's correlation, which a trader can judge. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { z } from 'zod'
import { parseInput } from '../../src-engine/base/input.ts'
import type { ModelRiskReport } from '../../src-engine/model-risk/report.ts'
import { checkTheta } from '../../src-engine/model-risk/theta.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { formulas } from '../../src-engine/volatility/formulas/index.ts'
import { hedgeChoicesSchema, type HedgeChoices } from '../../src-main/analyses/model-risk/definition.ts'
import { price } from '../../src-main/display/format.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

const entriesSchema = z.object({
  moves: z.array(z.number().min(0).max(1000)),
  correlations: z.array(z.number().min(-1).max(1)),
  quoteError: hedgeChoicesSchema.shape.quoteError,
})

const { report } = defineProps<{ report: ModelRiskReport }>()
const emit = defineEmits<{ close: [] }>()
const entered = defineModel<Pick<HedgeChoices, 'theta' | 'quoteError'>>({ required: true })
const formula = formulas[report.formula]
const indices = range(formula.recalibrated)
const pairs = indices.flatMap((b) => range(b).map((a) => [a, b]))
const labelOf = (i: number) => formula.parameters[i].label

const { theta } = report
const rounded = (x: number) => toFigures(x, 6)
const moves = ref(indices.map((i) => (theta ? rounded(Math.sqrt(theta[i][i])) : undefined)))
const correlations = ref(
  pairs.map(([a, b]) => (theta && rounded(theta[a][b] / Math.sqrt(theta[a][a] * theta[b][b]))) || 0),
)
const quoteError = ref(entered.value.quoteError)

async function submit(): Promise<void> {
  const given = parseInput(entriesSchema, {
    moves: moves.value,
    correlations: correlations.value,
    quoteError: quoteError.value,
  })
  const correlation = (a: number, b: number) =>
    given.correlations[pairs.findIndex((pair) => pair.includes(a) && pair.includes(b))]
  const covariance = indices.map((a) =>
    indices.map((b) => given.moves[a] * given.moves[b] * (a === b ? 1 : correlation(a, b))),
  )
  checkTheta(formula, covariance, 'Θ')
  entered.value = { theta: covariance, quoteError: given.quoteError }
}

function useEstimates(): void {
  entered.value = {}
  emit('close')
}
</script>

<template>
  <FormDialog title="Enter Θ and the quote error" verb="Apply" :submit="submit" :width="760" @close="emit('close')">
    <h2>Standard deviations over the period</h2>
    <div class="fields">
      <FormField
        v-for="i in indices"
        :key="i"
        :label="labelOf(i)"
        :name="`moves[${i}]`"
        term="parameterMove"
        :note="`Today ${price(report.calibration.parameters[i])}`"
      >
        <NumberInput v-model="moves[i]" />
      </FormField>
      <FormField label="Quote error" name="quoteError" term="quoteError" note="Left empty, it is estimated">
        <NumberInput v-model="quoteError" percent unit="% of spot" />
      </FormField>
    </div>
    <h2 v-if="pairs.length > 0">Correlations</h2>
    <div class="fields">
      <FormField
        v-for="([a, b], i) in pairs"
        :key="i"
        :label="`${labelOf(a)}, ${labelOf(b).toLowerCase()}`"
        :name="`correlations[${i}]`"
      >
        <NumberInput v-model="correlations[i]" />
      </FormField>
    </div>
    <NButton v-if="entered.theta" text type="primary" style="align-self: start" @click="useEstimates">
      Go back to the estimates
    </NButton>
  </FormDialog>
</template>
