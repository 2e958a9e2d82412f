// After a split, some vendors restate a history in the new shares, and others leave it as traded. These functions
// tell the two apart from the history's own moves.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { History } from '../../domain/asset.ts'
import type { SplitDraft } from '../../domain/splits.ts'

/** A vendor may change to the new shares up to this many closes away from the ex-date. */
const MAX_SLIP = 3
/** A jump away from the ex-date must be a split of at least this size, and within this distance of it in logarithm. */
const SLIPPED = { leastRatio: 1.4, within: 0.15 }
/** A split shows if its logarithm is this many times the median absolute return of the closes around it. */
const VISIBLE = { timesMedian: 8, closes: 20, usualMedian: 0.01 }

/** The index of the first date that is not before `date`. */
export function indexFrom(dates: string[], date: string): number {
  const index = dates.findIndex((one) => one >= date)
  return index < 0 ? dates.length : index
}

const logMove = (closes: number[], i: number) => Math.log(closes[i] / closes[i - 1])

/** Whether the history has closes both before a date and from it. */
export const spans = ({ dates }: History, date: string): boolean => dates[0] < date && date <= dates.at(-1)!

/** The index of the first close after the split's jump. Undefined if the history does not jump there. */
export function jumpAt(history: History, { exDate, ratio }: SplitDraft): number | undefined {
  const { dates, closes } = history
  const [at, size] = [indexFrom(dates, exDate), Math.log(ratio)]
  const miss = (i: number) => Math.abs(logMove(closes, i) + size)
  if (miss(at) < Math.abs(logMove(closes, at))) return at
  if (Math.abs(size) < Math.log(SLIPPED.leastRatio) || !spans(history, exDate)) return undefined
  for (let slip = 1; slip <= MAX_SLIP; slip++) {
    const found = [at - slip, at + slip].find((i) => miss(i) < SLIPPED.within)
    if (found !== undefined) return found
  }
  return undefined
}

/** Whether a split is large enough, against the usual moves around it, for its jump to be seen or missed with confidence. */
export function isVisible({ dates, closes }: History, { exDate, ratio }: SplitDraft): boolean {
  const at = indexFrom(dates, exDate)
  const moves = Array.from({ length: 2 * VISIBLE.closes }, (_, k) => at - VISIBLE.closes + k)
    .flatMap((i) => (i === at ? [] : Math.abs(logMove(closes, i))))
    .filter(Number.isFinite)
    .sort((a, b) => a - b)
  const size = Math.abs(Math.log(ratio))
  const median = moves.length >= VISIBLE.closes / 2 ? moves[moves.length >> 1] : VISIBLE.usualMedian
  return size >= Math.log(SLIPPED.leastRatio) || size > VISIBLE.timesMedian * median
}

/** A split, and the date from which a history is in its new shares. For a restated history that is `ALWAYS`. */
export type Basis = SplitDraft & { newSharesFrom: string }
export const ALWAYS = '0000'

/** The basis that a history's own moves show, for a split inside it. */
export function basisShown(history: History, split: SplitDraft): Basis {
  const jump = jumpAt(history, split)
  if (jump === undefined) return { ...split, newSharesFrom: ALWAYS }
  const isOnTime = jump === indexFrom(history.dates, split.exDate)
  return { ...split, newSharesFrom: isOnTime ? split.exDate : history.dates[jump] }
}

/** What a figure of this date is multiplied by to be as traded. */
export const tradedFactor = (bases: Basis[], date: string): number =>
  bases.reduce(
    (factor, { exDate, ratio, newSharesFrom }) =>
      factor * ratio ** (Number(date >= newSharesFrom) - Number(date >= exDate)),
    1,
  )

/** Multiplies, and drops the rounding error of the multiplication. */
export const scaled = (value: number, factor: number): number => (factor === 1 ? value : toFigures(value * factor, 15))

/** A history in the shares of its last date, whether or not the vendor has restated it. */
export function inLatestShares(history: History, splits: SplitDraft[]): History {
  const bases = splits.filter(({ exDate }) => spans(history, exDate)).map((split) => basisShown(history, split))
  const divisor = (date: string) =>
    bases.reduce((product, { ratio, newSharesFrom }) => (date < newSharesFrom ? product * ratio : product), 1)
  return {
    dates: history.dates,
    closes: history.closes.map((close, i) => scaled(close, 1 / divisor(history.dates[i]))),
  }
}
