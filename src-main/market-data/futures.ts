// A future with no model of its own moves as its underlying does.
import { correlationBetween, MAX_NOISE, type AssetView, type Correlation } from '../domain/asset.ts'

export function withBorrowedModels(assets: AssetView[]): AssetView[] {
  return assets.map((asset) => {
    const underlying =
      asset.model || asset.proxy ? undefined : assets.find(({ id }) => id === asset.future?.underlyingId)
    if (!underlying?.model) return asset
    const { model, conditions, stepsPerYear } = underlying
    return { ...asset, model, conditions, stepsPerYear, borrowsModel: true }
  })
}

/** Adds the correlations of those futures that are not stored: their underlyings'. */
export function withBorrowedCorrelations(assets: AssetView[], stored: Correlation[]): Correlation[] {
  const all = [...stored]
  const followsUnderlying = ({ borrowsModel, proxy }: AssetView) => borrowsModel && !proxy
  const modelIdOf = (asset: AssetView) => (followsUnderlying(asset) ? asset.future!.underlyingId! : asset.id)
  for (const future of assets.filter(followsUnderlying)) {
    for (const other of assets) {
      if (other === future || correlationBetween(all, future.id, other.id)) continue
      const [a, b] = [modelIdOf(future), modelIdOf(other)]
      const lent = a === b ? { noise: MAX_NOISE, measured: null } : correlationBetween(stored, a, b)
      if (lent) all.push({ ...lent, assetIds: [future.id, other.id], borrowed: true })
    }
  }
  return all
}
