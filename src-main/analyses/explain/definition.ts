import { z } from 'zod'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { BOOK_ARGUMENT, param } from '../../command-line/parameters.ts'
import type { Money } from '../../domain/money.ts'
import type { RunHeading, TradeLabel } from '../../domain/run.ts'
import { id } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export const CAUSES = {
  time: 'Time',
  spot: 'Spot',
  fx: 'Exchange rates',
  volatility: 'Volatility and refit',
  trades: 'Trades',
  hedges: 'Hedges',
  unexplained: 'Unexplained',
}

export type Causes = Record<keyof typeof CAUSES | 'total', Money>

/** The change in the book's value from one run to another, by cause. */
export interface Explanation extends Causes {
  from: RunHeading
  to: RunHeading
  /** The part of `hedges` that is dividends, interest and funding. */
  hedgeCarry: Money
  byTrade: (TradeLabel & Causes)[]
  warnings: Warning[]
}

export const explain = defineAnalysis({
  calls: { 'runs.explain': { input: z.strictObject({ from: id.optional(), to: id.optional() }), work: 'explain' } },
  commands: {
    explain: {
      description:
        'attribute the change in value between two runs to time, spot, exchange rates, volatility, trades and hedges',
      args: { book: BOOK_ARGUMENT },
      flags: {
        from: param.count('run', 'the first run; the last run of an earlier date if left out'),
        to: param.count('run', 'the second run; the latest if left out'),
      },
      writesTables: true,
    },
  },
})
