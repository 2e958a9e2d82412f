import { resampledModels } from '../../src-engine/models/index.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { shocked, type Shock } from '../../src-engine/scenarios/shock.ts'
import { calmStress, GRID, type Stress, type StressResult } from '../api/risk.ts'
import { holdingsOnRecord } from '../book/holdings.ts'
import { signedPercent } from '../charts/format.ts'
import { marketState } from '../market-data/market-state.ts'
import { labelOf } from '../runs/labels.ts'
import { fingerprintOf } from '../runs/plan.ts'
import { assetIdsOf, quotesOf } from '../runs/positions.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool, TaskOptions } from '../workers/pool.ts'

const moveOf = ({ assets, spot }: Stress, id: number) => assets.find(({ assetId }) => assetId === id)?.spot ?? spot

/** The latest run's trades, each valued afresh under each stress. */
export async function stressBook(
  book: BookFile,
  pool: EnginePool,
  stresses: Stress[],
  options?: TaskOptions,
): Promise<StressResult[]> {
  const run = book.runs.get()
  const quotes = quotesOf(book, run)
  // A cell is one contract under one shock. Many are alike, and those already known are not valued again.
  const cells = [calmStress(''), ...stresses].map((stress) =>
    quotes.map(({ trade, fingerprint, quote: { job } }) => {
      const hasCorrelation = job.market.assets.length > 1 && resampledModels(job.market.assets).length < 2
      const shock: Shock = {
        spots: assetIdsOf(trade).map((id) => moveOf(stress, id)),
        volatility: stress.volatility,
        rate: stress.rate,
        correlation: hasCorrelation ? stress.correlation : 0,
      }
      return { fingerprint, job, shock, key: fingerprintOf(shock) }
    }),
  )
  const known = new Map(
    quotes.map(({ fingerprint }) => [
      fingerprint,
      book.cache.get<Record<string, number>>(`${fingerprint}.shocks`) ?? {},
    ]),
  )
  const due = [
    ...new Map(
      cells
        .flat()
        .filter(({ fingerprint, key }) => !(key in known.get(fingerprint)!))
        .map((cell) => [cell.fingerprint + cell.key, cell]),
    ).values(),
  ]
  if (due.length > 0) {
    const costs = await pool.run(
      'quickCosts',
      due.map(({ job, shock }) => shocked(job, shock)),
      options,
    )
    due.forEach(({ fingerprint, key }, i) => (known.get(fingerprint)![key] = costs[i]))
    for (const [fingerprint, byShock] of known) book.cache.put(`${fingerprint}.shocks`, byShock)
  }

  const [calm, ...costs] = cells.map((row) => row.map(({ fingerprint, key }) => known.get(fingerprint)![key]))
  const holdings = holdingsOnRecord(book, marketState(book, run.valuationDate))
  return stresses.map((stress, s) => {
    const trades = quotes.map(({ trade, quote: { job, result } }, i) => {
      const ratios = trade.side === 'seller' ? result.hedgeRatios : result.buyerHedgeRatios
      const hedged = sum(job.market.assets.map(({ spot }, m) => ratios[m] * spot * cells[s + 1][i].shock.spots[m]))
      const optionPnl = (trade.side === 'seller' ? 1 : -1) * trade.quantity * (calm[i] - costs[s][i]) + 0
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
