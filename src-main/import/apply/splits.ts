// Decides which of a file's splits are new to the book, and records them.
import { InputError } from '../../../src-engine/base/input.ts'
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import { counted } from '../../display/format.ts'
import type { History } from '../../domain/asset.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Dividend } from '../../domain/dividends.ts'
import type { ImportEffect } from '../../domain/import.ts'
import { splitName, type SplitDraft } from '../../domain/splits.ts'
import { recordSplit, restatedStart } from '../../market-data/splits.ts'
import type { BookFile } from '../../store/book-file.ts'
import { isVisible, jumpAt, scaled, spans } from '../prices/restatement.ts'
import { Tally } from './tally.ts'
import type { Target } from './targets.ts'

/** Sources can date one split this many calendar days apart, by its ex-date or its effective date. */
const SAME_SPLIT_DAYS = 7

export const isNear = (a: SplitDraft, b: SplitDraft) => Math.abs(daysBetween(a.exDate, b.exDate)) <= SAME_SPLIT_DAYS
const isSame = (a: SplitDraft, b: SplitDraft) => isNear(a, b) && Math.abs(a.ratio / b.ratio - 1) < 1e-3
const describe = ({ exDate, ratio }: SplitDraft) => `${splitName(ratio)} split on ${exDate}`

/** `restated` says that the book's closes before the split are in the new shares. */
export type NewSplit = SplitDraft & { restated: boolean }

/** One asset's splits, closes and dividends, as they will be once the new splits are recorded. */
export class SplitPlan {
  readonly warnings: Warning[] = []
  /** The book's splits and the new ones. */
  readonly all: SplitDraft[]
  readonly stored: History
  readonly dividends: Dividend[]
  readonly added: NewSplit[] = []
  readonly #undone: SplitDraft[]
  readonly #tally: Tally
  readonly #target: Target<unknown>
  readonly #book: BookFile

  constructor(book: BookFile, target: Target<unknown>) {
    const { asset, name, index } = target
    this.#book = book
    this.#target = target
    this.#tally = new Tally(`${name} splits`, false, index)
    this.#undone = book.splits.records().filter(({ assetId, undoneAt }) => assetId === asset?.id && undoneAt)
    this.all = asset ? book.splits.of(asset.id) : []
    this.stored = asset ? book.assets.tradedHistory(asset.id) : { dates: [], closes: [] }
    this.dividends = asset ? book.dividends.asPaid(asset.id) : []
  }

  get effects(): ImportEffect[] {
    const { effect } = this.#tally
    return effect.added + effect.unchanged > 0 ? [effect] : []
  }

  wasUndone(split: SplitDraft): boolean {
    return this.#undone.some((one) => isSame(one, split))
  }

  /** Takes a split that a file states. One that the user undid is left out, unless the user now gives it. */
  add(split: SplitDraft, { isGiven = false } = {}): void {
    const { name, asset } = this.#target
    const note = (code: string, message: string) => void this.warnings.push(warning(code, message))
    if (asset && asset.kind !== 'spot') throw new InputError(`${name} is a ${asset.kind}, which cannot split.`)
    const known = this.all.find((one) => one.exDate === split.exDate || isSame(one, split))
    if (known && !isSame(known, split))
      throw new InputError(
        `The file has a ${describe(split)}, but the book has a ${describe(known)}. Undo the book’s if it is wrong.`,
      )
    if (known) {
      this.#tally.effect.unchanged++
      if (known.exDate !== split.exDate)
        note(
          'split-date-differs',
          `${name}’s ${describe(known)} is dated ${split.exDate} in the file. The book’s date is kept; to change it, undo the split and give it again.`,
        )
    } else if (!isGiven && this.wasUndone(split)) {
      note('split-undone', `${name}’s ${describe(split)} was undone in the book, so it is not recorded again.`)
    } else this.#addNew(split)
  }

  #addNew(split: SplitDraft): void {
    const { name } = this.#target
    const { exDate, ratio } = split
    const { stored } = this
    const isSeen = isVisible(stored, split)
    if (isSeen && jumpAt(stored, split) === undefined && jumpAt(stored, { exDate, ratio: 1 / ratio }) !== undefined)
      throw new InputError(
        `${name}’s closes move on ${exDate} as in a ${splitName(1 / ratio)} split, but the file says ${splitName(ratio)}. A ratio is new shares for old.`,
      )
    const restated = spans(stored, exDate) && (!isSeen || jumpAt(stored, split) === undefined)
    if (restated) {
      const from = restatedStart(stored, split)
      const factorOn = (date: string) => (date >= from && date < exDate ? ratio : 1)
      stored.closes = stored.closes.map((close, i) => scaled(close, factorOn(stored.dates[i])))
      for (const one of this.dividends) one.amount = scaled(one.amount, factorOn(one.exDate))
      const why = isSeen ? 'show no jump at' : 'cannot show a jump as small as'
      this.warnings.push(
        warning(
          'closes-unrestated',
          `${name}’s closes in the book ${why} the ${describe(split)}. They are taken to be restated for it, and are stored as they were traded.`,
        ),
      )
    }
    this.added.push({ ...split, restated })
    this.all.push(split)
    this.#tally.effect.added++
    this.#warnOfPositions(split)
  }

  #warnOfPositions(split: SplitDraft): void {
    const { name } = this.#target
    const count = dealsOn(this.#book, this.#target).filter(
      ({ date, expiry = '9999' }) => date < split.exDate && expiry >= split.exDate,
    ).length
    if (count > 0)
      this.warnings.push(
        warning(
          'split-adjusts-positions',
          `${name}’s ${describe(split)} adjusts the strikes and quantities of ${counted(count, 'position')} dealt before it.`,
        ),
      )
  }
}

/** Call this before the file's closes are stored. */
export function recordSplits(book: BookFile, assetId: number, splits: NewSplit[], source: string): void {
  for (const { restated, ...split } of splits)
    recordSplit(book, assetId, split, { cause: `Imported from ${source}`, restated })
}

/** The dates of the book's trades and hedges on an asset, with each trade's expiry. */
export function dealsOn(book: BookFile, { asset }: Target<unknown>): { date: string; expiry?: string }[] {
  if (!asset) return []
  const trades = book.trades.all().filter(({ underlyings }) => underlyings.some(({ assetId }) => assetId === asset.id))
  return [
    ...trades.map(({ tradeDate, expiry }) => ({ date: tradeDate, expiry })),
    ...book.hedges
      .all()
      .filter(({ assetId }) => assetId === asset.id)
      .map(({ date }) => ({ date })),
  ]
}
