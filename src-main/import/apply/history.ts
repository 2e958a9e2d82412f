// Compares one price history with the book, and takes it back to the prices that were traded.
import { warning, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { blankAsset, type BookAsset, type History, type TradedHistory } from '../../domain/asset.ts'
import type { Reading } from '../../domain/import.ts'
import { splitFactor } from '../../domain/splits.ts'
import { gapsOf } from '../../market-data/histories.ts'
import type { BookFile } from '../../store/book-file.ts'
import { Ambiguity } from '../ambiguity.ts'
import { givenSplits } from '../cells/ratios.ts'
import type { Series } from '../prices/index.ts'
import { ALWAYS, indexFrom, scaled, tradedFactor, type Basis } from '../prices/restatement.ts'
import { planDividends } from './actions.ts'
import { basesOf } from './bases.ts'
import { questionJumps, splitFromOverlap, type Evidence } from './detect-split.ts'
import { dealsOn, SplitPlan } from './splits.ts'
import type { ImportPlan, Steps } from './tally.ts'
import { denominate, type Target } from './targets.ts'
import { historyWriter } from './write-history.ts'

/**
 * The ratio between the first imported close and the stored close before it at which to warn. A split or a different
 * series shows at this join, but in neither history on its own.
 */
const SUSPECT_JOIN_RATIO = 1.8

function joinWarnings(
  name: string,
  { stored, all }: SplitPlan,
  { dates: [date], closes: [close] }: History,
): Warning[] {
  const i = stored.dates.findLastIndex((one) => one <= date)
  const before = stored.closes[i] / splitFactor(all, stored.dates[i], date)
  return warningIf(
    Math.max(close / before, before / close) >= SUSPECT_JOIN_RATIO,
    'history-jump',
    `${name} would jump from ${before} on ${stored.dates[i]} to ${close} on ${date}. Is it the same series?`,
  )
}

/** Figures at least this many days apart, and all below this share of the asset's closes, look like its dividends. */
const LIKE_DIVIDENDS = { days: 25, share: 0.1 }

function questionDividends(book: BookFile, { id, name }: BookAsset, file: History): void {
  if (file.dates.length > 1 && gapsOf(file).medianGap < LIKE_DIVIDENDS.days) return
  const stored = book.assets.history(id)
  const nearest = (date: string) => stored.closes[Math.min(indexFrom(stored.dates, date), stored.dates.length - 1)]
  const isSmall = (close: number, i: number) => close > 0 && close < LIKE_DIVIDENDS.share * nearest(file.dates[i])
  if (file.closes.every(isSmall))
    throw new Ambiguity(
      'kind',
      ['dividends', 'prices'],
      `The file’s figures are far below ${name}’s closes, and could be its dividends.`,
    )
}

/** Half a unit in the last decimal place that the file's latest closes use. */
const roundingOf = ({ closes }: History) =>
  0.5 * 10 ** -Math.max(...closes.slice(-300).map((close) => String(close).split('.')[1]?.length ?? 0))

/** A restated price is rounded, so the book keeps its own where the two agree within `slack`, or in single precision. */
const merged = (own: number | null | undefined, given: number, slack: number) =>
  typeof own === 'number' && Math.abs(own - given) <= slack + (slack > 0 ? 1e-6 : 1e-13) * Math.abs(own) ? own : given

/** Finds every split, and the shares that the file's closes are in. */
function settleSplits(book: BookFile, target: Target<Series>, file: History, rounding: number, reading: Reading) {
  const { name, series, asset } = target
  const splits = new SplitPlan(book, target)
  for (const split of givenSplits(reading)) splits.add(split, { isGiven: true })
  for (const split of series.splits) splits.add(split)
  const latestDate = [book.settings.valuationDate, file.dates.at(-1)!, ...splits.stored.dates.slice(-1)].sort().at(-1)!
  const compare = () =>
    basesOf({
      name,
      what: 'closes',
      file,
      stored: splits.stored,
      // No vendor restates for a split that is yet to come.
      splits: splits.all.filter(({ exDate }) => exDate <= latestDate || reading.split),
      restated: reading.restated,
      isUsuallyRestated: !series.hasSplitFactors,
    })
  const evidence = (bases: Basis[]): Evidence => ({
    name,
    file: { dates: file.dates, closes: file.closes.map((close, i) => close * tradedFactor(bases, file.dates[i])) },
    stored: splits.stored,
    rounding,
    known: splits.all,
    deals: () => dealsOn(book, target),
  })
  const compared = compare()
  if (asset?.kind !== 'spot' || reading.split) return { splits, ...compared }
  const known = evidence(compared.bases)
  const detected = splitFromOverlap(known)
  if (!detected) questionJumps(known)
  else if (!splits.wasUndone(detected.split)) {
    splits.warnings.push(detected.warning)
    splits.add(detected.split)
    return { splits, ...compare() }
  }
  return { splits, ...compared }
}

export function* planHistory(
  book: BookFile,
  target: Target<Series>,
  reading: Reading,
  source: string,
): Steps<ImportPlan> {
  const { name, asset, series, tally } = target
  const { currency, factor: unit, warnings } = denominate(book, target, series.currency, true)
  const file = { dates: series.dates, closes: series.closes.map((close) => scaled(close, unit)) }
  if (asset && !reading.kind && !reading.split && !series.opens && series.splits.length === 0)
    questionDividends(book, asset, file)
  const rounding = roundingOf(series) * unit
  const { splits, bases, warnings: assumed } = settleSplits(book, target, file, rounding, reading)
  yield

  const storedOn = new Map(splits.stored.dates.map((date, i) => [date, splits.stored.closes[i]]))
  const traded: History = { dates: file.dates, closes: [] }
  const changed: Required<TradedHistory> = { dates: [], closes: [], opens: [] }
  for (const [i, date] of file.dates.entries()) {
    const [factor, stored, written] = [tradedFactor(bases, date), storedOn.get(date), series.opens?.[i] ?? null]
    const slack = factor === 1 ? 0 : rounding * factor
    const close = merged(stored, scaled(file.closes[i], factor), slack)
    const storedOpen = written !== null && stored !== undefined ? book.assets.openOn(asset!.id, date) : null
    const open = written === null ? null : merged(storedOpen, scaled(written, unit * factor), slack)
    traded.closes.push(close)
    if (tally.count(date, stored, close) || open !== storedOpen) {
      changed.dates.push(date)
      changed.closes.push(close)
      changed.opens.push(open)
    }
    if (i % 500 === 0) yield
  }
  const written = series.dividends.map(({ exDate, amount }) => ({ exDate, amount: scaled(amount, unit) }))
  const dividends = planDividends(target, written, bases, splits, traded)
  const restatedFor = bases.filter(({ newSharesFrom }) => newSharesFrom === ALWAYS)
  if (restatedFor.length > 0 && changed.dates[0] < restatedFor[0].exDate)
    assumed.push(
      warning(
        'closes-stored-as-traded',
        `The file restates ${name} for its splits. Its closes are stored as they were traded, and adjusted when they are used.`,
      ),
    )

  return {
    effects: [tally.effect, ...dividends.effects, ...splits.effects],
    warnings: [
      ...warnings,
      ...warningIf(
        !currency &&
          !series.currency &&
          series.mentionedCurrency &&
          series.mentionedCurrency !== book.settings.currency,
        'currency-mentioned',
        `The file’s title mentions ${series.mentionedCurrency}, but ${name} is in the book’s ${book.settings.currency}. If it trades in ${series.mentionedCurrency}, give that as its currency.`,
      ),
      ...splits.warnings,
      ...assumed,
      ...dividends.warnings,
      ...joinWarnings(name, splits, traded),
      ...warningIf(
        asset?.spotOverride,
        'spot-overridden',
        `${name}'s spot is overridden, and stays at ${asset?.spotOverride}.`,
      ),
    ],
    write: historyWriter(book, source, {
      asset: { ...(asset ?? blankAsset(name)), currency, ...(changed.dates.length > 0 && { source }) },
      closes: changed,
      dividends: dividends.changed,
      splits: splits.added,
      restated: { exDates: restatedFor.map(({ exDate }) => exDate), from: file.dates[0] },
    }),
  }
}
