import { InputError } from '../base/input.ts'
import { portion, type Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { call, type Call, type Row } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { discountAtStep, forwardAt, forwardLaw } from '../market/carry.ts'
import { range } from '../numerics/arrays.ts'
import type { Right } from '../numerics/black-scholes.ts'
import { atRank, Sample } from '../numerics/statistics.ts'
import { hurdle, ruinChance, yearlyRateOf } from '../numerics/tail-measures.ts'
import type { Deviations } from '../valuation/implied-premium.ts'
import type { PricingRange } from '../valuation/pricing-range.ts'
import { fitStrip, type FittedStrip, type Vanilla } from './strip-fit.ts'

/** One European option's valuation as `price` gives it, without the parts that only a trade's own screens show. */
export interface StrikeValuation extends PricingRange {
  /** The units of the asset that the seller holds today, per option. */
  hedgeRatio: number
  costError: number
  deviations: Record<Side, Deviations>
  /** The paths that end on the far side of the strike from the forward. They carry all of the option's time value. */
  pathsBeyond: number
}

/** If either limit is exceeded, the strikes are split into several strips. */
const MAX_STRIKES = 1024
const STRIP_BUDGET_BYTES = 768 * 2 ** 20

/** Negates a row, and then measures its losses: their squares, their count, and the worst of them up to a quantile. */
function losses(space: Workspace, row: Row, chance: number) {
  const rank = chance * (space.paths - 1)
  const keep = Math.ceil(rank) + 1
  const [sums, lowest] = [space.doubles(2), space.floats(keep)]
  const calls: Call[] = [
    call('combine', row, -1, row, 0, row),
    call('sumLosses', row, sums),
    call('keepLowest', row, space.paths, keep, space.doubles(1), lowest, space.integers(keep)),
  ]
  const read = () => ({
    squares: sums[0],
    deviation: Math.sqrt(sums[0] / Math.max(1, sums[1])),
    capital: 0 - atRank(lowest.slice().sort(), rank),
  })
  return { calls, read }
}

function measure(space: Workspace, job: Job, { options, heldToExpiry }: FittedStrip): StrikeValuation[] {
  const { confidence, hurdleRate } = job.settings
  const years = tenorYears(job)
  const chance = ruinChance(confidence, years)
  // The hurdle comes from holding the asset, whose return on capital does not depend on size, so every strike shares
  // it.
  const theta =
    hurdleRate === undefined
      ? hurdle(new Sample(space.unpadded(heldToExpiry)), chance).value
      : Math.expm1(hurdleRate * years)

  // What is owed less the cost is the buyer's P&L. One negation makes it the seller's, and the next the buyer's again.
  const sides = options.map(({ owed }) => [losses(space, owed, chance), losses(space, owed, chance)])
  space.runInParallel(
    options.map(({ owed, cost }, k) => [
      call('shift', owed, -cost, -Infinity),
      ...sides[k].flatMap(({ calls }) => calls),
    ]),
  )
  return options.map(({ cost, hedgeRatio, pathsInTheMoney }, k) => {
    const [seller, buyer] = sides[k].map(({ read }) => read())
    const standard = Math.sqrt((seller.squares + buyer.squares) / space.paths)
    return {
      averageHedgingCost: cost,
      buyerHedgingCost: cost,
      costError: standard / Math.sqrt(space.paths),
      hedgeRatio,
      pnlStdDev: standard,
      sellerRiskCapital: seller.capital,
      buyerRiskCapital: buyer.capital,
      hurdleRate: yearlyRateOf(theta, years),
      sellerBound: cost + theta * seller.capital,
      buyerBound: cost - theta * buyer.capital,
      deviations: {
        seller: { standard, downside: seller.deviation, upside: buyer.deviation },
        buyer: { standard, downside: buyer.deviation, upside: seller.deviation },
      },
      pathsBeyond: pathsInTheMoney,
    }
  })
}

/**
 * The call and the put at each strike, on the job's market, tenor and settings. Only the one out of the money is
 * fitted. The other differs from it by a forward, which is hedged perfectly, so it has the same P&L on every path.
 */
export function priceStrip(
  job: Job,
  strikes: number[],
  progress?: Progress,
): Map<number, Record<Right, StrikeValuation>> {
  const { market, product, settings } = job
  if (product.kind !== 'european' || market.currencies?.length)
    throw new InputError('A strip prices European options on an asset in the home currency only.')
  const discount = discountAtStep(market, product.tenorSteps)
  const forward = forwardAt(market, product.tenorSteps)
  const afterToday = forwardLaw(market, Math.min(settings.hedgeEverySteps, product.tenorSteps), product.tenorSteps)
  const options = [...new Set(strikes)]
    .sort((a, b) => a - b)
    .map((strike): Vanilla => ({ right: strike < forward ? 'put' : 'call', strike }))

  const strips = Math.ceil(
    options.length / Math.min(MAX_STRIKES, Math.floor(STRIP_BUDGET_BYTES / (4 * settings.paths))),
  )
  const size = Math.ceil(options.length / strips)
  const valuation = range(strips).flatMap((i) =>
    Workspace.use(settings, (space) => {
      const own = options.slice(i * size, (i + 1) * size)
      return measure(space, job, fitStrip(space, job, own, portion(progress, i / strips, (i + 1) / strips)))
    }),
  )

  // Adds `units` forwards. Like the fitted hedge, a forward's hedge covers the first interval, so its carry runs from
  // that interval's end to expiry.
  const withForwards = (one: StrikeValuation, strike: number, units: number): StrikeValuation => {
    const value = units * discount * (forward - strike)
    return {
      ...one,
      averageHedgingCost: one.averageHedgingCost + value,
      buyerHedgingCost: one.buyerHedgingCost + value,
      sellerBound: one.sellerBound + value,
      buyerBound: one.buyerBound + value,
      hedgeRatio: one.hedgeRatio + units * afterToday.growth * afterToday.discount,
    }
  }
  return new Map(
    options.map(({ right, strike }, k) => [
      strike,
      right === 'put'
        ? { put: valuation[k], call: withForwards(valuation[k], strike, 1) }
        : { call: valuation[k], put: withForwards(valuation[k], strike, -1) },
    ]),
  )
}
