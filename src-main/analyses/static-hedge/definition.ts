import { z } from 'zod'
import type { ProductKind } from '../../../src-engine/products/index.ts'
import type { HedgeComparison } from '../../../src-engine/static-hedges/comparison.ts'
import {
  BARRIER_METHODS,
  staticChoicesShape,
  staticJobSchema,
  surfaceShape,
  type StaticJob,
} from '../../../src-engine/static-hedges/job.ts'
import type { SimulatedUnwind, StaticHedge } from '../../../src-engine/static-hedges/static-hedge.ts'
import { BOOK_ARGUMENT, BOOK_HEDGE_FLAG, JOB_ARGUMENT, param, TRADE_ARGUMENT } from '../../command-line/parameters.ts'
import { id, type TradeDraft } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

/** The products of a book that have a static hedge. */
export const STATIC_KINDS: readonly ProductKind[] = ['barrier', 'double-barrier', 'ladder', 'lookback', 'variance-swap']

export const tradeHedgeInput = z.strictObject({
  id,
  ...staticChoicesShape,
  /** Overrides the smile that comes from the asset's chain or its model. */
  market: z.strictObject(surfaceShape).pick({ atmVol: true, skew: true, smile: true }).partial().prefault({}),
})

/** The hedge of an option that was entered by hand or in a job. */
export type EnteredHedge = StaticHedge & { simulation: SimulatedUnwind }

/** The hedge of a booked trade. Amounts are per unit of the trade, in `currency`. */
export interface TradeHedge extends StaticHedge {
  currency: string
  /** The option that was hedged, and the surface that priced it. */
  job: Pick<StaticJob, 'option' | 'market'>
  /** A sentence that says where the surface's volatilities are from. */
  marketSource: string
  /** `order` is the units of the leg to buy for the whole trade, and is negative for a sale. */
  legs: (StaticHedge['legs'][number] & { expiry: string; order: number })[]
  comparison: HedgeComparison
  /** The trades that would book the hedge, at the prices shown. */
  trades: TradeDraft[]
}

export const staticHedge = defineAnalysis({
  calls: {
    'lab.staticHedge': { input: staticJobSchema, work: 'static-hedge' },
    'lab.tradeHedge': { input: tradeHedgeInput, work: 'static-hedge' },
  },
  commands: {
    'static-hedge': {
      description: 'build the static hedge of a barrier, one-touch, ladder, lookback, variance swap or curved payoff',
      args: { job: JOB_ARGUMENT },
      writesTables: true,
    },
    'hedge-trade': {
      description: 'build a booked trade’s static hedge, and compare it with the dynamic hedge',
      args: { book: BOOK_ARGUMENT, trade: TRADE_ARGUMENT },
      flags: {
        method: param.choice('method', 'how to hedge a barrier', BARRIER_METHODS),
        periods: param.number('count', 'the number of expiries that a barrier’s hedge may use'),
        strikes: param.number('count', 'the number of strikes in a strip, or of rungs for a lookback'),
        atmVol: param.number('vol', 'the at-the-money volatility, instead of the chain’s or the model’s'),
        skew: param.number('skew', 'the slope of volatility in log moneyness, instead of the chain’s'),
        smile: param.number('smile', 'the curvature of volatility in log moneyness, instead of the chain’s'),
        book: BOOK_HEDGE_FLAG,
      },
      writesTables: true,
    },
  },
})
