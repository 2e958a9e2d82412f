<!-- The product, its underlyings and its terms. The fields follow from the product's definition. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { MAX_ASSETS } from '../../src-engine/job/job.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products } from '../../src-engine/products/index.ts'
import { isPerAsset, type Term } from '../../src-engine/products/terms.ts'
import { percent, price } from '../../src-main/display/format.ts'
import { isRainbow, payoffDescription, productName } from '../../src-main/domain/trade-names.ts'
import { isRebased } from '../../src-main/domain/trade.ts'
import { useWorkstation } from '../state/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import { byReadiness, defaultContract, underlyingOn, type Draft } from './draft.ts'
import { PRODUCT_CHOICES } from './product-choices.ts'

const { stepsName } = defineProps<{ stepsName: string }>()
const draft = defineModel<Draft>({ required: true })
const workstation = useWorkstation()

const MAX_UNDERLYINGS = { one: 1, two: 2, several: MAX_ASSETS }

const kind = computed(() => draft.value.terms.kind)
const product = computed(() => products[kind.value])
const perAsset = computed(() => product.value.terms.filter(isPerAsset))
const common = computed(() =>
  product.value.terms.filter((term) => !isPerAsset(term) && !(term.key === 'right' && isRainbow(draft.value.terms))),
)
const numbers = computed(() => draft.value.terms as unknown as Record<string, number | undefined>)
const levelsOf = (term: Term) => draft.value.terms[term.key] as (number | undefined)[]

const assetOf = (id: number) => workstation.book.assets.find((asset) => asset.id === id)
const chosen = computed(() => draft.value.underlyings.map(({ assetId }) => assetOf(assetId)))
const unused = computed(() => byReadiness(workstation.book.assets).filter((asset) => !chosen.value.includes(asset)))

/** Switching between best-of and worst-of options keeps the assets and their strikes. */
function chooseProduct(name?: string): void {
  const next = PRODUCT_CHOICES.get(name!)!
  if (!isRainbow(next) || !isRainbow(draft.value.terms)) {
    const candidates = [...chosen.value.filter((asset) => asset !== undefined), ...unused.value]
    Object.assign(draft.value, defaultContract(next.kind, candidates))
  }
  Object.assign(draft.value.terms, next)
}

/** Changing the asset rescales absolute levels, such as strikes, to keep their moneyness. */
function chooseAsset(m: number, id?: number): void {
  const [before, after] = [chosen.value[m]?.spot, assetOf(id!)!]
  for (const { key, input } of common.value) {
    const level = numbers.value[key]
    if (input !== 'level' || isRebased(kind.value) || !level || !before || !after.spot) continue
    numbers.value[key] = toFigures((level * after.spot.value) / before.value, 4)
  }
  draft.value.underlyings[m] = underlyingOn(kind.value, after)
}

/** Rescales equal weights to sum to 1 after an underlying is added or removed. */
function keepWeightsEqual(): void {
  for (const weights of perAsset.value.filter(({ input }) => input === 'weights').map(levelsOf)) {
    if (weights.every((weight) => weight === weights[0])) weights.fill(Number((1 / weights.length).toFixed(6)))
  }
}

function addUnderlying(): void {
  for (const term of perAsset.value) levelsOf(term).push(levelsOf(term)[0])
  keepWeightsEqual()
  draft.value.underlyings.push(underlyingOn(kind.value, unused.value[0]))
}

function removeUnderlying(m: number): void {
  for (const term of perAsset.value) levelsOf(term).splice(m, 1)
  keepWeightsEqual()
  draft.value.underlyings.splice(m, 1)
}

function spotNote(m: number): string {
  const spot = chosen.value[m]?.spot
  return spot ? `Spot ${price(spot.value)}, ${spot.date ?? 'entered manually'}` : 'No spot'
}

function shareOfSpot({ key, input }: Term): string | undefined {
  const [level, spot] = [numbers.value[key], chosen.value[0]?.spot]
  return input === 'level' && !isRebased(kind.value) && level && spot
    ? `${percent(level / spot.value)} of spot`
    : undefined
}

function unitOf({ input }: Term): string | undefined {
  if (input === 'level' || input === 'levels') return isRebased(kind.value) ? '% of initial' : undefined
  return ({ amount: `${workstation.pricingCurrency}/unit`, steps: stepsName } as Record<string, string>)[input]
}

const numbered = (label: string, m: number) => (draft.value.underlyings.length > 1 ? `${label} ${m + 1}` : label)
</script>

<template>
  <div class="fields">
    <FormField label="Product" name="trade.terms.kind">
      <ChoiceInput
        :model-value="productName(draft.terms)"
        :options="[...PRODUCT_CHOICES.keys()]"
        :text="String"
        @update:model-value="chooseProduct"
      />
    </FormField>
    <p class="muted pays">{{ payoffDescription(draft.terms) }}</p>
  </div>
  <div v-for="(underlying, m) in draft.underlyings" :key="m" class="fields">
    <FormField :label="numbered('Underlying', m)" :name="`trade.underlyings[${m}].assetId`" :note="spotNote(m)">
      <div class="row">
        <AssetInput
          class="spacer"
          :model-value="underlying.assetId"
          :assets="workstation.book.assets"
          @update:model-value="chooseAsset(m, $event)"
        />
        <NButton
          v-if="draft.underlyings.length > 1 && product.underlyings === 'several'"
          text
          :aria-label="`Remove underlying ${m + 1}`"
          @click="removeUnderlying(m)"
        >
          ✕
        </NButton>
      </div>
    </FormField>
    <FormField
      v-if="isRebased(kind)"
      :label="numbered('Initial level', m)"
      :name="`trade.underlyings[${m}].initialLevel`"
      term="initialLevel"
    >
      <NumberInput v-model="underlying.initialLevel" />
    </FormField>
    <FormField
      v-for="term in perAsset"
      :key="term.key"
      :label="numbered(term.label, m)"
      :name="`trade.terms.${term.key}[${m}]`"
      :help="term.help"
    >
      <NumberInput v-model="levelsOf(term)[m]" :unit="unitOf(term)" />
    </FormField>
  </div>
  <div v-if="draft.underlyings.length < MAX_UNDERLYINGS[product.underlyings] && unused.length > 0">
    <NButton text type="primary" @click="addUnderlying">Add an underlying</NButton>
  </div>
  <div class="fields">
    <FormField
      v-for="term in common"
      :key="kind + term.key"
      :label="term.label"
      :name="`trade.terms.${term.key}`"
      :help="term.help"
      :note="shareOfSpot(term)"
    >
      <ChoiceInput v-if="term.input === 'choice'" v-model="draft.terms[term.key]" :options="term.options" />
      <ChoiceInput
        v-else-if="term.input === 'switch'"
        v-model="draft.terms[term.key]"
        :options="[true, false]"
        :text="(on) => (on ? 'Yes' : 'No')"
      />
      <NumberInput v-else v-model="numbers[term.key]" :percent="term.input === 'ratio'" :unit="unitOf(term)" />
    </FormField>
  </div>
</template>

<style scoped>
.pays {
  grid-column: span 2;
  align-self: end;
  font-size: 12px;
}
</style>
