import type { Market } from '../market/market.ts'
import { sum } from '../numerics/arrays.ts'
import type { SamplingPlan } from '../simulation/importance-sampler.ts'
import type { BookJob, Position } from './joint-paths.ts'

/**
 * Bursts (runs of shifted draws) are timed over this horizon in every book, so that adding a longer trade keeps the
 * existing bursts.
 */
const HORIZON_YEARS = 4
/** Bursts do not extend to the longest positions while those hold less than this fraction of the standalone capital. */
const MINOR_SHARE = 0.05
/** The minimum burst probability of an asset, relative to that of the asset with the most capital. */
const MIN_ASSET_SHARE = 1 / 64

const standaloneCapital = ({ quantity, unitCapital = 0 }: Position) => Math.abs(quantity * unitCapital)

/** The last step that bursts cover: the latest expiry, ignoring the longest positions within `MINOR_SHARE`. */
function lastBurstStep(positions: Position[]): number {
  const longestFirst = [...positions].sort((a, b) => b.job.product.tenorSteps - a.job.product.tenorSteps)
  let allowance = MINOR_SHARE * sum(positions.map(standaloneCapital))
  return longestFirst.find((position) => (allowance -= standaloneCapital(position)) <= 0)?.job.product.tenorSteps ?? 0
}

/**
 * Each asset's share of the bursts, proportional to the square of its standalone capital after rounding that up to a
 * power of 2.
 */
function assetSharesOf({ assets }: Market, positions: Position[]): number[] {
  const capitals = assets.map(() => 0)
  for (const position of positions) {
    // A hedged trade's tail comes from its underlyings, so its currencies get no share.
    const underlyings = position.assetIndices.slice(0, position.job.market.assets.length)
    for (const m of underlyings) capitals[m] += standaloneCapital(position) / underlyings.length
  }
  const largest = Math.max(...capitals)
  const sizes = capitals.map((capital) => Math.max(MIN_ASSET_SHARE, 4 ** Math.ceil(Math.log2(capital / largest)) || 0))
  return sizes.map((size) => size / sum(sizes))
}

/**
 * Adds an importance sampling plan that concentrates bursts where the book's capital is. Every plan gives the same
 * results on average. A small change to the book seldom changes the plan, so its effect is measured on the same paths.
 */
export function importanceSampled(book: BookJob): BookJob {
  const sampling = book.markets.map((market, index): SamplingPlan => {
    const positions = book.positions.filter((position) => position.market === index)
    const horizon = HORIZON_YEARS * market.stepsPerYear
    return {
      lastStep: Math.min(horizon, lastBurstStep(positions)),
      horizon,
      assetShares: assetSharesOf(market, positions),
    }
  })
  return { ...book, sampling }
}

export const onSamePaths = (a: Pick<BookJob, 'sampling'>, b: Pick<BookJob, 'sampling'>): boolean =>
  JSON.stringify(a.sampling) === JSON.stringify(b.sampling)
