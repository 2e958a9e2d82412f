import type { Side } from '../../src-engine/base/side.ts'
import type { BookRisk } from '../../src-engine/portfolio/book-risk.ts'
import type { Trade } from './trade.ts'

export interface RunHeading {
  id: number
  finishedAt: string
  valuationDate: string
  engineVersion: string
  /** Null if the assets cannot be simulated together. */
  riskCapital: number | null
}

/** One trade's outcome in a run. Capital is in money. */
export interface RunTrade {
  /** As it was then. */
  trade: Trade
  status: 'ok' | 'ended' | 'failed'
  reason: string | null
  /** Of its job, if it had one. */
  fingerprint: string | null
  /** By the seller so far, for one unit. */
  paid: number
  riskCapital: number | null
  allocatedCapital: number | null
}

export interface WorstPath {
  path: number
  pnl: number
  /** The trade that lost most on it. */
  tradeId: number
  tradePnl: number
  /** The trading days until that trade ended. A run of release 0.1.0 has none, and looks to the book's last expiry. */
  days?: number
  /** Over those days: the assets' dispersion, and each one's return by its id. */
  dispersion: number | null
  returns: Record<number, number>
}

export type RunRisk = Omit<BookRisk, 'allocations' | 'worst' | 'warnings' | 'sampledPaths'> & {
  worst: WorstPath[]
  /** A run of release 0.1.0 has none: it drew its settings' paths. */
  sampledPaths?: number
}

/** How a trade is named beside a figure. */
export interface TradeLabel {
  id: number
  description: string
  /** The same with its assets. */
  title: string
  side: Side
  product: string
  assetNames: string[]
  counterparty: string
}

/** A trade's P&L in some scenario, in money. */
export interface TradeOutcome extends TradeLabel {
  optionPnl: number
  hedgePnl: number
}
