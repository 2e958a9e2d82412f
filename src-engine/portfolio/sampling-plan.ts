import type { Market } from '../market/market.ts'
import { sum } from '../numerics/arrays.ts'
import type { SamplingPlan } from '../simulation/importance-sampler.ts'
import type { BookJob, Position } from './joint-paths.ts'

/** Bursts are timed over this long in every book, so that a book that grows longer keeps those that it had. */
const HORIZON_YEARS = 4
/** The longest positions get no bursts of their own while they have less than this share of the standalone capital. */
const MINOR_SHARE = 0.05
/** An asset never bursts less often than this, relative to the one with the most capital. */
const MIN_ASSET_SHARE = 1 / 64

const standaloneCapital = ({ quantity, unitCapital = 0 }: Position) => Math.abs(quantity * unitCapital)

/** The last expiry that matters. */
function lastBurstStep(positions: Position[]): number {
  const longestFirst = [...positions].sort((a, b) => b.job.product.tenorSteps - a.job.product.tenorSteps)
  let allowance = MINOR_SHARE * sum(positions.map(standaloneCapital))
  return longestFirst.find((position) => (allowance -= standaloneCapital(position)) <= 0)?.job.product.tenorSteps ?? 0
}

/** In proportion to the square of the standalone capital on each asset, rounded up to a power of 2. */
function assetSharesOf({ assets }: Market, positions: Position[]): number[] {
  const capitals = assets.map(() => 0)
  for (const position of positions)
    for (const m of position.assetIndices) capitals[m] += standaloneCapital(position) / position.assetIndices.length
  const largest = Math.max(...capitals)
  const sizes = capitals.map((capital) => Math.max(MIN_ASSET_SHARE, 4 ** Math.ceil(Math.log2(capital / largest)) || 0))
  return sizes.map((size) => size / sum(sizes))
}

/**
 * The book on importance-sampled paths, with bursts where its capital is. Any plan gives the same figures on average.
 * A small change to the book seldom changes the plan, so its effect is measured on the same paths.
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
