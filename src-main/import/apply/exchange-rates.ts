// Turns a file's pairs into the book's exchange rates, which are book currency for one unit.
import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { formatPair } from '../../domain/currency-pairs.ts'
import { currencyAsset, majorOf } from '../../domain/currency.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Reading } from '../../domain/import.ts'
import { ensureCurrency } from '../../market-data/currencies.ts'
import type { BookFile } from '../../store/book-file.ts'
import { isCurrencyCode } from '../cells/currencies.ts'
import { unpacked, type StagedPrices } from '../staged.ts'
import {
  cross,
  lastDateOf,
  otherOf,
  ratesOf,
  valueOn,
  valuesFrom,
  type Quoted,
  type Rates,
  type Value,
} from './crosses.ts'
import { checkDirection, type RateTarget } from './directions.ts'
import { writeCloses } from './write-history.ts'
import { joinPlans, Tally, type ImportPlan, type Steps } from './tally.ts'

/** The book's exchange rates. Each currency's are read once. */
class BookRates {
  readonly home: string
  readonly #values = new Map<string, Value>()
  readonly #book: BookFile

  constructor(book: BookFile) {
    const { currency } = book.settings
    const { code, perMajor } = majorOf(currency)
    if (!isCurrencyCode(code))
      throw new InputError(`The book’s currency, ${currency}, is not an ISO code. Set it to one, such as USD, first.`)
    this.home = code
    this.#book = book
    this.#values.set(code, perMajor)
  }

  valueOf(code: string): Value {
    if (!this.#values.has(code)) {
      const asset = this.#book.assets.named(code)
      this.#values.set(
        code,
        asset?.kind === 'currency' ? ratesOf(this.#book.assets.tradedHistory(asset.id)) : new Map(),
      )
    }
    return this.#values.get(code)!
  }

  foreign(code: string): Rates {
    return this.valueOf(code) as Rates
  }

  /** A pair's last rate that the book can check, or else its last, with the book's own rate of that day. */
  compare({ base, quote, rates }: Quoted): [rate: number, expected: number | undefined] {
    const expectedOn = (date: string) => valueOn(this.valueOf(base), date)! / valueOn(this.valueOf(quote), date)!
    const date = [...rates.keys()].findLast(expectedOn)
    return date ? [rates.get(date)!, expectedOn(date)] : [rates.get(lastDateOf(rates))!, undefined]
  }

  /** The currency that links a file to the book: the book's own, or else the one whose stored rates run furthest. */
  anchorOf(quoted: Quoted[]): string {
    const codes = [...new Set(quoted.flatMap(({ base, quote }) => [base, quote]))]
    if (codes.includes(this.home) || quoted.length === 1) return this.home
    return codes.reduce((best, code) => (lastDateOf(this.foreign(code)) > lastDateOf(this.foreign(best)) ? code : best))
  }
}

/** The currencies that a chosen series gives, each with its rates. A name such as JPY asks for that currency alone. */
function ratesGiven(
  { name, series }: RateTarget,
  pair: Quoted,
  linked: Map<string, Value>,
  stored: BookRates,
): [string, Rates][] {
  const [named, [anchor]] = [name.toUpperCase(), linked.keys()]
  const sides = [pair.base, pair.quote]
  if (isCurrencyCode(named) && !sides.includes(named))
    throw new InputError(
      `${series.name} is a rate between ${pair.base} and ${pair.quote}, so it cannot be saved as ${named}.`,
    )
  const foreign = sides.filter((code) => code !== anchor && code !== stored.home)
  const isNamed = foreign.includes(named)
  return (isNamed ? [named] : foreign).map((code) => {
    if (linked.has(code)) return [code, linked.get(code) as Rates]
    const [crossed, own] = [cross(pair, code, stored.valueOf(otherOf(pair, code))), stored.foreign(code)]
    // Either side could be the one to update, so a cross that names neither only fills the dates that each lacks.
    return [code, isNamed ? crossed : new Map([...crossed].map(([date, rate]) => [date, own.get(date) ?? rate]))]
  })
}

/** Two rates this close, relatively, differ only by the rounding of a cross. */
const SAME_RATE = 1e-13

function planCurrency(
  book: BookFile,
  code: string,
  index: number,
  rates: Rates,
  own: Rates,
  source: string,
): ImportPlan {
  const asset = book.assets.named(code)
  if (asset && asset.kind !== 'currency')
    throw new InputError(`The book has an asset named ${code} that is not a currency. Rename it first.`)
  const tally = new Tally(code, !asset, index)
  const changed = [...rates].filter(([date, rate]) => {
    const before = own.get(date)
    return tally.count(date, before, before && Math.abs(before / rate - 1) < SAME_RATE ? before : rate)
  })
  const last = lastDateOf(rates)
  return {
    effects: [{ ...tally.effect, latest: `1 ${code} = ${toFigures(rates.get(last)!, 6)} ${book.settings.currency}` }],
    warnings: warningIf(
      asset?.spotOverride,
      'spot-overridden',
      `${code}'s rate is set by hand, and stays at ${asset?.spotOverride}.`,
    ),
    *write() {
      if (changed.length === 0) return
      const id = book.assets.save({ ...ensureCurrency(book, code), source })
      yield* writeCloses(book, id, { dates: changed.map(([date]) => date), closes: changed.map(([, rate]) => rate) })
    },
  }
}

/** A currency whose rates end this many days before its file does has been withdrawn or suspended. */
const ENDED_DAYS = 366

export function* planRates(
  book: BookFile,
  chosen: RateTarget[],
  staged: StagedPrices[],
  reading: Reading,
  source: string,
): Steps<ImportPlan> {
  const [stored, assets] = [new BookRates(book), book.assets.all()]
  // The pairs that were not chosen still serve to make crosses.
  const quoted = new Map<StagedPrices, Quoted>()
  for (const { series, pair } of [...chosen, ...staged.map((series) => ({ series, pair: series.pair }))])
    if (pair && !quoted.has(series)) yield void quoted.set(series, { ...pair, rates: ratesOf(unpacked(series)) })
  const pairs = [...quoted.values()]
  const anchor = stored.anchorOf(pairs)
  const linked = yield* valuesFrom(pairs, anchor, stored.valueOf(anchor))
  const fileEnd = pairs
    .map(({ rates }) => lastDateOf(rates))
    .sort()
    .at(-1)!

  const plans = new Map<string, ImportPlan>()
  const warnings: Warning[] = []
  const [ended, taken, unlinked]: string[][] = [[], [], []]
  const isOneOfMany = chosen.length > 1
  for (const target of chosen) {
    const pair = quoted.get(target.series)!
    warnings.push(...checkDirection(target, ...stored.compare(pair), reading))
    const given = ratesGiven(target, pair, linked, stored).filter(([, rates]) => rates.size > 0)
    if (given.length === 0) unlinked.push(formatPair(pair))
    for (const [code, rates] of given.filter(([one]) => !plans.has(one))) {
      const isNew = !currencyAsset(assets, code)
      if (isOneOfMany && isNew && daysBetween(lastDateOf(pair.rates), fileEnd) > ENDED_DAYS) ended.push(code)
      else if (isOneOfMany && isNew && book.assets.named(code)) taken.push(code)
      else plans.set(code, planCurrency(book, code, target.index, rates, stored.foreign(code), source))
      const last = lastDateOf(pair.rates)
      const message = `${code}’s rate cannot be made for ${last}, the last date of ${formatPair(pair)}, as there is no ${otherOf(pair, code)} rate for that day.`
      warnings.push(
        ...warningIf(
          plans.has(code) && !rates.has(last) && !stored.foreign(code).has(last),
          'rates-not-crossed',
          message,
        ),
      )
    }
    yield
  }
  const noLink = `cannot be turned into ${stored.home}, as neither the file nor the book has a rate in ${stored.home} for either side on the same dates`
  if (unlinked.length === chosen.length) throw new InputError(`${unlinked[0]} ${noLink}. Import one of those first.`)
  const leftOut = (code: string, what: string, names: string[]) =>
    warningIf(names.length > 0, code, `Left out ${what}: ${names.join(', ')}.`)
  warnings.push(
    ...leftOut('skipped-unlinked-pairs', `pairs that ${noLink}`, unlinked),
    ...leftOut('skipped-ended-currencies', 'currencies whose rates end over a year before the file does', ended),
    ...leftOut('skipped-taken-codes', 'currencies whose codes name other assets of the book', taken),
  )
  const plan = joinPlans([...plans.values()])
  return { ...plan, warnings: [...warnings, ...plan.warnings] }
}
