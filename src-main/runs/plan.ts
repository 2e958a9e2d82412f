import type { Trade } from '../domain/trade.ts'
import { factorIdsOf } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'
import { netRows, type NettedRows } from './netting.ts'
import { fingerprintOf } from './plan-contract.ts'
import { planPosition, planRow, type PlannedTrade } from './plan-position.ts'
import { Planner } from './planner.ts'

export { ENGINE_VERSION, fingerprintOf } from './plan-contract.ts'
export type { Delivery, LiveTrade, PlannedTrade } from './plan-position.ts'

/** What a run would value now. A stored result is up to date if its fingerprint equals the plan's. */
export interface Plan {
  market: MarketState
  /** The positions, in order of id. */
  trades: PlannedTrade[]
  fingerprint: string
}

/** Plans one row as a trade on its own, without netting. It need not be booked in this form. */
export const planOne = (book: BookFile, market: MarketState, booked: Trade): PlannedTrade =>
  planRow(new Planner(book, market), booked)

const planPositions = (planner: Planner, positions: NettedRows[]): PlannedTrade[] =>
  positions.flatMap((rows) => planPosition(planner, rows)).sort((a, b) => a.trade.id - b.trade.id)

/** Plans only the positions that pass a test. */
export const planSome = (book: BookFile, market: MarketState, isWanted: (rows: NettedRows) => boolean) =>
  planPositions(new Planner(book, market), netRows(book, market, book.trades.all()).filter(isWanted))

/** The last plan of each open book. While its market is unchanged, only new contracts need planning. */
const lastPlans = new WeakMap<BookFile, { digest: string; planner: Planner; booked: Trade[]; plan: Plan }>()

/**
 * Plans a run on the valuation date, or on an `earlier` market. Trades made after that market's date are left out. Callers
 * must not mutate the plan.
 */
export const planRun = (book: BookFile, earlier?: MarketState): Plan =>
  book.snapshot(() => {
    const trades = book.trades.all()
    if (!earlier) return planOn(book, marketState(book), trades)
    const traded = trades.filter(({ tradeDate }) => tradeDate <= earlier.settings.valuationDate)
    return planOn(book, earlier, traded)
  })

/** What a run records of a position. The account and the dealings count only where there are any, so an old run stays current. */
function recordedOf(planned: PlannedTrade): unknown[] {
  const [{ id, side, quantity, account }, { dealings }] = [planned.trade, planned.standing]
  const outcome = planned.status === 'live' ? planned.fingerprint : planned.status
  return [id, side, quantity, planned.paid, outcome, ...(account || dealings ? [account, dealings] : [])]
}

function planOn(book: BookFile, state: MarketState, booked: Trade[]): Plan {
  const digest = digestOf([state, book.settlements.all(), book.deliverables.all()])
  const last = lastPlans.get(book)?.digest === digest ? lastPlans.get(book) : undefined
  // The store returns the same objects until a trade changes.
  if (last?.booked.length === booked.length && booked.every((trade, i) => trade === last.booked[i])) return last.plan
  const planner = new Planner(book, state, last?.planner)
  const { market } = planner
  const trades = planPositions(planner, netRows(book, market, booked))

  const live = trades.filter((planned) => planned.status === 'live')
  const held = new Set(live.flatMap(({ trade, inputs }) => factorIdsOf(inputs, trade)))
  const fingerprint = fingerprintOf([
    market.settings.valuationDate,
    trades.map(recordedOf),
    market.correlations.filter(({ assetIds }) => assetIds.every((id) => held.has(id))),
  ])
  const plan = { market, trades, fingerprint }
  lastPlans.set(book, { digest, planner, booked, plan })
  return plan
}
