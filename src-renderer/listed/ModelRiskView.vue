<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ModelRiskReport } from '../../src-engine/model-risk/report.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { FORMULA_NAMES, formulas, type FormulaName } from '../../src-engine/volatility/formulas/index.ts'
import type { Claim, HedgeChoices } from '../../src-main/analyses/model-risk/definition.ts'
import { modelRiskSheets } from '../../src-main/analyses/model-risk/tables.ts'
import ExportButton from '../shared/ExportButton.vue'
import WorkState from '../shared/WorkState.vue'
import { call } from '../state/api.ts'
import { useWork } from '../state/query.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import WarningList from '../ui/WarningList.vue'
import CalibrationPanel from './CalibrationPanel.vue'
import ChainFields from './ChainFields.vue'
import HedgeInputs from './HedgeInputs.vue'
import HedgeProposals from './HedgeProposals.vue'
import NoChains from './NoChains.vue'
import PositionDialog from './PositionDialog.vue'
import ThetaDialog from './ThetaDialog.vue'
import { useChainChoice } from './chain-choice.ts'

const NO_EXTRAS = { claims: [] as Claim[], underlyingHeld: 0 }

const workstation = useWorkstation()
const choice = useChainChoice()
const formula = ref<FormulaName>('heston')
const periodDays = ref(1)
const extras = shallowRef(NO_EXTRAS)
const entered = shallowRef<Pick<HedgeChoices, 'theta' | 'quoteError'>>({})
const adding = ref(false)
/** The report that the Θ dialog is open on. */
const thetaOf = shallowRef<ModelRiskReport>()
// An entered Θ is for one asset, formula and period.
watch([() => choice.assetId, formula, periodDays], () => (entered.value = {}), { flush: 'sync' })
watch(
  () => choice.assetId,
  () => (extras.value = NO_EXTRAS),
  { flush: 'sync' },
)

const request = computed(() => ({
  assetId: choice.assetId,
  date: choice.date,
  formula: formula.value,
  periodDays: periodDays.value,
  ...extras.value,
  ...entered.value,
}))
const positions = () =>
  workstation.book.trades.map(({ terms, side, quantity, expiry }) => [terms, side, quantity, expiry])
const work = useWork(
  'model-risk',
  () => [request.value, choice.asset, workstation.book.settings, positions()],
  async () => choice.asset && call('modelRisk.hedge', request.value),
)
const report = computed(() => work.data)

/** The option that a new line of the position starts as: a short three-month call, at the money. */
const defaultClaim = computed((): Claim => ({
  type: 'call',
  strike: toFigures(report.value?.spot ?? choice.asset?.spot?.value ?? 100, 3),
  expiry: workstation.calendar.addDays(workstation.book.settings.valuationDate, 63),
  units: -1000,
}))
</script>

<template>
  <NoChains v-if="!choice.asset" />
  <template v-else>
    <div class="row" style="align-items: end">
      <ChainFields v-model:asset-id="choice.assetId" v-model:date="choice.date" :choice="choice" />
      <FormField label="Formula" term="pricingFormula">
        <ChoiceInput v-model="formula" :options="FORMULA_NAMES" :text="(name) => formulas[name].label" />
      </FormField>
      <FormField label="Period" term="hedgePeriod">
        <ChoiceInput
          v-model="periodDays"
          :options="[1, 2, 5, 10, 21]"
          :text="(days) => (days === 1 ? '1 day' : `${days} days`)"
        />
      </FormField>
      <span class="spacer" />
      <NButton @click="adding = true">Add to the position…</NButton>
      <NButton :disabled="!report" @click="thetaOf = report">Enter Θ…</NButton>
      <ExportButton
        v-if="report"
        :name="`Model risk ${report.asset} ${report.date}`"
        :sheets="() => modelRiskSheets(report!)"
      />
    </div>
    <WorkState v-bind="work.state" doing="Calibrating to each chain…" />
    <template v-if="report">
      <template v-if="typeof report.hedge === 'string'">
        <p class="answer">{{ report.hedge }}</p>
        <WarningList :warnings="report.warnings" />
        <CalibrationPanel :report="report" style="flex: 1 0 auto" />
      </template>
      <HedgeProposals v-else :report="report" :hedge="report.hedge" :asset-id="choice.assetId" @booked="work.retry">
        <template #warnings><WarningList :warnings="report.warnings" /></template>
        <CalibrationPanel :report="report" />
      </HedgeProposals>
      <HedgeInputs :report="report" :is-entered="Boolean(entered.theta)" />
    </template>
    <ThetaDialog v-if="thetaOf" v-model="entered" :report="thetaOf" @close="thetaOf = undefined" />
    <PositionDialog v-if="adding" v-model="extras" :default-claim="defaultClaim" @close="adding = false" />
  </template>
</template>
