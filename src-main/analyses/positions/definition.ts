import { z } from 'zod'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { BOOK_ARGUMENT, param, required, TRADE_ARGUMENT } from '../../command-line/parameters.ts'
import type { Money } from '../../domain/money.ts'
import type { Unmodelled } from '../../domain/unmodelled.ts'
import { defineAnalysis } from '../define.ts'

/** What is open in one contract, or is held of one asset. */
export interface PositionLine {
  /** Only where the lines are by account. It is null for what has no account. */
  account?: string | null
  underlying: string
  /** These three are null for the asset itself. */
  right: 'call' | 'put' | null
  strike: number | null
  expiry: string | null
  /** In units, and negative for a short position. */
  quantity: number
  /** Null for a plain option on its usual terms, and for the asset itself. */
  description: string | null
  /** That of the strike and the average price. */
  currency: string
  /** Null for a holding with a lot that has neither a price nor a close. Its realized P&L is then null too. */
  averagePrice: number | null
  /** Before fees. A holding's is from its prices alone, without dividends and funding. */
  realizedPnl: Money | null
  fees: Money
  /** The positions of the blotter that it is made of. */
  tradeIds: number[]
}

export interface PositionList {
  valuationDate: string
  positions: PositionLine[]
  /** Of every position and holding, including those that are flat or have ended. */
  realizedPnl: Money
  fees: Money
  unmodelled: Unmodelled[]
  warnings: Warning[]
}

export const positionsInput = z.strictObject({ account: z.string().optional(), byAccount: z.boolean().optional() })

export const openPositions = defineAnalysis({
  calls: { 'positions.list': { input: positionsInput } },
  commands: {
    positions: {
      description: 'print what is open on the valuation date, netted, with its average price and realized P&L',
      args: { book: BOOK_ARGUMENT },
      flags: {
        account: param.text('name', 'list only this account'),
        byAccount: param.toggle('net within each account, and not across them'),
      },
      writesTables: true,
    },
    fills: {
      description: 'list the fills of a position, with what each left open and realized',
      args: { book: BOOK_ARGUMENT, trade: TRADE_ARGUMENT },
      writesTables: true,
    },
    close: {
      description: 'close a position, in part or whole',
      args: { book: BOOK_ARGUMENT, trade: TRADE_ARGUMENT },
      flags: {
        price: required(param.number('price', 'the price of one unit, after any split')),
        quantity: param.number('units', 'the units to close, after any split; all of them if left out'),
        date: param.date('date', 'the day on which it was closed; the valuation date if left out'),
        fees: param.number('amount', 'commissions and fees for the whole deal, in the currency of its price'),
      },
    },
  },
})
