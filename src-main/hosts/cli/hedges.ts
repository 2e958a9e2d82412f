import { InputError } from '../../../src-engine/input.ts'
import { orderFor, orderOf } from '../../api/hedges.ts'
import { bookView } from '../../book/blotter.ts'
import { bookHedges } from '../../book/holdings.ts'
import { sheetOf } from '../../charts/fields.ts'
import { hedgeFields } from '../../charts/hedge-fields.ts'
import { printFromBook } from './open-book.ts'
import { writeSheets, type Out } from './tables.ts'

export const hedgesCommand = (path: string, options: Out & { book?: boolean }): Promise<void> =>
  printFromBook(path, async (book) => {
    const { hedges, settings } = bookView(book)
    const waiting = hedges.filter(({ complete }) => !complete).map(({ name }) => name)
    const lack = `${waiting.join(', ')}: a trade has no fresh figures, so the optimal holding is not known. Run the book, and mend any trade that fails.`
    if (options.book && waiting.length > 0) throw new InputError(lack)
    const orders = hedges.filter(orderFor).map((line) => orderOf(line, settings.valuationDate))
    const assets = hedges.map(({ complete, optimal, error, ...line }) => ({
      ...line,
      ...(complete
        ? { optimal, error, order: orderFor({ ...line, optimal }) }
        : { optimal: null, error: null, order: null }),
    }))
    if (options.out) await writeSheets(options.out, [sheetOf('Hedges', hedgeFields(settings.currency), hedges)])
    if (options.book) bookHedges(book, orders)
    return { assets, booked: Boolean(options.book), warnings: waiting.length > 0 ? [lack] : [] }
  })
