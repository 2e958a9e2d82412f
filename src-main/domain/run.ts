import type { Side } from '../../src-engine/base/side.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { Realized } from '../../src-engine/numerics/realized.ts'
import type { BookRisk } from '../../src-engine/portfolio/book-risk.ts'
import type { Dealings } from './dealings.ts'
import { plus, type Money } from './money.ts'
import type { Trade } from './trade.ts'

export interface RunHeading {
  id: number
  finishedAt: string
  valuationDate: string
  engineVersion: string
  /** In the book's currency. Null if the assets cannot be simulated together. */
  riskCapital: number | null
}

/** One trade's outcome in a run. Capital is for the whole position, in the book's currency. */
export interface RunTrade {
  /** The position at the time of the run, restated for splits up to its date. Its quantity is 0 if it was flat. */
  trade: Trade
  status: 'ok' | 'ended' | 'failed'
  reason: string | null
  /** The fingerprint of its valuation. Null if it had ended or could not be planned. */
  fingerprint: string | null
  /** What the seller had paid so far, for one unit. */
  paid: number
  riskCapital: number | null
  allocatedCapital: number | null
}

/** What a run records of a trade that is foreign, has been split, or has warnings, fees or several fills. Amounts are for one unit. */
export interface TradeStanding {
  currency: string
  /** The book's currency for one unit of `currency`, on the run's date. Null if there was no rate. */
  exchangeRate: number | null
  /** The traded price and the seller's payments so far in the book's currency, each at its own date's rate. */
  premiumInBook: number
  paidInBook: number
  /** Each underlying's new shares for an old one since the trade date. `splitTrade` has applied them. */
  splitRatios: number[]
  warnings: Warning[]
  /** Left out for a single fill with no fees. */
  dealings?: Dealings
}

/** An asset on a run's date, and the holding of it on record. A run of format 1 has none of the optional fields. */
export interface RunAsset {
  id: number
  name: string
  spot: number | null
  /** With any shares that options have delivered. */
  held: number
  /** The P&L of its hedges up to that date, with dividends, funding and fees, in the book's currency. */
  hedgePnl: number
  /** The currency of the spot, and the book's currency for one unit of it. The rate is null if the book has none. */
  currency?: string
  exchangeRate?: number | null
  /** The parts of `hedgePnl` that are dividends or interest earned, and funding. Funding paid is negative. */
  dividends?: number
  funding?: number
  /** The fees that `hedgePnl` is net of. Left out if there are none. */
  fees?: number
}

/** One of a run's worst paths. The book stores each `Amount` as a number in its own currency. */
export interface WorstPath<Amount = number> {
  path: number
  pnl: Amount
  /** The trade that lost most on it. */
  tradeId: number
  tradePnl: Amount
  /** The trading days until that trade ended. A run of release 0.1.0 has none, and measures to the book's last expiry. */
  days?: number
  /** Over those days: the assets' dispersion, and each one's return by its id. */
  dispersion: number | null
  returns: Record<number, number>
}

export type RunRisk = Omit<BookRisk, 'allocations' | 'worst' | 'warnings' | 'sampledPaths'> & {
  worst: WorstPath[]
  /** A run of release 0.1.0 has none, and used the path count of its settings. */
  sampledPaths?: number
}

/** What identifies a trade in a table of results. */
export interface TradeLabel {
  id: number
  description: string
  /** The description with the assets' names. */
  title: string
  side: Side
  product: string
  assetNames: string[]
  counterparty: string
}

/** A trade's P&L in some scenario. */
export interface TradeOutcome extends TradeLabel {
  optionPnl: Money
  hedgePnl: Money
}

export const totalPnl = ({ optionPnl, hedgePnl }: TradeOutcome): Money => plus(optionPnl, hedgePnl)

/** Sorts in place, with the largest loss first. */
export const worstFirst = (outcomes: TradeOutcome[]): TradeOutcome[] =>
  outcomes.sort((a, b) => totalPnl(a).amount - totalPnl(b).amount)

/** The hedged book along one simulated or historical path. */
export interface BookPath {
  /** The date of each entry of `marked`. */
  dates: string[]
  /** The book's cumulative P&L on each trading day, in the currency of `pnl`. */
  marked: number[]
  pnl: Money
  /** Spots are relative to the first, as [day, spot]. */
  assets: { name: string; spots: [number, number][]; volatility: number }[]
  realized: Pick<Realized, 'dispersion' | 'correlation'>
  /** Worst first. */
  trades: TradeOutcome[]
  warnings: Warning[]
}
