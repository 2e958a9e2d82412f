// Turns a file's pairs into the book's exchange rates, which are book currency for one unit.
import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { currencyAsset, majorOf } from '../../domain/currency.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Reading } from '../../domain/import.ts'
import { ensureCurrency } from '../../market-data/currencies.ts'
import type { BookFile } from '../../store/book-file.ts'
import { isCurrencyCode } from '../cells/currencies.ts'
import { formatPair, type Pair } from '../cells/pairs.ts'
import { unpacked, type StagedPrices } from '../staged.ts'
import { checkDirection, type RateTarget } from './directions.ts'
import { writeCloses } from './history.ts'
import { Tally, type ImportPlan, type Steps } from './tally.ts'

/** Rates by date, oldest first. */
type Rates = Map<string, number>
type Quoted = Pair & { rates: Rates }

const ratesOf = ({ dates, closes }: { dates: string[]; closes: number[] }): Rates =>
  new Map(dates.flatMap((date, i): [string, number][] => (closes[i] > 0 ? [[date, closes[i]]] : [])))

const otherOf = ({ base, quote }: Pair, code: string) => (code === base ? quote : base)

/** One side of a pair in book currency, on the dates on which `valueOf` gives the other side's. */
function cross({ base, rates }: Quoted, code: string, valueOf: (date: string) => number | undefined): Rates {
  const crossed: Rates = new Map()
  for (const [date, rate] of rates) {
    const other = valueOf(date)
    if (other) crossed.set(date, code === base ? other * rate : other / rate)
  }
  return crossed
}

/** Every currency that the file's pairs link to one of `known`, by the fewest crosses. */
function* spread(quoted: Quoted[], known: Map<string, Rates | number>): Steps<Map<string, Rates | number>> {
  // A Map's iterator also visits the entries that are added on the way.
  for (const [code, own] of known) {
    for (const pair of quoted.filter(({ base, quote }) => base === code || quote === code)) {
      const other = otherOf(pair, code)
      if (!known.has(other))
        known.set(
          other,
          cross(pair, other, (date) => (typeof own === 'number' ? own : own.get(date))),
        )
      yield
    }
  }
  return known
}

/** A currency whose rates end this many days before the file does has been withdrawn or suspended. */
const ENDED_DAYS = 366
const listed = (codes: string[]) => codes.join(', ')

export function* planRates(
  book: BookFile,
  chosen: RateTarget[],
  staged: StagedPrices[],
  reading: Reading,
  source: string,
): Steps<ImportPlan> {
  const { code: home, perMajor } = majorOf(book.settings.currency)
  if (!isCurrencyCode(home))
    throw new InputError(
      `The book’s currency, ${book.settings.currency}, is not an ISO code. Set it to one, such as USD, first.`,
    )
  const assets = book.assets.all()
  const storedRates = (code: string): Rates => {
    const asset = currencyAsset(assets, code)
    return asset ? ratesOf(book.assets.tradedHistory(asset.id)) : new Map()
  }
  const storedValue = (code: string, date: string) => (code === home ? perMajor : storedRates(code).get(date))

  // The pairs that were not chosen still serve to make crosses.
  const quoted = new Map<StagedPrices, Quoted>()
  for (const { series, pair } of [...chosen, ...staged.map((series) => ({ series, pair: series.pair }))])
    if (pair && !quoted.has(series)) yield void quoted.set(series, { ...pair, rates: ratesOf(unpacked(series)) })
  const fromFile = yield* spread([...quoted.values()], new Map([[home, perMajor]]))
  const lastDate = [...quoted.values()]
    .map(({ rates }) => [...rates.keys()].at(-1) ?? '')
    .sort()
    .at(-1)!

  const warnings: Warning[] = []
  const results = new Map<string, { index: number; rates: Rates }>()
  const [ended, taken]: string[][] = [[], []]
  for (const target of chosen) {
    const pair = quoted.get(target.series)!
    const { base, quote, rates } = pair
    const [baseRates, quoteRates] = [base, quote].map((code) => (code === home ? undefined : storedRates(code)))
    const date = [...rates.keys()].findLast((one) => [baseRates, quoteRates].every((own) => !own || own.has(one)))
    const expected = date ? storedValue(base, date)! / storedValue(quote, date)! : undefined
    warnings.push(...checkDirection(target, rates.get(date ?? [...rates.keys()].at(-1)!)!, expected, reading))

    // A name such as JPY asks for that currency alone, and a pair's name for each side that is foreign.
    const named = target.name.toUpperCase()
    if (
      named !== home &&
      isCurrencyCode(named) &&
      ![base, quote].includes(named) &&
      named !== target.series.name.toUpperCase()
    )
      throw new InputError(
        `${target.series.name} is a rate between ${base} and ${quote}, so it cannot be saved as ${named}.`,
      )
    const sides = [base, quote].filter((code) => code !== home)
    const isNamed = sides.includes(named)
    const linked = fromFile.has(base)
    const wanted = isNamed ? [named] : sides
    let found = false
    for (const code of wanted) {
      const own = storedRates(code)
      const other = linked ? undefined : code === base ? quoteRates! : baseRates!
      let made = linked ? (fromFile.get(code) as Rates) : cross(pair, code, (day) => other!.get(day))
      found ||= made.size > 0
      // A cross through the book's own rates only fills the dates that a currency lacks, unless it is named.
      if (!linked && !isNamed && own.size > 0)
        made = new Map([...made].map(([day, rate]) => [day, own.get(day) ?? rate]))
      if (made.size === 0 || results.has(code)) continue
      const isEnded = daysBetween([...made.keys()].at(-1)!, lastDate) > ENDED_DAYS
      if (chosen.length > 1 && linked && isEnded && !currencyAsset(assets, code)) ended.push(code)
      else if (chosen.length > 1 && book.assets.named(code) && !currencyAsset(assets, code)) taken.push(code)
      else results.set(code, { index: target.index, rates: made })
      const missed = [...rates.keys()].filter((day) => !made.has(day))
      warnings.push(
        ...warningIf(
          missed.length > 0 && !linked && own.size === 0,
          'rates-not-crossed',
          `${code} has no rate on ${missed.length} of the file’s dates, the last being ${missed.at(-1)}, as the book has no ${otherOf(pair, code)} rate on them.`,
        ),
      )
    }
    if (!found)
      throw new InputError(
        `${formatPair(pair)} cannot be turned into ${home}: neither the file nor the book has a rate for ${base} or ${quote} in ${home} on its dates. Import one of those first.`,
      )
    yield
  }

  const changes = Array.from(results, ([code, { index, rates }]) => {
    const asset = book.assets.named(code)
    if (asset && asset.kind !== 'currency')
      throw new InputError(`The book has an asset named ${code} that is not a currency. Rename it first.`)
    const [tally, own] = [new Tally(code, !asset, index), storedRates(code)]
    const dates = [...rates.keys()].filter((date) => tally.count(date, own.get(date), rates.get(date)!))
    const [date, rate] = [...rates].at(-1)!
    tally.effect.latest = `1 ${code} = ${toFigures(rate, 6)} ${book.settings.currency} on ${date}`
    warnings.push(
      ...warningIf(
        asset?.spotOverride,
        'spot-overridden',
        `${code}'s rate is set by hand, and stays at ${asset?.spotOverride}.`,
      ),
    )
    return { code, effect: tally.effect, history: { dates, closes: dates.map((one) => rates.get(one)!) } }
  })
  warnings.push(
    ...warningIf(
      ended.length > 0,
      'skipped-ended-currencies',
      `Left out currencies whose rates end over a year before the file does: ${listed(ended)}.`,
    ),
    ...warningIf(
      taken.length > 0,
      'skipped-taken-codes',
      `Left out currencies whose codes name other assets of the book: ${listed(taken)}.`,
    ),
  )
  function* write(): Steps {
    for (const { code, history } of changes.filter((change) => change.history.dates.length > 0))
      yield* writeCloses(book, book.assets.save({ ...ensureCurrency(book, code), source }), history)
  }
  return { effects: changes.map(({ effect }) => effect), warnings, write }
}
