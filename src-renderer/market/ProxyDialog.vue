<!-- Lets an asset with no history borrow another's model, at a stated volatility and correlation. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, reactive } from 'vue'
import { InputError } from '../../src-engine/base/input.ts'
import { todaysVolatility } from '../../src-engine/models/conditioning.ts'
import { fixed, percent } from '../../src-main/display/format.ts'
import { conditionedModel, draftOf, type AssetView } from '../../src-main/domain/asset.ts'
import { currencyOf } from '../../src-main/domain/currency.ts'
import { DEFAULT_PROXY_CORRELATION, lendingFault, returnScale } from '../../src-main/domain/proxy.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import ChoiceInput from '../ui/ChoiceInput.vue'
import { useCommand } from '../ui/commands.ts'
import FormDialog from '../ui/FormDialog.vue'
import FormField from '../ui/FormField.vue'
import NumberInput from '../ui/NumberInput.vue'

const { asset } = defineProps<{ asset: AssetView }>()
const emit = defineEmits<{ close: [] }>()
const workstation = useWorkstation()
const attempt = useCommand()

/** The longest history comes first, as it holds the most crashes. */
const lenders = workstation.book.assets
  .filter((other) => other.id !== asset.id && !lendingFault(other))
  .sort((a, b) => (b.span?.rows ?? 0) - (a.span?.rows ?? 0))
const lenderOf = (id?: number) => lenders.find((one) => one.id === id)

const typed = reactive({
  assetId: (lenderOf(asset.proxy?.assetId) ?? lenders.at(0))?.id,
  vol: asset.proxy?.vol,
  correlation: (asset.proxy?.correlation ?? DEFAULT_PROXY_CORRELATION) as number | undefined,
  spot: asset.spotOverride ?? undefined,
})

const effect = computed(() => {
  const lender = lenderOf(typed.assetId)!
  const model = conditionedModel(lender)!
  const today = todaysVolatility(model)
  const levels = (scale: number) =>
    `${percent(scale * model.vol)} in the long run${today ? ` and ${percent(scale * today)} today` : ''}`
  const own = `${lender.name}’s volatility is ${levels(1)}.`
  if (!typed.vol || typed.vol < 0) return own
  const scale = typed.vol / model.vol
  const times = fixed(returnScale({ scale, correlation: typed.correlation ?? 0 }), 2)
  return `${own} ${asset.name}’s will be ${levels(scale)}. In historical stresses and replays it moves by ${times} times ${lender.name}’s returns.`
})

async function save(): Promise<void> {
  const { assetId, vol, correlation, spot = null } = typed
  if (spot === null && !asset.span)
    throw InputError.at('asset.spotOverride', 'is required for an asset with no history')
  const proxy = { assetId: assetId!, vol: vol!, correlation: correlation! }
  await call('asset.save', { id: asset.id, asset: { ...draftOf(asset), model: null, spotOverride: spot, proxy } })
}

async function stop(): Promise<void> {
  if (await attempt(() => call('asset.save', { id: asset.id, asset: { ...draftOf(asset), proxy: null } })))
    emit('close')
}
</script>

<template>
  <FormDialog
    :title="`Borrow a model for ${asset.name}`"
    verb="Save"
    :submit="save"
    :disabled="lenders.length === 0"
    @close="emit('close')"
  >
    <p v-if="lenders.length === 0">
      No asset has a model to lend yet. Import the history of an index or of a similar share and fit it, or enter
      {{ asset.name }}’s own model under Edit in Market data.
    </p>
    <template v-else>
      <p class="muted">
        {{ asset.name }} takes the lender’s fat tails and follows its volatility, scaled to the level that you state.
        Every figure that rests on this is marked as borrowed.
      </p>
      <div class="fields" style="--columns: 4">
        <FormField label="Borrow from" name="asset.proxy.assetId">
          <ChoiceInput
            v-model="typed.assetId"
            :options="lenders.map(({ id }) => id)"
            :text="(id) => lenderOf(id)!.name"
          />
        </FormField>
        <FormField
          label="Long-run volatility"
          name="asset.proxy.vol"
          help="The volatility to which it returns. Today’s is above or below it as the lender’s is."
        >
          <NumberInput v-model="typed.vol" percent unit="% a year" />
        </FormField>
        <FormField
          label="Correlation"
          name="asset.proxy.correlation"
          help="The correlation of its noise with the lender’s. Its correlation with any other asset is this times the lender’s."
        >
          <NumberInput v-model="typed.correlation" percent />
        </FormField>
        <FormField label="Spot" name="asset.spotOverride">
          <NumberInput
            v-model="typed.spot"
            :unit="currencyOf(asset, workstation.book.settings)"
            :placeholder="asset.span ? 'Its close' : ''"
          />
        </FormField>
      </div>
      <p>{{ effect }}</p>
    </template>
    <div v-if="asset.proxy"><NButton text type="primary" @click="stop">Stop borrowing</NButton></div>
  </FormDialog>
</template>
