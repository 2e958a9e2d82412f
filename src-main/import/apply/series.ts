import { InputError } from '../../../src-engine/base/input.ts'
import { warning, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { blankAsset, type BookAsset, type History } from '../../domain/asset.ts'
import type { Chain, OptionQuote } from '../../../src-engine/volatility/quote.ts'
import type { ChosenSeries } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import { partsOf, type StagedSeries } from '../staged.ts'
import { Tally, type ImportPlan, type Steps } from './tally.ts'

/** Pairs each chosen series with the book's asset of the same name, if there is one. */
function targets<Series>(book: BookFile, series: Series[], chosen: ChosenSeries) {
  const names = new Set<string>()
  const assets = new Map(book.assets.all().map((asset) => [asset.name.toLowerCase(), asset]))
  return chosen.map(({ index, name }, i) => {
    const refuse = (message: string) => InputError.at(`series[${i}].name`, message)
    if (index >= series.length) throw new InputError('The file is no longer open. Choose it again.')
    if (names.has(name.toLowerCase())) throw refuse(`two series cannot both be called ${name}`)
    names.add(name.toLowerCase())
    const asset: BookAsset | undefined = assets.get(name.toLowerCase())
    if (asset?.simulated) throw refuse(`${name} has a simulated history, which real prices must not be mixed into`)
    return { name, asset, series: series[index], tally: new Tally(name, !asset) }
  })
}

/**
 * The ratio between the first imported close and the stored close before it at which to warn. A split or a different
 * series shows at this join, but in neither history on its own.
 */
const SUSPECT_JOIN_RATIO = 1.8

function joinWarnings(
  book: BookFile,
  { id, name, spotOverride }: BookAsset,
  { dates: [date], closes: [close] }: History,
): Warning[] {
  const before = book.assets.lastClose(id, date)
  const jumps = before && Math.max(close / before.value, before.value / close) >= SUSPECT_JOIN_RATIO
  return [
    ...(jumps
      ? [
          warning(
            'history-jump',
            `${name} would jump from ${before.value} on ${before.date} to ${close} on ${date}. Is it the same series?`,
          ),
        ]
      : []),
    ...warningIf(spotOverride, 'spot-overridden', `${name}'s spot is overridden, and stays at ${spotOverride}.`),
  ]
}

export function* planPrices(
  book: BookFile,
  staged: StagedSeries<History>[],
  chosen: ChosenSeries,
  source: string,
): Steps<ImportPlan> {
  const all = targets(book, staged, chosen)
  const warnings: Warning[] = []
  for (const { asset, series, tally } of all) {
    const [first] = partsOf(series)
    if (asset) warnings.push(...joinWarnings(book, asset, first))
    for (const { dates, closes } of partsOf(series)) {
      const known = asset ? book.assets.history(asset.id, dates[0], dates.at(-1)) : { dates: [], closes: [] }
      const closeOn = new Map(known.dates.map((date, i) => [date, known.closes[i]]))
      yield dates.forEach((date, i) => tally.count(date, closeOn.get(date), closes[i]))
    }
  }
  function* write(): Steps {
    for (const { name, asset, series } of all) {
      const id = book.assets.save({ ...(asset ?? blankAsset(name)), source })
      for (const history of partsOf(series)) yield book.assets.addCloses(id, history)
    }
  }
  return { effects: all.map(({ tally }) => tally.effect), warnings, write }
}

const contractOf = ({ root, expiry, strike, right }: OptionQuote) => `${root} ${expiry} ${strike} ${right}`.trim()
const marketOf = ({ bid, ask }: OptionQuote) => `${bid ?? '–'}/${ask ?? '–'}`

export function* planChains(book: BookFile, staged: StagedSeries<Chain>[], chosen: ChosenSeries): Steps<ImportPlan> {
  const all = targets(book, staged, chosen)
  for (const { asset, series, tally } of all) {
    const days = new Set(asset && book.chains.dates(asset.id))
    for (const { date, quotes } of partsOf(series)) {
      if (days.has(date)) {
        const known = new Map(
          book.chains.latest(asset!.id, date)!.quotes.map((quote) => [contractOf(quote), marketOf(quote)]),
        )
        for (const quote of quotes)
          tally.count(`${date}, ${contractOf(quote)}`, known.get(contractOf(quote)), marketOf(quote))
      } else tally.effect.added += quotes.length
      yield
    }
  }
  function* write(): Steps {
    for (const { name, asset, series } of all) {
      const id = asset?.id ?? book.assets.save(blankAsset(name))
      for (const chain of partsOf(series)) yield book.chains.add(id, chain)
    }
  }
  const warnings = all
    .filter(({ asset }) => !asset)
    .map(({ name }) => warning('new-assets', `${name} is a new asset. Import its prices too, and fit a model.`))
  return { effects: all.map(({ tally }) => tally.effect), warnings, write }
}
