<!-- Whether to exercise or call today, what the right is worth, and the boundary. -->
<script setup lang="ts">
import { computed } from 'vue'
import { exerciseOf } from '../../src-engine/job/exercise-dates.ts'
import { boundaryChart, exerciseSummary, premiumText } from '../../src-main/display/exercise.ts'
import { moneyWithCurrency, percent, price } from '../../src-main/display/format.ts'
import { positionAmount } from '../../src-main/domain/position.ts'
import { useWorkstation } from '../state/store.ts'
import ChartView from '../ui/ChartView.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import PanelBox from '../ui/PanelBox.vue'
import type { ViewProps } from './view-props.ts'

const { trade, study } = defineProps<ViewProps>()
const workstation = useWorkstation()

const exercise = computed(() => study.result.exercise)
const isCall = computed(() => exercise.value?.by === 'issuer')
const calendar = computed(() => workstation.calendarOf(trade))
const perUnit = computed(() => `${trade.currency}/unit`)
const nextDate = computed(() => {
  const { nextStep } = exercise.value!
  if (!nextStep) return nextStep === 0 ? 'Today' : 'None'
  return calendar.value.addSteps(study.valuationDate, nextStep, study.job.market.stepsPerYear)
})
const reading = computed(() => {
  const [first, ...others] = trade.assetNames
  const when = isCall.value ? 'The issuer calls' : 'The holder exercises'
  const rest = exerciseOf(study.job)?.othersFixed ? 'are at today’s prices' : 'have moved in proportion'
  const together = others.length > 0 ? `, and the other assets ${rest}` : ''
  const side = isCall.value || trade.terms.right === 'call' ? 'above' : 'below'
  const where = trade.terms.kind === 'spread' ? 'beyond' : side
  return `${when} when ${first} is at or ${where} the boundary${together}. The boundary is drawn at today’s volatility, and is noisy where exercising and holding on are worth about the same. A date has no point if the decision is the same at every simulated price.`
})
const whyNoBoundary = computed(() => {
  const done = isCall.value ? 'called' : 'exercised'
  if (exercise.value!.probability === 0)
    return `There is no boundary: after today, it is never ${done} early on any simulated path.`
  return `There is no boundary: on each date, it is ${done} at every simulated price or at none.`
})
</script>

<template>
  <p v-if="!exercise" class="empty">This valuation has no early exercise. Run the book to value the trade again.</p>
  <template v-else>
    <p class="answer">{{ exerciseSummary(study, trade.side) }}</p>
    <PanelBox>
      <div class="figures">
        <KeyFigure
          label="Early-exercise premium"
          term="earlyExercisePremium"
          :value="premiumText(study.result)"
          :unit="perUnit"
          :note="`${moneyWithCurrency(positionAmount(trade, study.result.earlyExercisePremium ?? 0))} on the position`"
        />
        <KeyFigure
          :label="isCall ? 'Repayment if called' : 'Exercise value'"
          term="exerciseValue"
          :value="price(exercise.exerciseValue)"
          :unit="perUnit"
        />
        <KeyFigure
          label="Continuation value"
          term="continuationValue"
          :value="price(exercise.continuationValue)"
          :unit="perUnit"
        />
        <KeyFigure
          :label="`Chance of a later ${isCall ? 'call' : 'exercise'}`"
          term="exerciseProbability"
          :value="percent(exercise.probability)"
        />
        <KeyFigure :label="`Next ${isCall ? 'call' : 'exercise'} date`" :value="nextDate" />
      </div>
    </PanelBox>
    <PanelBox :title="isCall ? 'Call boundary' : 'Exercise boundary'" style="flex: 1">
      <template v-if="exercise.boundary.length > 0">
        <ChartView
          :option="boundaryChart(workstation.palette, study, { calendar })"
          label="Exercise boundary by date"
        />
        <p class="muted">{{ reading }}</p>
      </template>
      <p v-else class="empty">{{ whyNoBoundary }}</p>
    </PanelBox>
  </template>
</template>
