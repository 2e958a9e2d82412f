// The book as a whole: its runs, its tail, its scenarios and its limits.
import { z } from 'zod'
import type { Side } from '../../src-engine/base/side.ts'
import type { Realized } from '../../src-engine/numerics/realized.ts'
import type { Backtest } from '../../src-engine/portfolio/backtest.ts'
import type { MarginalSide } from '../../src-engine/portfolio/marginal.ts'
import { backtestInput } from '../analyses/backtest/definition.ts'
import { GROUPINGS, type Allocation } from '../analyses/capital/allocation.ts'
import { isoDate } from '../domain/dates.ts'
import { hedgeSchema, type Hedge } from '../domain/hedges.ts'
import type { LimitUse } from '../domain/limits.ts'
import type { RunHeading, RunRisk, TradeLabel, TradeOutcome } from '../domain/run.ts'
import type { Delivery } from '../domain/sheets.ts'
import type { Stress } from '../domain/stress.ts'
import type { AuditEntry, TradeLife } from '../domain/trade-history.ts'
import { byId, contractSchema, id, nothing } from '../domain/trade.ts'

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
