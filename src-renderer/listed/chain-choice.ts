import { computed, reactive, ref, watch } from 'vue'
import type { AssetView } from '../../src-main/domain/asset.ts'
import { useWorkstation } from '../state/store.ts'

/**
 * The user's choice of an asset that has chains up to the valuation date, and of a chain's date. An undefined date
 * means the latest.
 */
export function useChainChoice() {
  const workstation = useWorkstation()
  const datesOf = ({ chainDates }: AssetView) =>
    chainDates.filter((date) => date <= workstation.book.settings.valuationDate)
  const assets = computed(() => workstation.book.assets.filter((asset) => datesOf(asset).length > 0))
  const picked = ref<number>()
  const asset = computed(
    (): AssetView | undefined =>
      assets.value.find(({ id }) => id === picked.value) ??
      [...assets.value].sort((a, b) => datesOf(b).length - datesOf(a).length)[0],
  )
  const assetId = computed({ get: () => asset.value?.id ?? 0, set: (id) => (picked.value = id) })
  const dates = computed(() => (asset.value ? datesOf(asset.value).reverse() : []))
  const date = ref<string>()
  watch([assetId, () => workstation.book.settings.valuationDate], () => (date.value = undefined), { flush: 'sync' })
  return reactive({ assets, asset, assetId, dates, date })
}

export type ChainSelection = ReturnType<typeof useChainChoice>
