import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { engineTasks } from '../../src-engine/tasks.ts'
import { basketInput } from '../../src-main/analyses/basket/definition.ts'
import { basketReport } from '../../src-main/analyses/basket/run.ts'
import { bookOverlay } from '../../src-main/analyses/overlay/book-overlay.ts'
import { overlayInput } from '../../src-main/analyses/overlay/definition.ts'
import { tradeHedgeInput } from '../../src-main/analyses/static-hedge/definition.ts'
import { tradeHedge } from '../../src-main/analyses/static-hedge/trade-hedge.ts'
import { runBook } from '../../src-main/runs/run-book.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { scratchFolder } from './checks.ts'
import { addTrade, writeLabBook } from './lab-book.ts'

const runner = { run: async (name, input) => engineTasks[name](input, () => {}) }

/** Opens the lab book, after any `change`, with its analyses running in this process. */
export async function labOn(change) {
  const book = await BookFile.open(writeLabBook(join(scratchFolder(), 'lab.hurdle'), change))
  onTestFinished(() => book.close())
  const calling = (schema, handler) => (input) => handler(book, runner, schema.parse(input), {})
  return {
    book,
    run: () => runBook(book, runner, {}),
    capital: () => book.runs.get().riskCapital,
    hedge: calling(tradeHedgeInput, tradeHedge),
    overlay: calling(overlayInput, bookOverlay),
    basket: calling(basketInput, basketReport),
  }
}

/** Replaces the book's two trades with one, which is trade 3. */
export const only = (terms, more) => (book) => {
  for (const id of [1, 2]) book.trades.delete(id)
  addTrade(book, terms, more)
}
