// A statement shows a split as shares and options that come and go. The book records the split itself, and restates its positions.
import { sum } from '../../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../../src-engine/numerics/collections.ts'
import { addWeekdays } from '../../../domain/dates.ts'
import { NO_SPLIT } from '../../../domain/import.ts'
import { isAdjustedRoot } from '../../../domain/option-roots.ts'
import { splitName, type SplitDraft } from '../../../domain/splits.ts'
import { recordSplit } from '../../../market-data/splits.ts'
import { Ambiguity } from '../../ambiguity.ts'
import { givenSplits, usualRatio } from '../../cells/ratios.ts'
import { dateOf, recordOf, signedUnits, type Entry } from '../../trades/entry.ts'
import { isNear, SplitPlan } from '../splits.ts'
import { Tally } from '../tally.ts'
import { closingOf } from './adjustments.ts'
import { EARLIER_FILE, type Booking } from './booking.ts'
import { averageOn, unitsOn } from './account-ledger.ts'
import { statementDate } from './stated-positions.ts'
import { assetIdOf, dealDate, unitsOf } from '../../trades/records.ts'

/** Cash in place of fractions makes the ratio of two holdings inexact. */
const RATIO_TOLERANCE = 0.01

function record(booking: Booking, assetId: number, split: SplitDraft, line: number): void {
  const { book, source } = booking
  const asset = booking.ledger.asset(assetId)
  const plan = new SplitPlan(book, { index: 0, name: asset.name, asset, series: null, tally: new Tally(asset.name) })
  plan.add(split, { isGiven: true })
  booking.tallies.splits.effect[plan.added.length > 0 ? 'added' : 'unchanged']++
  for (const { restated, ...added } of plan.added) {
    booking.addSplit(recordSplit(book, assetId, added, { cause: `Imported from ${source}`, restated }).id)
    booking.note(
      { line },
      'split-recorded',
      `${asset.name}’s ${splitName(added.ratio)} split on ${added.exDate} is recorded, and adjusts the positions dealt before it`,
    )
  }
}

/** New shares for old: as the lines state it, or from the shares or the strikes before and after. */
function ratioOf(booking: Booking, lines: Entry[], others: Entry[]): number | undefined {
  const stated = lines.find(({ split }) => split!.ratio)?.split!.ratio
  if (stated) return stated
  const [first] = lines.filter((entry) => 'hedge' in entry)
  if (first) {
    const draft = booking.drafts.of(first)
    const isOwn = (entry: Entry) =>
      'hedge' in entry && entry.assets[0] === first.assets[0] && entry.hedge.account === draft.account
    const changes = lines.filter(isOwn).map(signedUnits)
    const eve = addWeekdays(dealDate(draft), -1)
    const booked = unitsOn(booking.ledger.holdingOf(draft), eve) / booking.ledger.identify(draft, eve)!.factor
    const inFile = sum(others.filter((entry) => isOwn(entry) && dateOf(entry) <= eve).map(signedUnits))
    // With two lines, one removes the old shares. With one, it adds to what was held, in the book or earlier in the file.
    const [removed, added] = lines
      .filter(isOwn)
      .sort((a, b) => Number(b.effect === 'close') - Number(a.effect === 'close') || signedUnits(a) - signedUnits(b))
      .map(signedUnits)
    const ratios =
      changes.length === 2
        ? [Math.abs(added / removed)]
        : [booked + inFile, booked, inFile].map((held) => 1 + sum(changes) / held)
    return ratios
      .map((ratio) => (ratio > 0 && Number.isFinite(ratio) ? usualRatio(ratio, RATIO_TOLERANCE) : undefined))
      .find(Boolean)
  }
  const strikes = (effect: Entry['effect']) =>
    lines.flatMap((entry) => ('trade' in entry && entry.effect === effect ? Number(entry.trade.terms.strike) : []))
  const ratio = Math.max(...strikes('close')) / Math.max(...strikes('open'))
  return ratio > 0 && Number.isFinite(ratio) ? usualRatio(ratio, RATIO_TOLERANCE) : undefined
}

/** Between two statements of positions, a split shows as shares that are multiplied while their cost stays the same. */
function askAboutSplits(booking: Booking, positions: Entry[]): void {
  const { reading } = booking.file
  const date = statementDate(booking, positions)
  for (const entry of reading.split === NO_SPLIT ? [] : positions) {
    if (!('hedge' in entry) || !entry.hedge.price || entry.future) continue
    const draft = { ...booking.drafts.hedge(entry), date }
    const [holding, { factor }] = [booking.ledger.holdingOf(draft), booking.ledger.identify(draft)!]
    const held = unitsOn(holding, date) / factor
    const ratio = held * draft.quantity > 0 ? usualRatio(draft.quantity / held, RATIO_TOLERANCE) : undefined
    if (
      !ratio ||
      Math.abs(((averageOn(holding!, date) ?? 0) * factor) / ratio / draft.price! - 1) > 2 * RATIO_TOLERANCE
    )
      continue
    const [given] = givenSplits(reading)
    if (given) return record(booking, draft.assetId, given, entry.line)
    throw new Ambiguity(
      'split',
      [`${date}=${splitName(ratio).replace('-for-', ':')}`, NO_SPLIT],
      `Line ${entry.line}: the holding of ${entry.assets[0]} has changed as in a ${splitName(ratio)} split, with its cost unchanged, but the book has no such split.`,
    )
  }
}

/**
 * Records the splits that the lines show, and returns the entries that are still to be booked. An option that moves to an
 * adjusted root is one of those, as is any line of a split whose ratio cannot be found.
 */
export function takeSplits(booking: Booking, entries: Entry[], positions: Entry[]): Entry[] {
  const others = entries.filter(({ split }) => !split)
  const assetOf = (entry: Entry) => assetIdOf(booking.drafts.of(entry))
  const splitLines = entries.filter(({ split }) => split).sort((a, b) => dateOf(a).localeCompare(dateOf(b)))
  const left = groupsOf(splitLines, (entry) => `${assetOf(entry)} ${dateOf(entry)}`).flatMap((lines) => {
    const [assetId, exDate] = [assetOf(lines[0]), dateOf(lines[0])]
    const known = booking.book.splits.of(assetId).find((split) => isNear(split, { exDate, ratio: 1 }))
    const ratio = known?.ratio ?? ratioOf(booking, lines, others)
    const [first] = lines
    const isOfShares = (entry: Entry) => 'hedge' in entry && assetOf(entry) === assetId && dateOf(entry) < exDate
    const isUnheld = () =>
      unitsOn(booking.ledger.holdingOf(booking.drafts.of(first)), addWeekdays(exDate, -1)) === 0 &&
      !others.some(isOfShares)
    if (first.line === EARLIER_FILE && (known || !ratio)) return []
    if (!ratio && lines.length === 1 && 'hedge' in first && isUnheld()) {
      booking.skipUnheld(first, booking.drafts.of(first))
      return []
    }
    if (ratio) record(booking, assetId, { exDate, ratio }, first.line)
    const isAdjusted = lines.some(
      (entry) => 'trade' in entry && isAdjustedRoot(entry.listed!.root!, booking.ledger.asset(assetId)),
    )
    if (!ratio)
      booking.note(
        lines[0],
        'split-unknown',
        `The file does not show the ratio of ${lines[0].assets[0]}’s split, so its lines are booked as they stand and no split is recorded`,
      )
    return lines.filter((entry) => !ratio || (isAdjusted && 'trade' in entry))
  })
  if (others.length === 0) askAboutSplits(booking, positions)
  return [...others, ...left]
}

/** Books the lines of a split as they stand. One that closes an option does so in the terms from before the split. */
export function bookConversions(booking: Booking, entries: Entry[]): void {
  for (const entry of entries) {
    const draft = booking.drafts.of(entry)
    const [date, eve] = [dealDate(draft), addWeekdays(dealDate(draft), -1)]
    const before = 'terms' in draft && entry.effect !== 'open' ? booking.ledger.holdingOf(draft, eve) : undefined
    const booked = (before ?? booking.ledger.holdingOf(draft))?.records.find(
      (one) =>
        one.origin?.event === 'conversion' &&
        dealDate(one) === date &&
        unitsOf(one) * unitsOf(draft) > 0 &&
        !booking.matched.has(one),
    )
    if (booked) booking.tallyOf(draft).effect.unchanged++
    const { factor } = booking.ledger.identify(draft, eve)!
    const closes = before && unitsOn(before, eve) * unitsOf(draft) < 0 && 'terms' in draft
    const row = closes
      ? closingOf(booking.ledger, before, unitsOf(draft) * factor, draft.tradedPrice / factor, date)
      : draft
    booking.matched.add(booked ?? booking.add({ ...row, origin: recordOf(entry).origin }))
  }
}
