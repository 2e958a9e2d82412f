// An overlay's options pay in their asset's own currency, as listed ones do.
import { currencyFactor, factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import type { Position } from '../portfolio/joint-paths.ts'

/** One asset of a book, as the market of an option on it. */
export interface Underlying {
  /** A foreign asset comes with its currency, at a spot of 1, so that the option's figures are in that currency. */
  market: Market
  /** The index of each of that market's factors in the book's. */
  assetIndices: number[]
  /** Home money for one unit of the asset's prices. */
  rate: number
}

/** Whether an asset is one of a position's underlyings, and not only the exchange rate behind one. */
export const underlies = ({ job, assetIndices }: Position, asset: number): boolean =>
  assetIndices.slice(0, job.market.assets.length).includes(asset)

/** A book's joint market gives only each asset's price and dynamics, so its carry comes from a position `held` on it. */
export function underlyingOf(joint: Market, asset: number, held: Position, rate?: number): Underlying {
  const { market: own } = held.job
  const m = held.assetIndices.indexOf(asset)
  const { currency, future, depositCurve } = own.assets[m]
  const assets = [{ ...joint.assets[asset], currency, future, depositCurve }]
  const home = { stepsPerYear: joint.stepsPerYear, curve: joint.curve, assets }
  const k = currencyFactor(own, currency)
  if (k === undefined) return { market: home, assetIndices: [asset], rate: rate ?? 1 }
  const between = own.correlation?.[m][k] ?? 0
  return {
    market: {
      ...home,
      currencies: [{ ...own.currencies![k - own.assets.length], spot: 1 }],
      correlation: [
        [1, between],
        [between, 1],
      ],
    },
    assetIndices: [asset, held.assetIndices[k]],
    rate: rate ?? factorsOf(joint)[held.assetIndices[k]].spot,
  }
}
