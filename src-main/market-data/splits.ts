// The book stores closes and dividends as they were traded, and adjusts them on reading. Most vendors restate a history
// after a split, so these functions recognise a restated history and take it back to the prices that were traded.
import { InputError } from '../../src-engine/base/input.ts'
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { History, TradedHistory } from '../domain/asset.ts'
import type { Dividend } from '../domain/dividends.ts'
import { splitFactor, splitName, type SplitDraft } from '../domain/splits.ts'
import type { BookFile } from '../store/book-file.ts'

/** A history as a file gives it, oldest first. */
export interface VendorHistory extends TradedHistory {
  dividends?: Dividend[]
  splits?: SplitDraft[]
}

/** In log terms. A split smaller than 6-for-5 cannot be told from a day's move. */
const CLEAR_SPLIT = 0.18

/** Whether a price moved from `before` to `after` more like a split of this ratio than like no split. */
const isSplitMove = (before: number, after: number, ratio: number) =>
  Math.abs(Math.log(before / after / ratio)) < Math.abs(Math.log(before / after))

/** Whether a history shows the split's jump. Undefined if it does not have closes on both sides of the ex-date. */
function showsJump({ dates, closes }: History, { exDate, ratio }: SplitDraft): boolean | undefined {
  const i = dates.findIndex((date) => date >= exDate)
  return i > 0 ? isSplitMove(closes[i - 1], closes[i], ratio) : undefined
}

/**
 * Where the restated closes begin, in a stored history with no jump on the ex-date. A restated file that was imported
 * over older closes leaves the jump at its own first date.
 */
function restatedStart({ dates, closes }: History, { exDate, ratio }: SplitDraft): string {
  const isJump = (date: string, i: number) =>
    i > 0 && date < exDate && Math.abs(Math.log(closes[i - 1] / closes[i] / ratio)) < 0.06
  return (Math.abs(Math.log(ratio)) > 2 * CLEAR_SPLIT && dates.findLast(isJump)) || dates[0]
}

/** Multiplies the stored closes, opens and dividends from one date up to the day before another. */
function rescale(book: BookFile, assetId: number, from: string, before: string, factor: number): void {
  book.assets.scaleCloses(assetId, from, before, factor)
  const paid = book.dividends.asPaid(assetId).filter(({ exDate }) => exDate >= from && exDate < before)
  book.dividends.add(
    assetId,
    paid.map(({ exDate, amount }) => ({ exDate, amount: amount * factor })),
  )
}

export interface SplitOptions {
  cause?: string
  /** Whether the stored closes before the ex-date are already divided by the ratio. By default the closes decide. */
  restated?: boolean
}

/** Records a split. If the stored closes were already restated for it, they are taken back to those that were traded. */
export function recordSplit(
  book: BookFile,
  assetId: number,
  split: SplitDraft,
  { cause = 'Entered', restated }: SplitOptions = {},
): { id: number; restated: boolean } {
  const { name, kind } = book.assets.get(assetId)
  const { exDate, ratio } = split
  if (kind !== 'spot') throw new InputError(`${name} is a ${kind}, which cannot split.`)
  const same = book.splits.of(assetId).find((one) => one.exDate === exDate)
  if (same) throw new InputError(`${name} already has a ${splitName(same.ratio)} split on ${exDate}. Undo it first.`)
  const stored = book.assets.tradedHistory(assetId)
  const jump = showsJump(stored, split)
  if (restated === undefined && jump !== undefined && Math.abs(Math.log(ratio)) < CLEAR_SPLIT) {
    throw InputError.at(
      'restated',
      `is required: a ${splitName(ratio)} split is too small for ${name}'s closes to show whether they are already adjusted for it`,
    )
  }
  const restatedFrom = (restated ?? jump === false) && stored.dates.length > 0 ? restatedStart(stored, split) : null
  return book.transaction(() => {
    if (restatedFrom) rescale(book, assetId, restatedFrom, exDate, ratio)
    return { id: book.splits.add({ assetId, exDate, ratio, cause, restatedFrom }), restated: restatedFrom !== null }
  })
}

/** Undoes a split. Closes that the vendor had restated for it become the vendor's again. */
export function undoSplit(book: BookFile, id: number): void {
  const split = book.splits.records().find((one) => one.id === id && !one.undoneAt)
  if (!split) throw new InputError(`The book has no split ${id} in force.`)
  book.transaction(() => {
    if (split.restatedFrom) rescale(book, split.assetId, split.restatedFrom, split.exDate, 1 / split.ratio)
    book.splits.markUndone(id)
  })
}

/** Records an undone split again, and returns its new id. */
export function redoSplit(book: BookFile, id: number): number {
  const split = book.splits.records().find((one) => one.id === id && one.undoneAt)
  if (!split) throw new InputError(`The book has no undone split ${id}.`)
  return recordSplit(book, split.assetId, split, { cause: 'Restored', restated: split.restatedFrom !== null }).id
}

export interface AsTraded {
  /** The closes, opens and dividends as they were traded and paid. */
  history: TradedHistory & { dividends: Dividend[] }
  /** The file's splits that the book does not have yet. */
  newSplits: SplitDraft[]
  /** The splits, new or known, for which the file was restated. */
  restatedFor: SplitDraft[]
  warnings: Warning[]
}

/**
 * Takes a file's history back to traded prices, and stores nothing. `assetId` is undefined for a new asset. A file is
 * restated for a split if it has no jump on the ex-date. A file that ends earlier is compared with the stored closes.
 */
export function asTraded(book: BookFile, assetId: number | undefined, vendor: VendorHistory): AsTraded {
  const { dates, closes, opens, dividends = [], splits = [] } = vendor
  const known = assetId === undefined ? [] : book.splits.of(assetId)
  const undone = book.splits.records().filter((one) => one.assetId === assetId && one.undoneAt)
  const warnings: Warning[] = []
  const newSplits = splits.filter(({ exDate, ratio }) => {
    const same = known.find((one) => one.exDate === exDate)
    const wasUndone = !same && undone.some((one) => one.exDate === exDate && one.ratio === ratio)
    const inFile = `The file has a ${splitName(ratio)} split on ${exDate}`
    warnings.push(
      ...warningIf(
        same && Math.abs(same.ratio / ratio - 1) > 1e-3,
        'split-differs',
        `${inFile}, but the book's ratio for that day is kept.`,
      ),
      ...warningIf(wasUndone, 'split-undone', `${inFile}, which was undone in the book and is not recorded again.`),
    )
    return !same && !wasUndone
  })

  const restatedFor: SplitDraft[] = []
  const stored =
    assetId !== undefined &&
    known.length > 0 &&
    dates.length > 0 &&
    book.assets.tradedHistory(assetId, dates[0], dates.at(-1))
  // Later splits come first, so that a comparison with a stored close allows for them.
  for (const split of [...known, ...newSplits].sort((a, b) => b.exDate.localeCompare(a.exDate))) {
    if (!(dates[0] < split.exDate)) continue
    const jump = showsJump(vendor, split)
    const shared = stored ? stored.dates.findLastIndex((date) => date < split.exDate && dates.includes(date)) : -1
    const isSmall = Math.abs(Math.log(split.ratio)) < CLEAR_SPLIT
    if (stored && shared >= 0 && known.some((one) => one === split) && (jump === undefined || isSmall)) {
      const date = stored.dates[shared]
      const close = closes[dates.indexOf(date)] * splitFactor(restatedFor, date, '9999')
      if (isSplitMove(stored.closes[shared], close, split.ratio)) restatedFor.push(split)
    } else if (isSmall && jump !== undefined) {
      restatedFor.push(split)
      warnings.push(
        warning(
          'split-assumed-restated',
          `The ${splitName(split.ratio)} split of ${split.exDate} is too small to see in the closes, so they are taken to be adjusted for it, as most vendors' are.`,
        ),
      )
    } else if (jump === false) restatedFor.push(split)
  }

  const traded = (price: number, date: string) => price * splitFactor(restatedFor, date, '9999')
  const history = {
    dates,
    closes: closes.map((close, i) => traded(close, dates[i])),
    opens: opens?.map((open, i) => (open === null ? null : traded(open, dates[i]))),
    dividends: dividends.map(({ exDate, amount }) => ({ exDate, amount: traded(amount, exDate) })),
  }
  return { history, newSplits, restatedFor, warnings }
}

/**
 * Records the splits and dividends of `asTraded`'s result. Call it before the closes are added with
 * `book.assets.addCloses`, because it compares each new split with the closes that were stored earlier.
 */
export function recordActions(
  book: BookFile,
  assetId: number,
  { history, newSplits, restatedFor }: AsTraded,
  cause: string,
): void {
  for (const { exDate, ratio } of newSplits) {
    const restated = showsJump(book.assets.tradedHistory(assetId), { exDate, ratio }) === false
    const isSmall = Math.abs(Math.log(ratio)) < CLEAR_SPLIT
    recordSplit(book, assetId, { exDate, ratio }, { cause, restated: restated && !isSmall })
  }
  for (const { id, exDate } of book.splits.of(assetId)) {
    if (restatedFor.some((split) => split.exDate === exDate)) book.splits.markRestated(id, history.dates[0])
  }
  book.dividends.add(assetId, history.dividends)
}
