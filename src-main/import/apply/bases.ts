// Decides, for each split, whether a file's earlier figures are in the old shares or the new.
import { InputError } from '../../../src-engine/base/input.ts'
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import type { History } from '../../domain/asset.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Reading } from '../../domain/import.ts'
import { splitFactor, splitName, type SplitDraft } from '../../domain/splits.ts'
import { Ambiguity } from '../ambiguity.ts'
import {
  ALWAYS,
  basisShown,
  indexFrom,
  isVisible,
  jumpAt,
  spans,
  tradedFactor,
  type Basis,
} from '../prices/restatement.ts'

export interface Comparison {
  name: string
  what: 'closes' | 'dividends'
  file: History
  /** The book's figures of the same kind, as traded or paid. */
  stored: History
  splits: SplitDraft[]
  restated: Reading['restated']
  /** Whether the file is taken to be restated for a split that is too small to see. */
  isUsuallyRestated: boolean
}

/** A stored figure this many calendar days from one of the file's is near enough to show a large split. */
const NEAR_DAYS = { closes: 45, dividends: 400 }

const basisOf = (split: SplitDraft, isRestated: boolean): Basis => ({
  ...split,
  newSharesFrom: isRestated ? ALWAYS : split.exDate,
})

/** The book's figure over the file's, at or near the file's last date before `before`, in the shares of that date. */
function quotientBefore({ file, stored, splits, what }: Comparison, before: string) {
  const storedOn = new Map(stored.dates.map((date, i) => [date, i]))
  const shared = file.dates.findLastIndex((date, i) => date < before && file.closes[i] > 0 && storedOn.has(date))
  const i = shared >= 0 ? shared : indexFrom(file.dates, before) - 1
  const [date, next] = [file.dates[i], indexFrom(stored.dates, file.dates[i])]
  const j = [next, next - 1].find((at) => Math.abs(daysBetween(date, stored.dates[at])) <= NEAR_DAYS[what])
  const quotient =
    j === undefined ? NaN : (stored.closes[j] * splitFactor(splits, date, stored.dates[j])) / file.closes[i]
  return quotient > 0 && Number.isFinite(quotient) ? { date, quotient, isShared: shared >= 0 } : undefined
}

/** A file that ends before some splits was saved at some moment, and is restated for those up to that moment. */
function laterBases(comparison: Comparison, later: SplitDraft[]): Basis[] {
  const { name, what, restated } = comparison
  if (later.length === 0) return []
  if (restated) return later.map((split) => basisOf(split, restated === 'yes'))
  const found = quotientBefore(comparison, later[0].exDate)
  if (!found) {
    const [{ exDate, ratio }] = later
    throw new Ambiguity(
      'restated',
      [
        { reading: { restated: 'yes' }, label: 'they are restated in the new shares' },
        { reading: { restated: 'no' }, label: 'they are in the shares of their own dates' },
      ],
      `${name}’s ${what} end before its ${splitName(ratio)} split on ${exDate}, and nothing shows whether they were restated for it.`,
    )
  }
  const misses = [found.date, ...later.map(({ exDate }) => exDate)].map((savedOn) =>
    Math.abs(Math.log(found.quotient / splitFactor(later, found.date, savedOn))),
  )
  return later.map((split, i) => basisOf(split, i < misses.indexOf(Math.min(...misses))))
}

/** The basis of a file for every split after its first date. Throws an `Ambiguity` if nothing shows it. */
export function basesOf(comparison: Comparison): { bases: Basis[]; warnings: Warning[] } {
  const { name, what, file, restated, isUsuallyRestated } = comparison
  const splits = [...comparison.splits].sort((a, b) => a.exDate.localeCompare(b.exDate))
  const bases = laterBases(
    comparison,
    splits.filter(({ exDate }) => exDate > file.dates.at(-1)!),
  )
  const warnings: Warning[] = []
  // Later splits come first, so that a comparison with the book can allow for them.
  for (const split of splits.filter(({ exDate }) => spans(file, exDate)).reverse()) {
    const { exDate, ratio } = split
    const described = `${splitName(ratio)} split on ${exDate}`
    const found = quotientBefore(comparison, exDate)
    // Dividends change too freely for their own steps to outweigh the book's record of the same payment.
    const showsItself = isVisible(file, split) && !(what === 'dividends' && found?.isShared)
    if (restated) bases.push(basisOf(split, restated === 'yes'))
    else if (showsItself) {
      const basis = basisShown(file, split)
      if (
        what === 'closes' &&
        basis.newSharesFrom === ALWAYS &&
        jumpAt(file, { exDate, ratio: 1 / ratio }) !== undefined
      )
        throw new InputError(
          `${name}’s closes move as in a ${splitName(1 / ratio)} split, but it has a ${described}. A ratio is new shares for old.`,
        )
      const hasSlipped = ![ALWAYS, exDate].includes(basis.newSharesFrom)
      bases.push(what === 'dividends' && hasSlipped ? basisOf(split, true) : basis)
      if (hasSlipped && what === 'closes')
        warnings.push(
          warning(
            'split-date-slips',
            `${name}’s closes change to the new shares on ${basis.newSharesFrom}, but it has its ${described}. The closes in between are converted to the shares then traded.`,
          ),
        )
    } else if (found?.isShared) {
      const rest = Math.log(found.quotient / tradedFactor(bases, found.date))
      bases.push(basisOf(split, Math.abs(rest - Math.log(ratio)) < Math.abs(rest)))
    } else {
      bases.push(basisOf(split, isUsuallyRestated))
      warnings.push(
        warning(
          'restatement-assumed',
          `${name}’s ${described} is too small to see in its ${what}, so they are taken to be ${isUsuallyRestated ? 'restated for it' : 'in the shares of their own dates'}.`,
        ),
      )
    }
  }
  return { bases, warnings }
}
