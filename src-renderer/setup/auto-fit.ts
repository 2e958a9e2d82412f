// Fits the models and measures the correlations that a book needs, as soon as it has the histories for them.
import { computed, onScopeDispose, reactive, ref, watch } from 'vue'
import { messageOf } from '../../src-engine/base/input.ts'
import { hasClosesToFit, type AssetView } from '../../src-main/domain/asset.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'

interface Task {
  /** Changes with the data, so that a task that failed is tried again only on new data. */
  key: string
  assetId: number
  activity: string
  run(): Promise<void>
}

/** The last date of each fit made here, by book and asset. Only these are repeated unasked when the valuation date moves. */
const ownFits = new Map<string, string | undefined>()

/** Works while the calling screen is shown and `isPaused` is false. */
export function useAutoFit(isPaused: () => boolean) {
  const workstation = useWorkstation()
  const current = ref<Task>()
  /** Why each task that has been tried failed. Empty if it did not. */
  const tried = reactive(new Map<string, string>())
  let isShown = true
  onScopeDispose(() => (isShown = false))

  const assetOf = (id?: number | null) => workstation.book.assets.find((asset) => asset.id === id)
  const nameInBook = ({ id }: AssetView) => `${workstation.book.path} ${id}`
  const keyOf = (...assets: AssetView[]) =>
    JSON.stringify([workstation.book.settings.valuationDate, assets.map(({ id, span, fit }) => [id, span, fit?.to])])

  /** A fit that is repeated keeps its first date and its steps. */
  async function fit(asset: AssetView): Promise<void> {
    const { id, fit: last, stepsPerYear } = asset
    await call('asset.fit', { id, ...(last && { from: last.from, stepsPerYear }) })
    await workstation.refresh()
    // An asset's exchange rate is fitted with it.
    const rate = workstation.book.assets.find(
      ({ kind, name }) => kind === 'currency' && name === asset.currency?.toUpperCase(),
    )
    for (const one of [assetOf(id), rate]) if (one) ownFits.set(nameInBook(one), one.fit?.to)
  }

  const tasks = computed(() => {
    const all = workstation.needs.lines.flatMap(({ assetId, needs }) => {
      const asset = assetOf(assetId)
      return asset?.span ? needs.map((need) => ({ asset, need, other: assetOf(need.otherId) })) : []
    })
    const fits = all
      .filter(
        ({ asset, need }) => need.kind === 'model' && !asset.proxy && hasClosesToFit(asset, workstation.book.settings),
      )
      .filter(({ asset }) => !asset.model || (asset.fit && ownFits.get(nameInBook(asset)) === asset.fit.to))
      .map(({ asset }): Task => ({
        key: keyOf(asset),
        assetId: asset.id,
        activity: `Fitting ${asset.name}…`,
        run: () => fit(asset),
      }))
    const measurements = all.flatMap(({ asset, other }): Task[] => {
      if (!other?.span || asset.borrowsModel || other.borrowsModel) return []
      const run = () => call('correlation.measure', { assetIds: [asset.id, other.id] }).then(workstation.refresh)
      return [
        { key: keyOf(asset, other), assetId: asset.id, activity: `Correlating ${asset.name} with ${other.name}…`, run },
      ]
    })
    return [...fits, ...measurements]
  })

  watch(
    () => !current.value && !isPaused() && tasks.value.find(({ key }) => !tried.has(key)),
    async (task) => {
      if (!task || !isShown) return
      current.value = task
      tried.set(task.key, await task.run().then(() => '', messageOf))
      current.value = undefined
    },
    { immediate: true },
  )

  return reactive({
    current,
    fit,
    /** Why the work on an asset failed, while its data is unchanged. */
    failuresOf: (id: number | null) =>
      tasks.value.flatMap(({ key, assetId }) => (assetId === id && tried.get(key)) || []),
  })
}

export type AutoFit = ReturnType<typeof useAutoFit>
