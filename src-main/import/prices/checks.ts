import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { History } from '../../domain/asset.ts'
import type { Reading } from '../../domain/import.ts'
import type { SplitDraft } from '../../domain/splits.ts'
import { gapsOf } from '../../market-data/histories.ts'
import type { Findings } from '../findings.ts'
import { LineError } from '../line-error.ts'
import type { Observation } from './observations.ts'
import { jumpAt } from './restatement.ts'

export type Priced = Observation & { close: number }

/** A one-step move by this factor is more often a split or a change of unit than a market move. */
const SUSPECT_FACTOR = 1.8
/**
 * A three-for-two split is no larger than a crash, so it is recognised by its exact size, to this relative tolerance.
 */
const THREE_FOR_TWO = { factor: 2 / 3, within: 0.015 }
/** A gap is reported if it exceeds both this many calendar days and this multiple of the usual gap. */
const SUSPECT_GAP = { days: 7, timesUsual: 2.5 }
/** Research data sets write -99.99, -999 or -9999 for a missing value. */
const MISSING_CODE = /^-99+(\.99+)?$/

export const looksLikeSplit = (move: number): boolean =>
  move > 0 &&
  Number.isFinite(move) &&
  (Math.max(move, 1 / move) >= SUSPECT_FACTOR || Math.abs(move / THREE_FOR_TWO.factor - 1) < THREE_FOR_TWO.within)

/**
 * Leaves out the numbers that stand for a missing price. A price reaches 0 only on its way to or from negative
 * prices, so a 0 with no negative neighbour is such a number, unless the user says otherwise.
 */
function withoutMarks(priced: Priced[], zeros: Reading['zeros'], findings: Findings): Priced[] {
  const isNegative = (i: number) => priced[i]?.close < 0 && !MISSING_CODE.test(String(priced[i].close))
  return priced.filter(({ close, date }, i) => {
    if (close > 0 || isNegative(i)) return true
    const isPrice = close === 0 && zeros ? zeros === 'price' : isNegative(i - 1) || isNegative(i + 1)
    if (!isPrice)
      findings.note('skipped-non-positive-prices', `left out closes of ${close}, taken to mark a missing price`, date)
    return isPrice
  })
}

/** The lines that give a date its close, from lines in date order. Notes those that it leaves out. */
export function pricedLines(observations: Observation[], name: string, reading: Reading, findings: Findings): Priced[] {
  const priced = observations.filter((one): one is Priced => {
    if (one.close === undefined) findings.note('skipped-missing-prices', 'left out dates with no price', one.date)
    return one.close !== undefined
  })
  return withoutMarks(priced, reading.zeros, findings).filter(({ line, date, close }, i, kept) => {
    const previous = kept[i - 1]
    if (date !== previous?.date) return true
    if (close !== previous.close)
      throw new LineError(`Lines ${previous.line} and ${line} give different prices for ${name} on ${date}.`)
    findings.note('skipped-repeated-prices', 'left out repeated lines', date)
    return false
  })
}

/** Notes closes at or below zero, gaps, and jumps that none of the stated `splits` explains. An exchange rate has no `splits`. */
export function checkHistory(history: History, splits: SplitDraft[] | undefined, findings: Findings): void {
  const { dates, closes } = history
  const explained = new Set(splits?.map((split) => jumpAt(history, split)))
  const { gaps, medianGap } = gapsOf(history)
  closes.forEach((close, i) => {
    if (close <= 0)
      findings.note(
        'non-positive-prices',
        'has closes at or below zero, which count as fixings and are left out of fits',
        `${dates[i]} (${close})`,
      )
    const move = close / closes[i - 1]
    const isSuspect = splits ? looksLikeSplit(move) : Math.max(move, 1 / move) >= SUSPECT_FACTOR
    if (close > 0 && isSuspect && !explained.has(i))
      findings.note('suspected-split', 'jumps like a split or a change of unit', `${dates[i]} (×${toFigures(move, 3)})`)
  })
  gaps.forEach((days, i) => {
    if (days > Math.max(SUSPECT_GAP.days, SUSPECT_GAP.timesUsual * medianGap))
      findings.note('history-gaps', 'has gaps', `${days} days after ${dates[i]}`)
  })
}

/** Opens are copies where more than half, and at least `least`, of those within `lines` lines equal a close. */
const COPIED = { lines: 10, least: 5 }

/**
 * Each line's open, or null. A vendor that has no opening price writes 0, or copies that day's close or the one
 * before. A true open equals one of those now and then, so only a stretch of copies is left out.
 */
export function trueOpens(priced: Priced[], findings: Findings): (number | null)[] {
  const isCopy = priced.map(({ open, close }, i) => open === close || (i > 0 && open === priced[i - 1].close))
  return priced.map(({ open, close, date }, i) => {
    if (open === undefined || open === 0 || (close > 0 && MISSING_CODE.test(String(open)))) return null
    if (!isCopy[i]) return open
    const near = isCopy.slice(Math.max(0, i - COPIED.lines), i + COPIED.lines + 1)
    const copies = near.filter(Boolean).length
    if (copies < COPIED.least || copies <= near.length / 2) return open
    findings.note('skipped-copied-opens', 'left out opens that only copy a close', date)
    return null
  })
}
