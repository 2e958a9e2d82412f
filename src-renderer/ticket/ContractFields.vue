<!-- The product, its underlyings and its terms. The fields follow from the product's definition. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { MAX_ASSETS } from '../../src-engine/job/job.ts'
import { products } from '../../src-engine/products/index.ts'
import { isPerAsset, type Term } from '../../src-engine/products/terms.ts'
import { exchangeQuote, percent, price } from '../../src-main/display/format.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import { isRainbow, payoffDescription } from '../../src-main/domain/trade-names.ts'
import { assetIdsOf, isRebased } from '../../src-main/domain/trade.ts'
import { useWorkstation } from '../state/store.ts'
import AssetInput from '../ui/AssetInput.vue'
import ChoiceInput from '../ui/ChoiceInput.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'
import { offeredAssets, type Draft } from './draft.ts'
import { addUnderlying, chooseAsset, chooseProduct, removeUnderlying, unusedAssets } from './edits.ts'
import { choiceName, PRODUCT_CHOICES } from './product-choices.ts'
import { contractSpot, underlyingsOf } from '../shared/settlement.ts'

const { stepsName, currency } = defineProps<{ stepsName: string; currency: string }>()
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

const chosen = computed(() => underlyingsOf(workstation.book, draft.value))
const offered = computed(() => offeredAssets(workstation.book, assetIdsOf(draft.value)))
const assetOf = (id?: number) => offered.value.find((asset) => asset.id === id)!
const canAdd = computed(
  () =>
    draft.value.underlyings.length < MAX_UNDERLYINGS[product.value.underlyings] &&
    unusedAssets(workstation.book, draft.value).length > 0,
)
const spotOf = (m: number) => chosen.value[m] && contractSpot(workstation.book, draft.value, chosen.value[m])

function spotNote(m: number): string {
  const asset = chosen.value[m]
  if (!asset?.spot) return 'No spot'
  const note = `${(asset.kind === 'currency' ? exchangeQuote : price)(asset.spot.value)} ${currencyOf(asset, workstation.book.settings)}, ${asset.spot.date ?? 'entered manually'}`
  return asset.future ? `Last ${note}. The future expires on ${asset.future.expiry}.` : `Spot ${note}`
}

function shareOfSpot({ key, input }: Term): string | undefined {
  const [level, spot = 0] = [numbers.value[key], spotOf(0)?.value]
  return input === 'level' && !isRebased(kind.value) && level && spot > 0
    ? `${percent(level / spot)} of spot`
    : undefined
}

function unitOf({ input }: Term): string | undefined {
  if (input === 'level' || input === 'levels') return isRebased(kind.value) ? '% of initial' : spotOf(0)?.currency
  return ({ amount: `${currency}/unit`, steps: stepsName } as Record<string, string>)[input]
}

const numbered = (label: string, m: number) => (draft.value.underlyings.length > 1 ? `${label} ${m + 1}` : label)
</script>

<template>
  <div class="fields">
    <FormField label="Product" name="trade.terms.kind">
      <ChoiceInput
        :model-value="choiceName(draft.terms)"
        :options="[...PRODUCT_CHOICES.keys()]"
        :text="String"
        @update:model-value="chooseProduct(workstation.book, draft, PRODUCT_CHOICES.get($event!)!)"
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
          :assets="offered"
          @update:model-value="chooseAsset(workstation.book, draft, m, assetOf($event))"
        />
        <NButton
          v-if="draft.underlyings.length > 1 && product.underlyings === 'several'"
          text
          :aria-label="`Remove underlying ${m + 1}`"
          @click="removeUnderlying(workstation.book, draft, m)"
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
      <NumberInput v-model="underlying.initialLevel" :unit="spotOf(m)?.currency" />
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
  <div v-if="canAdd">
    <NButton text type="primary" @click="addUnderlying(workstation.book, draft)">Add an underlying</NButton>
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
      <NumberInput
        v-else
        v-model="numbers[term.key]"
        :placeholder="term.key === 'exerciseEverySteps' ? (kind === 'american' ? '1' : 'Never') : undefined"
        :percent="term.input === 'ratio'"
        :unit="unitOf(term)"
      />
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
