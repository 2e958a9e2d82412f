import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { blankAsset, type History } from '../../domain/asset.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Dividend } from '../../domain/dividends.ts'
import type { ActionSeries, ChosenSeries, ImportEffect, Reading } from '../../domain/import.ts'
import { splitFactor } from '../../domain/splits.ts'
import type { BookFile } from '../../store/book-file.ts'
import { scaled, tradedFactor, type Basis } from '../prices/restatement.ts'
import { basesOf } from './bases.ts'
import { recordSplits, SplitPlan } from './splits.ts'
import { joinPlans, Tally, type ImportPlan, type Steps } from './tally.ts'
import { denominate, targets, type Target } from './targets.ts'

/** A restated dividend is rounded, so the book keeps its own if the two are this close, relatively. */
const SAME_DIVIDEND = 0.005
/** Two sources can date one dividend this many calendar days apart. */
const SAME_DIVIDEND_DAYS = 4
/** A dividend above this share of the last close is questioned. */
const LARGE_DIVIDEND = 0.25

function largeDividendWarnings(
  name: string,
  paid: Dividend[],
  { dates, closes }: History,
  { all }: SplitPlan,
): Warning[] {
  const large = paid.find(({ exDate, amount }) => {
    const i = dates.findLastIndex((date) => date < exDate)
    const isRecent = i >= 0 && daysBetween(dates[i], exDate) < 366
    return isRecent && amount > (LARGE_DIVIDEND * closes[i]) / splitFactor(all, dates[i], exDate)
  })
  return warningIf(
    large,
    'large-dividend',
    `${name}’s dividend of ${large?.amount} on ${large?.exDate} is over ${100 * LARGE_DIVIDEND}% of its price. Check that both are in the same unit, such as pounds or pence.`,
  )
}

/** A file's dividends as they were paid: those that the book lacks or has otherwise, and the effect of storing them. */
export function planDividends(
  { name, asset, index }: Target<unknown>,
  written: Dividend[],
  bases: Basis[],
  splits: SplitPlan,
  closes: History,
): { changed: Dividend[]; effects: ImportEffect[]; warnings: Warning[] } {
  if (written.length === 0) return { changed: [], effects: [], warnings: [] }
  if (asset && asset.kind !== 'spot') throw new InputError(`${name} is a ${asset.kind}, which pays no dividends.`)
  const tally = new Tally(`${name} dividends`, false, index)
  const storedOn = new Map(splits.dividends.map(({ exDate, amount }) => [exDate, amount]))
  const writtenDates = new Set(written.map(({ exDate }) => exDate))
  const moved = written.filter(
    ({ exDate, amount }) =>
      !storedOn.has(exDate) &&
      splits.dividends.some(
        (one) =>
          !writtenDates.has(one.exDate) &&
          Math.abs(daysBetween(one.exDate, exDate)) <= SAME_DIVIDEND_DAYS &&
          Math.abs(scaled(amount, tradedFactor(bases, exDate)) / one.amount - 1) < SAME_DIVIDEND,
      ),
  )
  tally.effect.unchanged += moved.length
  const changed = written
    .filter((one) => !moved.includes(one))
    .flatMap(({ exDate, amount: given }) => {
      const [factor, stored] = [tradedFactor(bases, exDate), storedOn.get(exDate)]
      const paid = scaled(given, factor)
      const amount = stored && Math.abs(paid / stored - 1) < (factor === 1 ? 1e-12 : SAME_DIVIDEND) ? stored : paid
      return tally.count(exDate, stored, amount) ? { exDate, amount } : []
    })
  const warnings = [
    ...largeDividendWarnings(name, changed, closes, splits),
    ...warningIf(
      moved.length > 0,
      'dividend-date-differs',
      `The book has ${name}’s dividend of ${moved[0]?.exDate}${moved.length > 1 ? `, and ${moved.length - 1} more,` : ''} on a nearby date, which is kept.`,
    ),
  ]
  return { changed, effects: [tally.effect], warnings }
}

const asHistory = (dividends: Dividend[]): History => ({
  dates: dividends.map(({ exDate }) => exDate),
  closes: dividends.map(({ amount }) => amount),
})

function planList(book: BookFile, target: Target<ActionSeries>, { restated }: Reading, source: string): ImportPlan {
  const { name, asset, series } = target
  // A company may declare its dividends in another currency than its shares trade in, so a list sets none on an asset with prices.
  const { currency, factor, warnings } = denominate(book, target, series.currency, !asset)
  const splits = new SplitPlan(book, target)
  for (const split of series.splits) splits.add(split)
  const written = series.dividends.map(({ exDate, amount }) => ({ exDate, amount: scaled(amount, factor) }))
  const { bases, warnings: assumed } = basesOf({
    name,
    what: 'dividends',
    file: asHistory(written),
    stored: asHistory(splits.dividends),
    // No vendor restates for a split that is yet to come.
    splits: splits.all.filter(
      ({ exDate }) => exDate <= book.settings.valuationDate || exDate <= splits.stored.dates.at(-1)!,
    ),
    restated,
    isUsuallyRestated: false,
  })
  const dividends = planDividends(target, written, bases, splits, splits.stored)
  return {
    effects: [...dividends.effects, ...splits.effects],
    warnings: [
      ...warningIf(!asset, 'new-assets', `${name} is a new asset. Import its prices too, and fit a model.`),
      ...warnings,
      ...splits.warnings,
      ...assumed,
      ...dividends.warnings,
    ],
    *write() {
      const id = asset?.id ?? book.assets.save({ ...blankAsset(name), currency })
      recordSplits(book, id, splits.added, source)
      yield book.dividends.add(id, dividends.changed)
    },
  }
}

export function* planActions(
  book: BookFile,
  series: ActionSeries[],
  chosen: ChosenSeries,
  reading: Reading,
  source: string,
): Steps<ImportPlan> {
  const plans: ImportPlan[] = []
  for (const target of targets(book, series, chosen)) yield void plans.push(planList(book, target, reading, source))
  return joinPlans(plans)
}
