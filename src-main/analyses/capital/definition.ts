import { z } from 'zod'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import type { Estimate } from '../../../src-engine/numerics/statistics.ts'
import type { HorizonRisk } from '../../../src-engine/portfolio/book-risk.ts'
import { BOOK_ARGUMENT, param, withDefault } from '../../command-line/parameters.ts'
import type { Money } from '../../domain/money.ts'
import type { RunHeading, RunRisk, TradeLabel, WorstPath } from '../../domain/run.ts'
import { nothing } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export const GROUPINGS = ['trade', 'asset', 'product', 'counterparty', 'currency', 'account'] as const
export type Grouping = (typeof GROUPINGS)[number]

/** An amount with its standard error. */
export type MoneyEstimate = Record<keyof Estimate, Money>

export type Horizon = Pick<HorizonRisk, 'days' | 'histogram'> &
  Record<'stdDev' | 'valueAtRisk' | 'expectedShortfall', MoneyEstimate>

/** The latest run's capital and tail. */
export interface RiskReport
  extends Omit<RunHeading, 'riskCapital'>, Pick<RunRisk, 'ruinChance' | 'years' | 'sampledPaths'> {
  riskCapital: Money
  standardError: Money
  /** The sum of the trades' standalone capital, and the amount by which the book's capital is lower. */
  standaloneCapital: Money
  diversificationBenefit: Money
  /** The first is to expiry. */
  horizons: Horizon[]
  worst: WorstPath<Money>[]
  stale: boolean
  settings: { paths: number; seed: number; confidence: number }
  assets: { id: number; name: string }[]
  /** The live trades. `currency` is the one that each pays in, and `riskCapital` is standalone. */
  trades: (TradeLabel & { currency: string; account?: string; riskCapital: Money; allocatedCapital: Money })[]
  /** Names the trades whose VaR and shortfall before expiry are only approximate, and says why. */
  horizonNotes: Warning[]
  warnings: Warning[]
}

/** One group of trades and its share of the book's capital. */
export interface Allocation {
  name: string
  /** Set where the group is one trade. */
  tradeId?: number
  trades: number
  tradeIds: number[]
  /** The capital that the group would need as a book of its own. Null until that has been simulated. */
  riskCapital: Money | null
  allocatedCapital: Money
}

export const capital = defineAnalysis({
  calls: {
    /** Returns the reason, as a string, if there is no report. */
    'risk.report': { input: nothing },
    'risk.allocation': { input: z.strictObject({ by: z.enum(GROUPINGS) }), work: 'allocation' },
    'risk.path': { input: z.strictObject({ path: z.int().min(0) }) },
  },
  commands: {
    risk: {
      description: 'print the latest run’s capital, VaR, shortfall, allocation, limits and worst paths',
      args: { book: BOOK_ARGUMENT },
      flags: { by: withDefault(param.choice('grouping', 'how to group the allocation', GROUPINGS), 'trade') },
      writesTables: true,
      usesLastRun: true,
    },
    path: {
      description: 'follow the hedged book along one simulated path',
      args: { book: BOOK_ARGUMENT, path: param.count('number', 'the path’s number; the worst path if left out') },
      writesTables: true,
      usesLastRun: true,
    },
  },
})
