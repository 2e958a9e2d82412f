import { portion } from '../../../src-engine/base/progress.ts'
import { resampledModels } from '../../../src-engine/models/filtered-historical.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { FINER, toleranceFor, type Precision } from '../../../src-engine/valuation/revaluation.ts'
import type { Scenario, StressOutcome } from '../../../src-engine/valuation/stress.ts'
import { runConcurrently } from '../../compute/concurrency.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { signedPercent } from '../../display/format.ts'
import { moneyOf, plus, totalOf } from '../../domain/money.ts'
import { positionAmount, positionOf, type Position } from '../../domain/position.ts'
import { worstFirst } from '../../domain/run.ts'
import { blankStress, type Stress } from '../../domain/stress.ts'
import { factorIdsOf } from '../../domain/valuation.ts'
import { marketState } from '../../market-data/market-state.ts'
import { holdingsOnRecord } from '../../runs/holdings.ts'
import { labelOf } from '../../runs/labels.ts'
import { fingerprintOf } from '../../runs/plan.ts'
import { valuationsOf, valuedContract } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import { GRID, type StressResult } from './definition.ts'
import { deliveryPnl, holdingsPnl, moveOf } from './moves.ts'

/** A stress, with an asset's return from today to each of the following closes. */
export interface StressCase {
  stress: Stress
  movesOf(assetId: number): number[]
}

export interface StressOptions extends TaskOptions {
  /** Refines a trade's fit only as far as the book's total needs, and not for the trade's own P&L. */
  firstFitOnly?: boolean
  /**
   * The tolerance on a book's P&L stops shrinking once that P&L is below this multiple of its trades' standard deviation.
   * With Infinity, nothing is refined for the book's sake.
   */
  smallPnl?: number
}

type ValuedRunTrade = ReturnType<typeof valuationsOf>[number]

function scenarioOf({ stress, movesOf }: StressCase, { trade, valuation }: ValuedRunTrade): Scenario {
  const { assets } = valuation.job.market
  const hasCorrelation = assets.length > 1 && resampledModels(assets).length < 2
  return {
    moves: factorIdsOf(valuation, trade).map(movesOf),
    volatility: stress.volatility,
    longRunVolatility: stress.longRunVolatility ?? 0,
    rate: stress.rate,
    correlation: hasCorrelation ? stress.correlation : 0,
  }
}

/** One side of one contract, however many trades hold it. */
interface Contract extends Position {
  trades: ValuedRunTrade[]
  /** One for each stress case. Outcomes are for one unit. */
  scenarios: Scenario[]
  outcomes: StressOutcome[]
}

/** Fills in each contract's outcomes, from the cache where it has them. */
async function valueContracts(
  book: BookFile,
  runner: TaskRunner,
  contracts: Contract[],
  { signal, progress, firstFitOnly = false }: StressOptions,
): Promise<void> {
  let done = 0
  await runConcurrently(contracts, signal, async (contract, lane) => {
    const [{ trade, fingerprint, valuation }] = contract.trades
    const cacheKey = `${fingerprint}.${trade.side}.stress-outcomes`
    const known = book.cache.get<Record<string, StressOutcome>>(cacheKey) ?? {}
    const keyOf = (scenario: Scenario) => fingerprintOf([scenario, firstFitOnly])
    const due = contract.scenarios.filter((scenario) => !known[keyOf(scenario)])
    if (due.length > 0) {
      const request = {
        contract: valuedContract(valuation, trade.side, lane.threads),
        scenarios: due,
        firstFitOnly,
      }
      const share = contracts.length === 1 ? portion(progress, 0, 1) : undefined
      const valued = await runner.run('stressContract', request, { signal: lane.signal, progress: share })
      due.forEach((scenario, i) => (known[keyOf(scenario)] = valued[i]))
      book.cache.put(cacheKey, known)
    }
    contract.outcomes = contract.scenarios.map((scenario) => known[keyOf(scenario)])
    progress?.(++done / contracts.length)
  })
}

/** The share of its error that a fit is expected to keep when it is repeated at each precision. */
const ERROR_KEPT: Record<Precision, number> = { coarse: 1, fine: 0.5, full: 0 }

/**
 * Offsetting trades leave a P&L that is small beside their own errors. For case `s`, this raises the precision of the
 * contracts with the largest errors until the book's error should be within tolerance, and returns those contracts.
 */
function refine(contracts: Contract[], s: number, smallPnl?: number): Contract[] {
  const amounts = (perUnit: (contract: Contract) => number) =>
    contracts.map((contract) => positionAmount(contract, perUnit(contract)).amount)
  const pnl = sum(amounts(({ outcomes }) => outcomes[s].optionPnl + outcomes[s].hedgePnl))
  const stdDevs = amounts(({ trades }) => trades[0].valuation.result.pnlStdDev)
  const tolerance = toleranceFor(pnl, stdDevs, smallPnl)
  const precisions = contracts.map(({ outcomes }) => outcomes[s].precision)
  const errors = amounts(({ outcomes }) => outcomes[s].error)
  const refined = new Set<Contract>()
  while (Math.hypot(...errors) > tolerance) {
    const i = errors.indexOf(Math.max(...errors))
    const precision = (precisions[i] = FINER[precisions[i]])
    errors[i] *= ERROR_KEPT[precision]
    contracts[i].scenarios[s] = { ...contracts[i].scenarios[s], precision }
    refined.add(contracts[i])
  }
  return [...refined]
}

/** Each trade's outcome for one unit, in each case. */
async function outcomesOf(
  book: BookFile,
  runner: TaskRunner,
  live: ValuedRunTrade[],
  cases: StressCase[],
  options: StressOptions,
): Promise<Map<ValuedRunTrade, StressOutcome[]>> {
  const groups = groupsOf(live, ({ fingerprint, trade, valuation }) =>
    String([fingerprint, trade.side, factorIdsOf(valuation, trade)]),
  )
  const contracts = groups.map((trades): Contract => {
    const [first] = trades
    const scenarios = cases.map((one) => scenarioOf(one, first))
    return {
      ...positionOf(first.trade, book.settings, first.valuation),
      trades,
      quantity: sum(trades.map(({ trade }) => trade.quantity)),
      scenarios,
      outcomes: [],
    }
  })
  // The number of rounds is not known in advance, so each reports half of the remaining progress.
  for (let [due, left] = [contracts, 1]; due.length > 0; left /= 2) {
    await valueContracts(book, runner, due, { ...options, progress: portion(options.progress, 1 - left, 1 - left / 2) })
    due = [...new Set(cases.flatMap((_, s) => refine(contracts, s, options.smallPnl)))]
  }
  return new Map(contracts.flatMap(({ trades, outcomes }) => trades.map((one) => [one, outcomes])))
}

/** The latest run's trades, each valued again in each case. */
export async function stressCases(
  book: BookFile,
  runner: TaskRunner,
  cases: StressCase[],
  options: StressOptions = {},
): Promise<StressResult[]> {
  const run = book.runs.get()
  const live = valuationsOf(book, run)
  const { currency } = book.settings
  const market = marketState(book, run.valuationDate)
  const holdings = holdingsOnRecord(book, market)
  const outcomes = await outcomesOf(book, runner, live, cases, options)
  return cases.map(({ stress, movesOf }, s) => {
    const trades = live.map((one) => {
      const [{ trade }, { optionPnl, hedgePnl }] = [one, outcomes.get(one)![s]]
      const position = positionOf(trade, book.settings, one.valuation)
      return {
        ...labelOf(run, trade),
        optionPnl: positionAmount(position, optionPnl),
        hedgePnl: positionAmount(position, hedgePnl),
      }
    })
    const optionPnl = totalOf(
      trades.map((one) => one.optionPnl),
      currency,
    )
    const optimalHedges = trades.map(({ hedgePnl }) => hedgePnl)
    const onRecord = holdingsPnl(market, holdings, (id) => movesOf(id).at(-1)!)
    const delivered = moneyOf(sum(live.map(({ trade, valuation }) => deliveryPnl(trade, valuation, movesOf))), currency)
    return {
      stress,
      pnl: plus(optionPnl, totalOf(optimalHedges, currency)),
      pnlAsHeld: totalOf([optionPnl, onRecord, delivered], currency),
      trades: worstFirst(trades),
    }
  })
}

/** Each stress as a move to the next close. */
export async function stressBook(
  book: BookFile,
  runner: TaskRunner,
  stresses: Stress[],
  options?: StressOptions,
): Promise<StressResult[]> {
  const market = marketState(book, book.runs.get().valuationDate)
  const cases = stresses.map((stress) => ({ stress, movesOf: (id: number) => [moveOf(market, stress, id)] }))
  return stressCases(book, runner, cases, options)
}

const GRID_STRESSES: Stress[] = GRID.volatilities.flatMap((volatility) =>
  GRID.spots.map((spot) => ({
    ...blankStress(`Spot ${signedPercent(spot)}, volatility ${signedPercent(volatility)}`),
    spot,
    volatility,
  })),
)

/** Ordered by volatility, then by spot. The grid is read for its shape, so its smallest cells do not get a full fit. */
export const stressGrid = (book: BookFile, runner: TaskRunner, options?: TaskOptions): Promise<StressResult[]> =>
  stressBook(book, runner, GRID_STRESSES, { ...options, firstFitOnly: true, smallPnl: 3 })
