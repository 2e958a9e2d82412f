import { z } from 'zod'
import type { Backtest } from '../../../src-engine/portfolio/backtest.ts'
import { DEFAULT_RULE, VOLATILITY_RULES } from '../../../src-engine/portfolio/volatility-rules.ts'
import { BOOK_ARGUMENT, param, TRADE_ARGUMENT } from '../../command-line/parameters.ts'
import { isoDate } from '../../domain/dates.ts'
import { id } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export const backtestInput = z.strictObject({
  id,
  to: isoDate.optional(),
  windowYears: z.number().min(1).max(100).default(10),
  mostStarts: z.int().min(1).max(5000).default(120),
  deltaVolatility: z.enum(VOLATILITY_RULES).default(DEFAULT_RULE),
  paths: z.int().min(1000).max(1_000_000).optional(),
})

/** Prices and P&L are for one unit, in `currency`. */
export type TradeBacktest = Backtest & { currency: string }

export const backtest = defineAnalysis({
  calls: { 'risk.backtest': { input: backtestInput, work: 'backtest' } },
  commands: {
    backtest: {
      description:
        'backtest a trade over consecutive past periods, count quantile breaches, and compare its hedge with Black-Scholes',
      args: { book: BOOK_ARGUMENT, trade: TRADE_ARGUMENT },
      flags: {
        years: param.number('years', 'the years of history behind each fit; 10 if left out'),
        starts: param.count('count', 'the largest number of periods; 120 if left out'),
        to: param.date('date', 'the end of the last period; the valuation date if left out'),
        deltaVolatility: param.choice(
          'rule',
          `the volatility of the Black-Scholes hedge in deltaPnl; ${DEFAULT_RULE} if left out`,
          VOLATILITY_RULES,
        ),
        paths: param.count('count', 'the paths that each period’s hedge is fitted on; 5120 if left out'),
      },
      writesTables: true,
    },
  },
})
