// Finds a split that neither the file nor the book states.
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { History } from '../../domain/asset.ts'
import { addWeekdays, weekdaysBetween } from '../../domain/dates.ts'
import { NO_SPLIT } from '../../domain/import.ts'
import { splitName, type SplitDraft } from '../../domain/splits.ts'
import { Ambiguity } from '../ambiguity.ts'
import { usualRatio } from '../cells/ratios.ts'
import { looksLikeSplit } from '../prices/checks.ts'
import { indexFrom, jumpAt } from '../prices/restatement.ts'

/** What a file and a book say of one asset. Both histories are as traded, for all the splits that are known. */
export interface Evidence {
  name: string
  file: History
  stored: History
  /** The most by which the file's rounding can have moved a close. */
  rounding: number
  known: SplitDraft[]
  /** The book's trades and hedges on the asset: the date of each, and its expiry if it has one. */
  deals(): { date: string; expiry?: string }[]
}

/** Closes that differ by less than this factor are corrections, or adjustments for dividends. */
const LEAST_RATIO = 1.2
/** A restatement may be this far, relatively, from a split's ratio, as the vendor may adjust for dividends too. */
const NEAR = 0.05
/** Evidence is exact if at least this many closes agree with the ratio, and place the ex-date within as many weekdays. */
const EXACT = { closes: 3, weekdays: 5 }

function question(message: string, splits: SplitDraft[]): Ambiguity {
  const choices = splits.map(({ exDate, ratio }) => ({
    reading: { split: `${exDate}=${splitName(ratio)}` },
    label: `a ${splitName(ratio)} split on ${exDate}`,
  }))
  return new Ambiguity('split', [...choices, { reading: { split: NO_SPLIT }, label: 'no split' }], message)
}

/** The dates that both histories have a positive close on, each with the book's close over the file's. */
function overlapOf({ file, stored }: Evidence) {
  const storedOn = new Map(stored.dates.map((date, i) => [date, stored.closes[i]]))
  return file.dates.flatMap((date, i) => {
    const [own, close] = [storedOn.get(date) ?? 0, file.closes[i]]
    return own > 0 && close > 0 ? { date, close, quotient: own / close } : []
  })
}

/** The split that makes a history jump by 1 / `ratio` after a date, if it does so once. */
function jumpAfter({ dates, closes }: History, after: string, ratio: number): SplitDraft | undefined {
  const jumps = dates.filter(
    (date, i) =>
      date > after &&
      Math.abs(Math.log((closes[i] / closes[i - 1]) * ratio)) < Math.min(0.15, Math.abs(Math.log(ratio)) / 3),
  )
  return jumps.length === 1 ? { exDate: jumps[0], ratio } : undefined
}

/**
 * A file whose older closes are a fixed fraction of the book's has been restated for a split. Returns the split if the
 * evidence is exact, and throws an `Ambiguity` if it is not.
 */
export function splitFromOverlap(evidence: Evidence): { split: SplitDraft; warning: Warning } | undefined {
  const { name, file, stored, rounding, deals } = evidence
  const overlap = overlapOf(evidence)
  const end = overlap.findLastIndex(({ quotient }) => Math.abs(Math.log(quotient)) > Math.log(LEAST_RATIO)) + 1
  const restated = overlap.slice(0, end)
  // Adjusting for dividends makes the quotient drift, whereas a split makes it step.
  const after = overlap[end]?.quotient ?? 1
  const quotient = end > 0 && usualRatio(restated[end - 1].quotient / after, NEAR)
  if (!quotient) return undefined
  const near = restated.slice(-20).filter((one) => Math.abs(one.quotient / after / quotient - 1) <= NEAR)
  if (near.length < 0.9 * Math.min(end, 20)) return undefined

  const last = restated[end - 1].date
  const agrees = restated.every(
    (one) => Math.abs(one.quotient / quotient - 1) <= Math.min(0.01, rounding / one.close + 2e-4),
  )
  // A factor of 100 is more often pounds and pence.
  const isExact = agrees && end >= EXACT.closes && Math.max(quotient, 1 / quotient) !== 100
  const found = `${name}’s closes in the book are ${toFigures(restated[end - 1].quotient, 4)} times the file’s up to ${last}`
  // One of the two may be as traded across the ex-date, and then its jump gives the date.
  const shown = jumpAfter(stored, last, quotient) ?? jumpAfter(file, last, 1 / quotient)
  const later = file.dates.slice(indexFrom(file.dates, last) + 1)
  const split = shown ?? { exDate: later[0] ?? addWeekdays(last, 1), ratio: quotient }
  const latest = shown?.exDate ?? later.at(-1) ?? last
  // A deal between the earliest and the latest possible ex-date could be in old shares or in new.
  const isDated =
    shown ||
    (later.length > 0 &&
      stored.dates.at(-1) === last &&
      weekdaysBetween(last, latest) <= EXACT.weekdays &&
      !deals().some(({ date }) => date >= split.exDate && date < latest))
  if (!isExact || !isDated) {
    const when = shown ? '' : ` The ex-date is not known: if it was not ${split.exDate}, give the true one.`
    throw question(`${found}, as after a split or a change of unit that the file does not state.${when}`, [split])
  }
  const assumed =
    latest > split.exDate ? ` The ex-date is the earliest possible, and could be as late as ${latest}.` : ''
  const message = `${found}, so a ${splitName(split.ratio)} split on ${split.exDate} is recorded, although the file does not state it.${assumed} If this is wrong, undo it in the audit trail.`
  return { split, warning: warning('split-detected', message) }
}

/** A move must be this close, relatively, to a split's ratio before an import stops to ask about it. */
const NEAR_JUMP = 0.08

/** Asks about a new one-day jump of a split's size, if the book holds a position across it. */
export function questionJumps({ name, file, stored, known, deals }: Evidence): void {
  const from = indexFrom(stored.dates, file.dates[0])
  const joined = {
    dates: [...stored.dates.slice(Math.max(0, from - 1), from), ...file.dates],
    closes: [...stored.closes.slice(Math.max(0, from - 1), from), ...file.closes],
  }
  const [storedDates, explained] = [new Set(stored.dates), new Set(known.map((split) => jumpAt(joined, split)))]
  joined.dates.forEach((exDate, i) => {
    const [before, close] = [joined.closes[i - 1], joined.closes[i]]
    const ratio = close > 0 && looksLikeSplit(close / before) && usualRatio(before / close, NEAR_JUMP)
    if (!ratio || storedDates.has(exDate) || explained.has(i)) return
    if (weekdaysBetween(joined.dates[i - 1], exDate) > EXACT.weekdays) return
    if (!deals().some(({ date, expiry = '9999' }) => date < exDate && expiry >= exDate)) return
    throw question(
      `${name} moves from ${before} to ${close} on ${exDate}, as it would in a split, and the book has positions on it.`,
      [{ exDate, ratio }],
    )
  })
}
