// The book as a whole: its runs, its tail, its scenarios and its limits.
import { z } from 'zod'
import { decimal } from '../../src-engine/decimal.ts'
import type { BookRisk } from '../../src-engine/risk/book-risk.ts'
import type { Side } from '../../src-engine/risk/capital.ts'
import type { MarginalSide } from '../../src-engine/risk/marginal.ts'
import type { Realized } from '../../src-engine/risk/realized.ts'
import type { Backtest } from '../../src-engine/scenarios/backtest.ts'
import { GROUPINGS, type Allocation } from './allocation.ts'
import { backtestInput } from './backtest.ts'
import { isoDate } from './dates.ts'
import type { Delivery } from './files.ts'
import { hedgeSchema, type Hedge } from './hedges.ts'
import { byId, contractSchema, id, nothing, type Difference, type Trade } from './trade.ts'

const spotMove = decimal(-0.95, 5)

export const stressSchema = z.strictObject({
  name: z.string().trim().min(1).max(60),
  /** Every asset's return, bar those in `assets`. */
  spot: spotMove.default(0),
  assets: z
    .array(z.strictObject({ assetId: id, spot: spotMove }))
    .max(100)
    .default([]),
  /** The relative changes in every asset's volatility: today's, and the long-run level that it reverts to. */
  volatility: decimal(-0.9, 5).default(0),
  longRunVolatility: decimal(-0.9, 5).optional(),
  correlation: decimal(-2, 2).default(0),
  rate: decimal(-0.2, 0.2).default(0),
})

export type Stress = z.output<typeof stressSchema>

export const calmStress = (name: string): Stress => ({
  name,
  spot: 0,
  assets: [],
  volatility: 0,
  correlation: 0,
  rate: 0,
})

export const USUAL_STRESSES: Stress[] = [
  { ...calmStress('Crash'), spot: -0.2, volatility: 0.75, correlation: 0.3 },
  { ...calmStress('Sell-off'), spot: -0.1, volatility: 0.3, correlation: 0.15 },
  { ...calmStress('Rally'), spot: 0.1, volatility: -0.15 },
  { ...calmStress('Correlations fall'), correlation: -0.3 },
  { ...calmStress('Rates rise'), rate: 0.01 },
]

const limit = z.number().positive().max(1e15).nullable()

/** In money. `hedge` applies to the optimal holding of each asset alone. */
export const limitsSchema = z.strictObject({ capital: limit, shortfall: limit, hedge: limit })
export type Limits = z.output<typeof limitsSchema>

export interface LimitUse {
  label: string
  limit: number
  /** Null where it is not known. */
  used: number | null
  breached: boolean
}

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

export interface RiskReport extends RunHeading, RunRisk {
  riskCapital: number
  stale: boolean
  settings: { paths: number; seed: number; confidence: number }
  assets: { id: number; name: string }[]
  /** The live trades. `riskCapital` is each one's alone. */
  trades: (TradeLabel & { riskCapital: number; allocatedCapital: number })[]
  /** The trades whose VaR and shortfall before expiry are only approximate, and why. */
  horizonNotes: string[]
  warnings: string[]
}

/** A trade's P&L in some scenario, in money. */
export interface TradeOutcome extends TradeLabel {
  optionPnl: number
  hedgePnl: number
}

/** The hedged book along one simulated or historical path. */
export interface BookPath {
  /** One for each trading day of `marked`. */
  dates: string[]
  marked: number[]
  pnl: number
  /** Spots are relative to the first, as [day, spot]. */
  assets: { name: string; spots: [number, number][]; volatility: number }[]
  realized: Pick<Realized, 'dispersion' | 'correlation'>
  /** Worst first. */
  trades: TradeOutcome[]
  warnings: string[]
}

export interface StressResult {
  stress: Stress
  /** With the optimal hedges, and with the holdings on record in their place. */
  pnl: number
  pnlAsHeld: number
  /** Worst first. */
  trades: TradeOutcome[]
  /** For a historical stress: the close that stands for today's, and the last one. */
  window?: DateSpan
}

export type DateSpan = Record<'from' | 'to', string>

/** The book's worst day, week and month, where its histories have them. */
export interface HistoricalStresses {
  stresses: StressResult[]
  searched: DateSpan | null
  warnings: string[]
}

export const GRID = { spots: [-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2], volatilities: [0.5, 0.25, 0, -0.25] }

export const CAUSES = {
  time: 'Time',
  spot: 'Spot',
  volatility: 'Volatility and refit',
  trades: 'Trades',
  hedges: 'Hedges',
  unexplained: 'Unexplained',
}

export type Causes = Record<keyof typeof CAUSES | 'total', number>

/** The change in the book's value from one run to another, in money. */
export interface Explanation extends Causes {
  from: RunHeading
  to: RunHeading
  byTrade: (TradeLabel & Causes)[]
  warnings: string[]
}

export type { HedgeLine } from './hedges.ts'

export interface AuditEntry {
  id: number
  tradeId: number
  description: string
  title: string
  at: string
  cause: string
  differences: Difference[]
}

/** What a trade has been through, for one unit. */
export interface TradeLife {
  /** [asset][date], on the contract's own scale. */
  fixings: { dates: string[]; closes: number[][] }
  payments: { date: string; amount: number }[]
  variables: Record<string, number>
}

export type MarginalView = Record<Side, MarginalSide & { limits: LimitUse[] }> & { warnings: string[] }

export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]

export const riskInputs = {
  'risk.report': nothing,
  'risk.path': z.strictObject({ path: z.int().min(0) }),
  'risk.stresses': nothing,
  'risk.grid': nothing,
  'risk.historical': nothing,
  'risk.allocation': z.strictObject({ by: z.enum(GROUPINGS) }),
  /** An asset with no history in the window follows the `proxy`. With `full`, every day is fitted on all the book's paths. */
  'risk.replay': z.strictObject({ from: isoDate, to: isoDate, proxy: id.optional(), full: z.boolean().optional() }),
  'risk.marginal': z.strictObject({ trade: contractSchema, quantity: z.number().positive().max(1e12) }),
  'risk.backtest': backtestInput,

  'runs.list': nothing,
  'runs.explain': z.strictObject({ from: id.optional(), to: id.optional() }),
  'runs.repeat': z.strictObject({ id: id.optional() }),

  'hedge.list': nothing,
  'hedge.book': z.strictObject({ hedges: z.array(hedgeSchema).min(1).max(1000) }),
  'hedge.delete': byId,
  'hedge.restore': byId,

  'trade.life': byId,
  'audit.list': z.strictObject({ tradeId: id.optional() }),
  'audit.undo': byId,

  'export.report': z.strictObject({ format: z.enum(REPORT_FORMATS), tradeId: id.optional() }),
}

export interface RiskAnswers {
  /** Or why there is none. */
  'risk.report': RiskReport | string
  'risk.path': BookPath
  'risk.stresses': StressResult[]
  /** By volatility, then spot. */
  'risk.grid': StressResult[]
  'risk.historical': HistoricalStresses
  'risk.allocation': Allocation[]
  'risk.replay': BookPath
  'risk.marginal': MarginalView
  'risk.backtest': Backtest
  'runs.list': RunHeading[]
  'runs.explain': Explanation
  'runs.repeat': { run: RunHeading; identical: boolean; differences: string[]; warnings: string[] }
  'hedge.list': Hedge[]
  'trade.life': TradeLife
  'audit.list': AuditEntry[]
  'export.report': Delivery
}
