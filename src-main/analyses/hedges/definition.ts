import { BOOK_ARGUMENT, param } from '../../command-line/parameters.ts'
import { defineAnalysis } from '../define.ts'

/** The window needs no call, because its view of the book includes the hedges. */
export const hedgeOrders = defineAnalysis({
  calls: {},
  commands: {
    hedges: {
      description: 'print each asset’s optimal holding, the holding on record, and the order between them',
      args: { book: BOOK_ARGUMENT },
      flags: {
        book: param.toggle('record the orders as filled at the spot'),
        account: param.text('name', 'the account to record the orders in'),
        allowStale: param.toggle('record the orders even if a close, a curve or a fit behind them is stale'),
      },
      writesTables: true,
    },
  },
})
