import type { Job } from '../../src-engine/job.ts'
import { resampledModels } from '../../src-engine/models/index.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import { shocked, type Shock } from '../../src-engine/scenarios/shock.ts'
import { calmStress, GRID, type Stress, type StressResult } from '../api/risk.ts'
import { unitsSold, type Trade } from '../api/trade.ts'
import { holdingsOnRecord } from '../book/holdings.ts'
import { signedPercent } from '../charts/format.ts'
import { marketState } from '../market-data/market-state.ts'
import { labelOf } from '../runs/labels.ts'
import { fingerprintOf } from '../runs/plan.ts'
import { assetIdsOf, quotesOf } from '../runs/positions.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool, TaskOptions } from '../workers/pool.ts'

const moveOf = ({ assets, spot }: Stress, id: number) => assets.find(({ assetId }) => assetId === id)?.spot ?? spot

/** One contract under one shock. */
interface Cell {
  fingerprint: string
  job: Job
  shock: Shock
}

function shockOf(stress: Stress, trade: Trade, { market: { assets } }: Job): Shock {
  const hasCorrelation = assets.length > 1 && resampledModels(assets).length < 2
  return {
    spots: assetIdsOf(trade).map((id) => moveOf(stress, id)),
    volatility: stress.volatility,
    rate: stress.rate,
    correlation: hasCorrelation ? stress.correlation : 0,
  }
}

/** Values the cells, and returns a way to look each up. Many are alike, and those already cached are not valued again. */
async function costsOf(book: BookFile, pool: EnginePool, cells: Cell[], options?: TaskOptions) {
  const contracts = new Set(cells.map(({ fingerprint }) => fingerprint))
  const known = new Map(
    Array.from(contracts, (one) => [one, book.cache.get<Record<string, number>>(`${one}.shocks`) ?? {}]),
  )
  const costOf = ({ fingerprint, shock }: Cell) => known.get(fingerprint)![fingerprintOf(shock)]
  const unknown = cells.filter((cell) => costOf(cell) === undefined)
  const due = groupsOf(unknown, ({ fingerprint, shock }) => fingerprint + fingerprintOf(shock)).map(([first]) => first)
  if (due.length > 0) {
    const jobs = due.map(({ job, shock }) => shocked(job, shock))
    const costs = await pool.run('quickCosts', jobs, options)
    due.forEach(({ fingerprint, shock }, i) => (known.get(fingerprint)![fingerprintOf(shock)] = costs[i]))
    for (const [fingerprint, byShock] of known) book.cache.put(`${fingerprint}.shocks`, byShock)
  }
  return costOf
}

/** The latest run's trades, each valued afresh under each stress. */
export async function stressBook(
  book: BookFile,
  pool: EnginePool,
  stresses: Stress[],
  options?: TaskOptions,
): Promise<StressResult[]> {
  const run = book.runs.get()
  const quotes = quotesOf(book, run)
  const [calm, ...stressed] = [calmStress(''), ...stresses].map((stress) =>
    quotes.map(({ trade, fingerprint, quote: { job } }) => ({ fingerprint, job, shock: shockOf(stress, trade, job) })),
  )
  const costOf = await costsOf(book, pool, [...calm, ...stressed.flat()], options)
  const holdings = holdingsOnRecord(book, marketState(book, run.valuationDate))
  return stresses.map((stress, s) => {
    const trades = quotes.map(({ trade, quote: { job, result } }, i) => {
      const ratios = trade.side === 'seller' ? result.hedgeRatios : result.buyerHedgeRatios
      const hedged = sum(job.market.assets.map(({ spot }, m) => ratios[m] * spot * stressed[s][i].shock.spots[m]))
      // Adding 0 turns a −0 into 0.
      const optionPnl = unitsSold(trade) * (costOf(calm[i]) - costOf(stressed[s][i])) + 0
      return { ...labelOf(run, trade), optionPnl, hedgePnl: trade.quantity * hedged + 0 }
    })
    const optionPnl = sum(trades.map((one) => one.optionPnl))
    return {
      stress,
      pnl: optionPnl + sum(trades.map(({ hedgePnl }) => hedgePnl)),
      pnlAsHeld: optionPnl + sum(holdings.map(({ id, held, spot }) => held * (spot ?? 0) * moveOf(stress, id))),
      trades: trades.sort((a, b) => a.optionPnl + a.hedgePnl - b.optionPnl - b.hedgePnl),
    }
  })
}

export const GRID_STRESSES: Stress[] = GRID.volatilities.flatMap((volatility) =>
  GRID.spots.map((spot) => ({
    ...calmStress(`Spot ${signedPercent(spot)}, volatility ${signedPercent(volatility)}`),
    spot,
    volatility,
  })),
)
