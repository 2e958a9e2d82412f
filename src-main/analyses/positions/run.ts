import { closeTrade } from '../../book/closing.ts'
import { fillsOf } from '../../book/fills.ts'
import { checkFlags, namingFlags } from '../../command-line/check-flags.ts'
import { sheetOf } from '../../display/fields.ts'
import { unmodelledFields } from '../../display/unmodelled.ts'
import { closingSchema } from '../../domain/closing.ts'
import { isAboutDealings, realizedAmounts } from '../../domain/dealings.ts'
import { plannedTrade } from '../../runs/live-trade.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import type { openPositions } from './definition.ts'
import { listPositions } from './list.ts'
import { fillFields, positionFields } from './tables.ts'

export const calls = {
  'positions.list': (book, _runner, input) => listPositions(book, input),
} satisfies CallsOf<typeof openPositions>

export const commands: CommandsOf<typeof openPositions> = {
  async positions({ args, flags, openBook }) {
    const book = await openBook(args.book)
    const list = listPositions(book, flags)
    const { positions, unmodelled } = list
    return {
      printed: list,
      sheets: [
        sheetOf('Positions', positionFields(positions), positions, book.settings.currency),
        ...(unmodelled.length > 0 ? [sheetOf('Not modelled', unmodelledFields, unmodelled)] : []),
      ],
    }
  },

  async fills({ args, openBook }) {
    const book = await openBook(args.book)
    const listed = fillsOf(book, args.trade)
    return { printed: listed, sheets: [sheetOf('Fills', fillFields, listed.fills, book.settings.currency)] }
  },

  async close({ args, flags, openBook }) {
    const request = checkFlags(closingSchema, { ...flags, id: args.trade }, { id: 'trade' })
    const book = await openBook(args.book)
    const id = namingFlags(() => closeTrade(book, request))
    const { trade, status, standing } = plannedTrade(book, args.trade)
    const { side, quantity, tradedPrice } = trade
    const position = {
      ...{ id: trade.id, side, quantity, averagePrice: quantity > 0 ? tradedPrice : null },
      ...realizedAmounts(trade, status === 'ended', standing, book.settings.currency),
    }
    const closing = fillsOf(book, id).fills.find((fill) => fill.id === id)
    const change = book.trades.changes(id)[0].id
    return { printed: { closing, change, position, warnings: standing.warnings.filter(isAboutDealings) } }
  },
}
