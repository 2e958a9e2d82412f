import { InputError } from '../../../src-engine/base/input.ts'
import { bookView } from '../../book/blotter.ts'
import { hedgeSheet } from '../../display/hedge-fields.ts'
import { orderFor, orderOf } from '../../domain/hedges.ts'
import { messagesOf, staleBehind } from '../../domain/stale-inputs.ts'
import { bookHedges } from '../../runs/holdings.ts'
import { printFromBook } from './open-book.ts'
import { writeSheets, type Out } from './tables.ts'

export const hedgesCommand = (path: string, options: Out & { book?: boolean; allowStale?: boolean }): Promise<void> =>
  printFromBook(path, async (book) => {
    const { hedges, settings } = bookView(book)
    const waiting = hedges.filter(({ complete }) => !complete).map(({ name }) => name)
    const lack = `${waiting.join(', ')}: a trade has no fresh figures, so the optimal holding is not known. Run the book, and mend any trade that fails.`
    if (options.book && waiting.length > 0) throw new InputError(lack)
    const due = hedges.filter(orderFor)
    const behindOrders = messagesOf(staleBehind(due))
    if (options.book && !options.allowStale && behindOrders.length > 0) {
      throw new InputError(
        `No order was recorded, as an input is stale. ${behindOrders.join(' ')} To record the orders all the same, add --allow-stale.`,
      )
    }
    const orders = due.map((line) => orderOf(line, settings.valuationDate))
    const assets = hedges.map(({ complete, optimal, error, ...line }) => ({
      ...line,
      ...(complete
        ? { optimal, error, order: orderFor({ ...line, optimal }) }
        : { optimal: null, error: null, order: null }),
    }))
    if (options.out) await writeSheets(options.out, [hedgeSheet(settings.currency, hedges)])
    if (options.book) bookHedges(book, orders)
    const warnings = [...messagesOf(staleBehind(hedges)), ...(waiting.length > 0 ? [lack] : [])]
    return { assets, booked: Boolean(options.book), warnings }
  })
