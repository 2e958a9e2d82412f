// The book stores closes and dividends as they were traded, and adjusts them on reading. Most vendors restate a history
// after a split, so these functions recognise a restated history and take it back to the prices that were traded.
import { InputError } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { History } from '../domain/asset.ts'
import { daysBetween } from '../domain/dates.ts'
import { splitName, type SplitDraft } from '../domain/splits.ts'
import type { BookFile } from '../store/book-file.ts'

/** In log terms. A split smaller than 6-for-5 cannot be told from a day's move. */
const CLEAR_SPLIT = 0.18

/** In log terms: the largest real move that is believed on a split's ex-date. */
const LARGEST_MOVE = 0.25

/** The last close before a date, over the first from that date on. Undefined if the history lacks either. */
function moveOn({ dates, closes }: History, exDate: string): number | undefined {
  const i = dates.findIndex((date) => date >= exDate)
  return i > 0 ? closes[i - 1] / closes[i] : undefined
}

/** Whether a history moves more like the split than like no split. Undefined if it does not span the ex-date. */
function showsJump(history: History, { exDate, ratio }: SplitDraft): boolean | undefined {
  const move = moveOn(history, exDate)
  return move === undefined ? undefined : Math.abs(Math.log(move / ratio)) < Math.abs(Math.log(move))
}

/** The dates on which a history moves by a ratio, to within 6%. A small ratio gives none, as ordinary days would match it. */
function jumpDates({ dates, closes }: History, ratio: number): string[] {
  if (Math.abs(Math.log(ratio)) < 2 * CLEAR_SPLIT) return []
  return dates.filter((_, i) => i > 0 && Math.abs(Math.log(closes[i - 1] / closes[i] / ratio)) < 0.06)
}

/**
 * Where the restated closes begin, in a stored history with no jump on the ex-date. A restated file that was imported
 * over older closes leaves the jump at its own first date.
 */
export const restatedStart = (history: History, { exDate, ratio }: SplitDraft): string =>
  jumpDates(history, ratio).findLast((date) => date < exDate) ?? history.dates[0]

/** Multiplies the stored closes, opens and dividends from one date up to the day before another. */
function rescale(book: BookFile, assetId: number, from: string, before: string, factor: number): void {
  book.assets.scaleCloses(assetId, from, before, factor)
  const paid = book.dividends.asPaid(assetId).filter(({ exDate }) => exDate >= from && exDate < before)
  book.dividends.add(
    assetId,
    paid.map(({ exDate, amount }) => ({ exDate, amount: amount * factor })),
  )
}

/** Notes on an asset's fit that a split has changed the return of `date`, or has changed it back. */
function outdateFit(book: BookFile, assetId: number, exDate: string, date: string): void {
  const { fit, ...asset } = book.assets.get(assetId)
  if (!fit) return
  const before = fit.outdatedBy ?? []
  const isInside = date > fit.from && date <= fit.to
  const outdatedBy = before.includes(exDate)
    ? before.filter((one) => one !== exDate)
    : isInside
      ? [...before, exDate]
      : before
  if (outdatedBy !== before) book.assets.save({ ...asset, fit: { ...fit, outdatedBy } })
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
  const move = moveOn(stored, exDate)
  if (restated === undefined && move && [1, ratio].every((one) => Math.abs(Math.log(move / one)) > LARGEST_MOVE)) {
    throw InputError.at(
      'restated',
      `is required, or the ratio is wrong: ${name}'s close before ${exDate} is ${toFigures(move, 3)} times the next, which does not fit a ${splitName(ratio)} split. A ratio is new shares for old`,
    )
  }
  const later =
    restated === undefined &&
    jump === false &&
    jumpDates(stored, ratio).find((date) => date > exDate && daysBetween(exDate, date) <= 45)
  if (later)
    throw new InputError(
      `${name}'s closes show this split on ${later}, not on ${exDate}. The ex-date is the first day on which the new shares trade.`,
    )
  const restatedFrom = (restated ?? jump === false) && stored.dates.length > 0 ? restatedStart(stored, split) : null
  return book.transaction(() => {
    if (restatedFrom) rescale(book, assetId, restatedFrom, exDate, ratio)
    outdateFit(book, assetId, exDate, restatedFrom ?? exDate)
    return { id: book.splits.add({ assetId, exDate, ratio, cause, restatedFrom }), restated: restatedFrom !== null }
  })
}

/** Undoes a split. Closes that the vendor had restated for it become the vendor's again. */
export function undoSplit(book: BookFile, id: number): void {
  const split = book.splits.records().find((one) => one.id === id && !one.undoneAt)
  if (!split) throw new InputError(`The book has no split ${id} in force.`)
  book.transaction(() => {
    if (split.restatedFrom) rescale(book, split.assetId, split.restatedFrom, split.exDate, 1 / split.ratio)
    outdateFit(book, split.assetId, split.exDate, split.restatedFrom ?? split.exDate)
    book.splits.markUndone(id)
  })
}

/** Records an undone split again, and returns its new id. */
export function redoSplit(book: BookFile, id: number): number {
  const split = book.splits.records().find((one) => one.id === id && one.undoneAt)
  if (!split) throw new InputError(`The book has no undone split ${id}.`)
  return recordSplit(book, split.assetId, split, { cause: 'Restored', restated: split.restatedFrom !== null }).id
}
