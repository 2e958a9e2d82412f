import { portion, type Job } from '../../src-engine/job.ts'
import { resampledModels } from '../../src-engine/models/index.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import type { Scenario, StressOutcome } from '../../src-engine/scenarios/stress.ts'
import { calmStress, GRID, type Stress, type StressResult } from '../api/risk.ts'
import type { Trade } from '../api/trade.ts'
import { holdingsOnRecord } from '../book/holdings.ts'
import { signedPercent } from '../charts/format.ts'
import { marketState } from '../market-data/market-state.ts'
import { labelOf } from '../runs/labels.ts'
import { fingerprintOf } from '../runs/plan.ts'
import { assetIdsOf, quotesOf, valuedContract } from '../runs/positions.ts'
import { sideBySide } from '../runs/side-by-side.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool, TaskOptions } from '../workers/pool.ts'

/** A stress, with an asset's return from today to each of the following closes. */
export interface StressCase {
  stress: Stress
  movesOf(assetId: number): number[]
}

export interface StressOptions extends TaskOptions {
  /** Only a coarse fit, which is enough to rank the stresses. */
  rough?: boolean
}

type Quoted = ReturnType<typeof quotesOf>[number]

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

/** For one unit, as [trade][case]. Trades on one side of one contract are valued once, and what is cached is not valued again. */
async function outcomesOf(
  book: BookFile,
  pool: EnginePool,
  quotes: Quoted[],
  cases: StressCase[],
  { signal, progress, rough = false }: StressOptions,
): Promise<Map<Quoted, StressOutcome[]>> {
  const outcomes = new Map<Quoted, StressOutcome[]>()
  const groups = groupsOf(quotes, ({ fingerprint, trade }) => String([fingerprint, trade.side, assetIdsOf(trade)]))
  let done = 0
  await sideBySide(groups, signal, async (group, lane) => {
    const [{ trade, fingerprint, quote }] = group
    const cacheKey = `${fingerprint}.${trade.side}.stresses`
    const known = book.cache.get<Record<string, StressOutcome>>(cacheKey) ?? {}
    const keyOf = (scenario: Scenario) => fingerprintOf([scenario, rough])
    const scenarios = cases.map((one) => scenarioOf(one, trade, quote.job))
    const due = scenarios.filter((scenario) => !known[keyOf(scenario)])
    if (due.length > 0) {
      const request = { contract: valuedContract(quote, trade.side, lane.threads), scenarios: due, rough }
      const share = groups.length === 1 ? portion(progress, 0, 1) : undefined
      const valued = await pool.run('stressContract', request, { signal: lane.signal, progress: share })
      due.forEach((scenario, i) => (known[keyOf(scenario)] = valued[i]))
      book.cache.put(cacheKey, known)
    }
    for (const one of group)
      outcomes.set(
        one,
        scenarios.map((scenario) => known[keyOf(scenario)]),
      )
    progress?.(++done / groups.length)
  })
  return outcomes
}

/** The latest run's trades, each valued again in each case. */
export async function stressCases(
  book: BookFile,
  pool: EnginePool,
  cases: StressCase[],
  options: StressOptions = {},
): Promise<StressResult[]> {
  const run = book.runs.get()
  const quotes = quotesOf(book, run)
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
  options?: TaskOptions,
): Promise<StressResult[]> => stressCases(book, pool, stresses.map(onNextClose), options)

export const GRID_STRESSES: Stress[] = GRID.volatilities.flatMap((volatility) =>
  GRID.spots.map((spot) => ({
    ...calmStress(`Spot ${signedPercent(spot)}, volatility ${signedPercent(volatility)}`),
    spot,
    volatility,
  })),
)
