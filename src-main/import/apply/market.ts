import { InputError, parseInput } from '../../../src-engine/input.ts'
import { curveFromParYields, curveFromZeroRates, type RatePoints } from '../../../src-engine/market/bootstrap.ts'
import { curveSchema, discountFactor, type Curve } from '../../../src-engine/market/curve.ts'
import type { OptionQuote } from '../../api/chains.ts'
import { RATE_BASES, type ChosenSeries, type RateBasis } from '../../api/import.ts'
import { blankAsset, type BookAsset } from '../../api/market.ts'
import type { BookFile } from '../../store/book-file.ts'
import { Ambiguity } from '../ambiguity.ts'
import type { ChainFile } from '../chains/index.ts'
import type { CurveFile } from '../curves/index.ts'
import type { PriceFile } from '../prices/index.ts'
import { Tally, type ImportPlan } from './tally.ts'

/** Each chosen series, with the asset of its name if the book has one. */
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

/** The first new close against the last one before it. A split or another series shows here, and in neither file alone. */
const SUSPECT_JOIN = 1.8

export function planPrices(book: BookFile, file: PriceFile, chosen: ChosenSeries, source: string): ImportPlan {
  const all = targets(book, file.series, chosen)
  const warnings: string[] = []
  for (const {
    name,
    asset,
    series: { dates, closes },
    tally,
  } of all) {
    const known = asset ? book.assets.history(asset.id, dates[0], dates.at(-1)) : { dates: [], closes: [] }
    const closeOn = new Map(known.dates.map((date, i) => [date, known.closes[i]]))
    dates.forEach((date, i) => tally.count(date, closeOn.get(date), closes[i]))
    const before = asset && book.assets.lastClose(asset.id, dates[0])
    if (before && Math.max(closes[0] / before.value, before.value / closes[0]) >= SUSPECT_JOIN) {
      warnings.push(
        `${name} would jump from ${before.value} on ${before.date} to ${closes[0]} on ${dates[0]}. Is it the same series?`,
      )
    }
    if (asset?.spotOverride) warnings.push(`${name}'s spot is set by hand, and stays at ${asset.spotOverride}.`)
  }
  const write = () => {
    for (const { name, asset, series } of all)
      book.assets.addCloses(book.assets.save({ ...(asset ?? blankAsset(name)), source }), series)
  }
  return { effects: all.map(({ tally }) => tally.effect), warnings, write }
}

const contractOf = ({ root, expiry, strike, right }: OptionQuote) => `${root} ${expiry} ${strike} ${right}`.trim()
const marketOf = ({ bid, ask }: OptionQuote) => `${bid ?? '–'}/${ask ?? '–'}`

export function planChains(book: BookFile, file: ChainFile, chosen: ChosenSeries): ImportPlan {
  const all = targets(book, file.series, chosen)
  for (const { asset, series, tally } of all) {
    for (const { date, quotes } of series.chains) {
      const stored = asset && book.chains.latest(asset.id, date)
      if (stored?.date !== date) {
        tally.effect.added += quotes.length
        continue
      }
      const known = new Map(stored.quotes.map((quote) => [contractOf(quote), marketOf(quote)]))
      for (const quote of quotes)
        tally.count(`${date}, ${contractOf(quote)}`, known.get(contractOf(quote)), marketOf(quote))
    }
  }
  const write = () => {
    for (const { name, asset, series } of all) {
      const id = asset?.id ?? book.assets.save(blankAsset(name))
      for (const chain of series.chains) book.chains.add(id, chain)
    }
  }
  const warnings = all
    .filter(({ asset }) => !asset)
    .map(({ name }) => `${name} is a new asset. Import its prices too, and fit a model.`)
  return { effects: all.map(({ tally }) => tally.effect), warnings, write }
}

const BUILDERS: Record<RateBasis, (points: RatePoints) => Curve> = {
  par: (points) => curveFromParYields(points, 2),
  'par-annual': (points) => curveFromParYields(points, 1),
  zero: (points) => curveFromZeroRates(points),
  'zero-annual': (points) => curveFromZeroRates(points, 1),
  discount: (points) => ({ discountFactors: points.map(([years, factor]) => [years, factor]) }),
}

/** A curve as its continuous zero rates. */
function outline(curve: Curve): string {
  const rates = (curve.discountFactors ?? [[1]]).map(([years]) => -Math.log(discountFactor(curve, years)) / years)
  return rates.map((rate) => `${Number((100 * rate).toFixed(4))}%`).join(' ')
}

export function planCurves(book: BookFile, { curves, rates }: CurveFile): ImportPlan {
  if (!rates)
    throw new Ambiguity(
      'rates',
      Object.keys(RATE_BASES).slice(0, -1),
      'The file does not say whether its yields are par or zero.',
    )
  const { valuationDate, curve: present, curveDate } = book.settings
  const tally = new Tally('Discount curves')
  const built = curves.map(({ date: written, points }) => {
    const date = written ?? valuationDate
    try {
      return { date, curve: parseInput(curveSchema, BUILDERS[rates](points.filter(([years]) => years > 0))) }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      throw new InputError(
        `The figures of ${date} make no curve as ${RATE_BASES[rates].toLowerCase()}: ${error.message}`,
      )
    }
  })
  for (const { date, curve } of built) {
    const stored = book.curves.latest(date)
    tally.count(date, stored?.date === date ? outline(stored.curve) : undefined, outline(curve))
  }
  const applies = built[0].date <= valuationDate
  const warnings = [
    curves[0].date === null && `The curve has no date, so it takes the valuation date, ${valuationDate}.`,
    applies && present && !curveDate && 'It replaces the curve that was set by hand.',
    !applies && `It starts after the valuation date, ${valuationDate}, so it is not used yet.`,
  ].filter((warning) => typeof warning === 'string')
  const write = () => {
    book.curves.add(built)
    if (applies) book.configure({ curve: null })
  }
  return { effects: [tally.effect], warnings, write }
}
