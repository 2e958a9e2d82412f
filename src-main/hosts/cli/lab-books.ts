import { parseInput } from '../../../src-engine/base/input.ts'
import type { Smile } from '../../../src-engine/static-hedges/surface.ts'
import { basketSheets, overlaySheets, staticHedgeSheets } from '../../api/lab-sheets.ts'
import { labInputs } from '../../api/lab.ts'
import { saveTrades } from '../../book/ticket.ts'
import { tradeSchema, type TradeDraft } from '../../domain/trade.ts'
import { basketReport } from '../../lab/basket-report.ts'
import { bookOverlay } from '../../lab/book-overlay.ts'
import { tradeHedge } from '../../lab/trade-hedge.ts'
import type { BookFile } from '../../store/book-file.ts'
import { checkFlags } from './check-flags.ts'
import { printable } from './lab-output.ts'
import { assetNamed, printFromBook } from './open-book.ts'
import { progressOf } from './output.ts'

interface Delivery {
  book?: boolean
  out?: string
}

const bookAll = (book: BookFile, trades: TradeDraft[]): number[] =>
  saveTrades(
    book,
    trades.map((trade) => parseInput(tradeSchema, trade)),
  )

export function hedgeTradeCommand(path: string, id: number, options: Delivery & Partial<Smile>): Promise<void> {
  const { book: wanted, out, atmVol, skew, smile, ...choices } = options
  const input = checkFlags(
    labInputs['lab.tradeHedge'],
    { id, market: { atmVol, skew, smile }, ...choices },
    { id: 'trade' },
  )
  return printFromBook(path, async (book, pool) => {
    const hedge = await tradeHedge(book, pool, input, progressOf('Hedging'))
    return { ...(await printable(hedge, staticHedgeSheets, out)), booked: wanted && bookAll(book, hedge.trades) }
  })
}

export function overlayCommand(path: string, options: Delivery & { trade?: number }): Promise<void> {
  const { book: wanted, out, trade: id, ...choices } = options
  const input = checkFlags(labInputs['lab.overlay'], { id, ...choices }, { id: '--trade' })
  return printFromBook(path, async (book, pool) => {
    const overlay = await bookOverlay(book, pool, input, progressOf('Hedging'))
    return { ...(await printable(overlay, overlaySheets, out)), booked: wanted && bookAll(book, overlay.trades) }
  })
}

export const basketCommand = (path: string, id: number, { out, index, ...given }: Delivery & { index?: string }) =>
  printFromBook(path, async (book, pool) => {
    const indexAssetId = index === undefined ? undefined : assetNamed(book, index).id
    const input = checkFlags(labInputs['lab.basket'], { id, indexAssetId, ...given }, { id: 'trade' })
    return printable(await basketReport(book, pool, input, progressOf('Hedging')), basketSheets, out)
  })
