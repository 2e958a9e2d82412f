import { portion } from '../../../src-engine/base/progress.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { resampledModels } from '../../../src-engine/models/index.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { FINER, toleranceFor, type Precision } from '../../../src-engine/valuation/revaluation.ts'
import type { Scenario, StressOutcome } from '../../../src-engine/valuation/stress.ts'
import { GRID, type StressResult } from '../../api/risk.ts'
import { runConcurrently } from '../../compute/concurrency.ts'
import type { EnginePool, TaskOptions } from '../../compute/local/pool.ts'
import { signedPercent } from '../../display/format.ts'
import { blankStress, type Stress } from '../../domain/stress.ts'
import { assetIdsOf, type Trade } from '../../domain/trade.ts'
import { marketState } from '../../market-data/market-state.ts'
import { holdingsOnRecord } from '../../runs/holdings.ts'
import { labelOf } from '../../runs/labels.ts'
import { fingerprintOf } from '../../runs/plan.ts'
import { valuationsOf, valuedContract } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'

/** A stress, with an asset's return from today to each of the following closes. */
export interface StressCase {
  stress: Stress
  movesOf(assetId: number): number[]
}

export interface StressOptions extends TaskOptions {
  /** No trade is refined for the sake of its own figure, but only for the book's. */
  rough?: boolean
  /**
   * A book's P&L under this multiple of its trades' standard deviation is refined no further than one of that size. With
   * Infinity, the book's is not refined at all.
   */
  smallPnl?: number
}

type Quoted = ReturnType<typeof valuationsOf>[number]

function scenarioOf({ stress, movesOf }: StressCase, trade: Trade, { market: { assets } }: Job): Scenario {
  const hasCorrelation = assets.length > 1 && resampledModels(assets).length < 2
  return {
    moves: assetIdsOf(trade).map(movesOf),
    volatility: stress.volatility,
    longRunVolatility: stress.longRunVolatility ?? 0,
    rate: stress.rate,
    correlation: hasCorrelation ? stress.correlation : 0,
  }
}

/** One side of one contract, however many trades hold it. */
interface Contract {
  trades: Quoted[]
  quantity: number
  /** For one unit, by case. */
  scenarios: Scenario[]
  outcomes: StressOutcome[]
}

/** Fills in each contract's outcomes. What is cached is not valued again. */
async function valueContracts(
  book: BookFile,
  pool: EnginePool,
  contracts: Contract[],
  { signal, progress, rough = false }: StressOptions,
): Promise<void> {
  let done = 0
  await runConcurrently(contracts, signal, async (contract, lane) => {
    const [{ trade, fingerprint, quote }] = contract.trades
    const cacheKey = `${fingerprint}.${trade.side}.stress-outcomes`
    const known = book.cache.get<Record<string, StressOutcome>>(cacheKey) ?? {}
    const keyOf = (scenario: Scenario) => fingerprintOf([scenario, rough])
    const due = contract.scenarios.filter((scenario) => !known[keyOf(scenario)])
    if (due.length > 0) {
      const request = { contract: valuedContract(quote, trade.side, lane.threads), scenarios: due, rough }
      const share = contracts.length === 1 ? portion(progress, 0, 1) : undefined
      const valued = await pool.run('stressContract', request, { signal: lane.signal, progress: share })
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
 * Trades that offset leave a P&L that is small beside their own errors. This asks for finer fits of the roughest contracts
 * in one case, as many as should bring the book's error within its tolerance, and returns them.
 */
function refine(contracts: Contract[], s: number, smallPnl?: number): Contract[] {
  const pnl = sum(contracts.map(({ quantity, outcomes }) => quantity * (outcomes[s].optionPnl + outcomes[s].hedgePnl)))
  const stdDevs = contracts.map(({ quantity, trades }) => quantity * trades[0].quote.result.pnlStdDev)
  const tolerance = toleranceFor(pnl, stdDevs, smallPnl)
  const precisions = contracts.map(({ outcomes }) => outcomes[s].precision)
  const errors = contracts.map(({ quantity, outcomes }) => quantity * outcomes[s].error)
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

/** For one unit, as [trade][case]. */
async function outcomesOf(
  book: BookFile,
  pool: EnginePool,
  quotes: Quoted[],
  cases: StressCase[],
  options: StressOptions,
): Promise<Map<Quoted, StressOutcome[]>> {
  const groups = groupsOf(quotes, ({ fingerprint, trade }) => String([fingerprint, trade.side, assetIdsOf(trade)]))
  const contracts = groups.map((trades): Contract => {
    const scenarios = cases.map((one) => scenarioOf(one, trades[0].trade, trades[0].quote.job))
    return { trades, quantity: sum(trades.map(({ trade }) => trade.quantity)), scenarios, outcomes: [] }
  })
  // How many rounds there will be is not known, so each takes half of the progress that is left.
  for (let [due, left] = [contracts, 1]; due.length > 0; left /= 2) {
    await valueContracts(book, pool, due, { ...options, progress: portion(options.progress, 1 - left, 1 - left / 2) })
    due = [...new Set(cases.flatMap((_, s) => refine(contracts, s, options.smallPnl)))]
  }
  return new Map(contracts.flatMap(({ trades, outcomes }) => trades.map((one) => [one, outcomes])))
}

/** The latest run's trades, each valued again in each case. */
export async function stressCases(
  book: BookFile,
  pool: EnginePool,
  cases: StressCase[],
  options: StressOptions = {},
): Promise<StressResult[]> {
  const run = book.runs.get()
  const quotes = valuationsOf(book, run)
  const holdings = holdingsOnRecord(book, marketState(book, run.valuationDate))
  const outcomes = await outcomesOf(book, pool, quotes, cases, options)
  return cases.map(({ stress, movesOf }, s) => {
    const trades = quotes.map((quoted) => {
      const [{ trade }, { optionPnl, hedgePnl }] = [quoted, outcomes.get(quoted)![s]]
      // Adding 0 turns a −0 into 0.
      return {
        ...labelOf(run, trade),
        optionPnl: trade.quantity * optionPnl + 0,
        hedgePnl: trade.quantity * hedgePnl + 0,
      }
    })
    const optionPnl = sum(trades.map((one) => one.optionPnl))
    return {
      stress,
      pnl: optionPnl + sum(trades.map(({ hedgePnl }) => hedgePnl)),
      pnlAsHeld: optionPnl + sum(holdings.map(({ id, held, spot }) => held * (spot ?? 0) * movesOf(id).at(-1)!)),
      trades: trades.sort((a, b) => a.optionPnl + a.hedgePnl - b.optionPnl - b.hedgePnl),
    }
  })
}

const onNextClose = (stress: Stress): StressCase => ({
  stress,
  movesOf: (id) => [stress.assets.find(({ assetId }) => assetId === id)?.spot ?? stress.spot],
})

export const stressBook = (
  book: BookFile,
  pool: EnginePool,
  stresses: Stress[],
  options?: StressOptions,
): Promise<StressResult[]> => stressCases(book, pool, stresses.map(onNextClose), options)

const GRID_STRESSES: Stress[] = GRID.volatilities.flatMap((volatility) =>
  GRID.spots.map((spot) => ({
    ...blankStress(`Spot ${signedPercent(spot)}, volatility ${signedPercent(volatility)}`),
    spot,
    volatility,
  })),
)

/** By volatility, then spot. It is read for its shape, so its smallest cells are not worth a full fit. */
export const stressGrid = (book: BookFile, pool: EnginePool, options?: TaskOptions): Promise<StressResult[]> =>
  stressBook(book, pool, GRID_STRESSES, { ...options, rough: true, smallPnl: 3 })
