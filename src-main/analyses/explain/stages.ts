// Revalues a trade in stages from one run to another, changing one cause at a time.
import type { Job } from '../../../src-engine/job/job.ts'
import { factorsOf } from '../../../src-engine/market/factors.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { advance, paidSoFar } from '../../../src-engine/valuation/advance.ts'
import { costOf } from '../../../src-engine/valuation/pricing-range.ts'
import { moneyOf } from '../../domain/money.ts'
import { unitsSold } from '../../domain/position.ts'
import { isRebased } from '../../domain/trade.ts'
import { factorIdsOf } from '../../domain/valuation.ts'
import type { Causes } from './definition.ts'
import { unitsBetween, type Outcome, type Pair } from './pairing.ts'

/**
 * The job in the first run; with time advanced; with the new spots; with the new exchange rates; and as in the second
 * run. A trade that has ended has only the first two, and one that was closed has `closed` for its third. `currency` is left
 * out if the job's own rates are unchanged.
 */
export type Stages = Partial<Record<'opening' | 'time' | 'spot' | 'closed' | 'currency' | 'volatility', Job>>

/** How far the market moved between the runs, for a position that has no job in the second. */
export interface Elapsed {
  steps(job: Job): number
  /** A factor's spot in the second run over that in the first, in the same shares. Null if either run has none. */
  growth(assetId: number): number | null
}

/** A flat position is not valued, so its first job is taken to the second run's spots, which it reaches on the last step. */
function atNewSpots(before: Outcome, steps: number, elapsed: Elapsed): Job | undefined {
  const { job } = before.valuation!
  const growths = factorIdsOf(before.valuation!, before.trade).map(elapsed.growth)
  if (steps < 1 || growths.some((growth) => growth === null || growth <= 0)) return undefined
  const last = Math.min(steps, job.product.tenorSteps)
  const closes = factorsOf(job.market).map(({ spot }, m) => [...range(last - 1).map(() => spot), spot * growths[m]!])
  // A spot after the expiry is not the one that the contract would have settled at.
  return steps > last ? undefined : advance(job, closes, { frozen: true })
}

export function stagesOf({ before, after, kept }: Pair, elapsed: Elapsed): Stages {
  const [opening, closing] = [before?.valuation?.job, after?.valuation?.job]
  if (!kept || !opening || !before || !after || before.trade.quantity === 0) return {}
  const namesOf = ({ market }: Job) => String([market.stepsPerYear, market.currencies?.map(({ name }) => name)])
  if (before.fingerprint === after.fingerprint || (closing && namesOf(closing) !== namesOf(opening))) return {}

  const steps = closing ? opening.product.tenorSteps - closing.product.tenorSteps : elapsed.steps(opening)
  const unchanged = factorsOf(opening.market).map(({ spot }) => range(Math.max(0, steps)).map(() => spot))
  const time = advance(opening, unchanged, { frozen: true })
  const closed = after.trade.quantity === 0 && atNewSpots(before, steps, elapsed)
  if (!closing) return { opening, time, ...(closed && { closed }) }

  // After a split the later stages are in the new shares, so the dividends that they take from the first must be too.
  const ratio = isRebased(before.trade.terms.kind) ? 1 : after.standing.splitRatios[0] / before.standing.splitRatios[0]
  const assets = time.market.assets.map((asset, m) => ({
    ...asset,
    spot: closing.market.assets[m].spot,
    cashDividends: asset.cashDividends?.map(([step, amount]): [number, number] => [step, amount / ratio]),
  }))
  const fixedCost = opening.settings.fixedCost && opening.settings.fixedCost / unitsBetween(before, after)
  const volatility = { ...closing, settings: { ...opening.settings, fixedCost } }
  const spot = { ...volatility, market: { ...time.market, assets } }
  const rates = closing.market.currencies ?? []
  const currencies = spot.market.currencies?.map((currency, k) => ({ ...currency, spot: rates[k].spot }))
  const haveMoved = rates.some((rate, k) => rate.spot !== spot.market.currencies![k].spot)
  return {
    opening,
    time,
    spot,
    ...(haveMoved && { currency: { ...spot, market: { ...spot.market, currencies } } }),
    volatility,
  }
}

/**
 * A position's unhedged P&L since it was traded, in the book's currency: the price of what is open, less its payments and
 * its remaining cost, and then what has been realized, less fees.
 */
function pnlSinceTraded(outcome: Outcome | undefined): number {
  if (!outcome) return 0
  const { trade, standing, valuation } = outcome
  const cost = valuation ? costOf(valuation.result, trade.side) * standing.exchangeRate! : 0
  const { realizedInBook = 0, feesInBook = 0 } = standing.dealings ?? {}
  return unitsSold(trade) * (standing.premiumInBook - standing.paidInBook - cost) + realizedInBook - feesInBook
}

/** The first run's position as it would stand in the second, if nothing had been dealt between them. */
function carried(before: Outcome, after: Outcome): Outcome {
  if (!before.standing.dealings && !after.standing.dealings) return after
  const [{ side, quantity }, { premiumInBook, dealings }] = [before.trade, before.standing]
  const units = unitsBetween(before, after)
  return {
    ...after,
    trade: { ...after.trade, side, quantity: quantity * units },
    standing: { ...after.standing, premiumInBook: premiumInBook / units, dealings },
  }
}

/** The time and spot causes of a position that is flat in the second run, at the first run's exchange rate. */
function causesUpToClosing({ trade, standing }: Outcome, { opening, time, closed }: Stages, costs: Map<Job, number>) {
  const owed = [opening!, time!, closed ?? time!].map(
    (job) => (standing.exchangeRate ?? 0) * unitsSold(trade) * (costs.get(job)! + paidSoFar(job)),
  )
  return owed.slice(1).map((later, i) => owed[i] - later + 0)
}

/**
 * `costs` holds each stage's hedging cost. Each cause is the fall, from one stage to the next, in what we have paid since
 * the first run plus that cost. Until the currency stage, amounts are converted at the first run's rate.
 */
function stagedCauses(before: Outcome, after: Outcome, stages: Stages, costs: Map<Job, number>) {
  const { opening, time, spot, currency = spot, volatility } = stages
  const [oldUnits, newUnits] = [before, after].map(({ trade }) => unitsSold(trade))
  const [oldRate, newRate] = [before, after].map(({ standing }) => standing.exchangeRate ?? 0)
  const costAt = (job?: Job) => (job ? costs.get(job)! : 0)
  const paid = newUnits * after.paid - oldUnits * before.paid
  const paidInBook = newUnits * after.standing.paidInBook - oldUnits * before.standing.paidInBook
  const owed = [
    oldRate * oldUnits * costAt(opening),
    oldRate * oldUnits * (costAt(time) + paidSoFar(time!) - paidSoFar(opening!)),
    oldRate * (newUnits * costAt(spot) + paid),
    newRate * newUnits * costAt(currency) + paidInBook,
    newRate * newUnits * costAt(volatility) + paidInBook,
  ]
  return owed.slice(1).map((later, i) => owed[i] - later + 0)
}

export function causesOf(
  { before, after, kept }: Pair,
  stages: Stages,
  costs: Map<Job, number>,
  currency: string,
): Causes {
  const total = pnlSinceTraded(after) - pnlSinceTraded(before) + 0
  const isClosed = after?.trade.quantity === 0
  const undealt = kept && !isClosed ? carried(before!, after!) : undefined
  const staged = !stages.opening
    ? []
    : undealt
      ? stagedCauses(before!, undealt, stages, costs)
      : causesUpToClosing(before!, stages, costs)
  const [time = 0, spot = 0, exchange = 0, volatility = 0] = staged
  // Trades are the prices dealt against the second run's value, less fees. The other causes are on the first run's quantity.
  const trades = undealt ? pnlSinceTraded(after) - pnlSinceTraded(undealt) : total - time - spot
  const unexplained = total - time - spot - exchange - volatility - trades
  const amounts = { time, spot, fx: exchange, volatility, trades, hedges: 0, unexplained, total }
  return Object.fromEntries(
    Object.entries(amounts).map(([cause, amount]) => [cause, moneyOf(amount, currency)]),
  ) as Causes
}
