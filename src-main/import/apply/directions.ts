// Decides which chosen series go to the book as exchange rates, and asks where a rate's direction is in doubt.
import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { isAboveOne, isMarketOrder, type Pair } from '../../domain/currency-pairs.ts'
import { majorOf } from '../../domain/currency.ts'
import type { Choice, Reading } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import { Ambiguity } from '../ambiguity.ts'
import { isCurrencyCode, MAJOR_CURRENCIES } from '../cells/currencies.ts'
import { readPair } from '../cells/pairs.ts'
import { pairOf } from '../prices/exchange-rates.ts'
import { unpacked, type StagedPrices } from '../staged.ts'
import type { Target } from './targets.ts'

export type RateTarget = Target<StagedPrices> & { pair: Pair }

const NOT_RATES: Choice = { reading: { kind: 'prices' }, label: 'ordinary prices' }

/** The question for series that are named by a currency alone, which says nothing of the other one or of the direction. */
function bareCodeQuestion(bare: Target<StagedPrices>[], home: string): Ambiguity {
  const { name, series } = bare.find((one) => one.name.toUpperCase() !== home) ?? bare[0]
  const [code, rate] = [name.toUpperCase(), unpacked(series).closes.at(-1)]
  // A table has no column for its base, so one with a column for the book's currency has another base.
  const hasHome = bare.some((one) => one.name.toUpperCase() === home)
  const other = !hasHome
    ? home
    : (['EUR', 'USD', 'GBP'].find((one) => !bare.some((target) => target.name.toUpperCase() === one)) ?? home)
  return new Ambiguity(
    'fxBase',
    [
      { reading: { fxBase: other }, label: `${rate} ${code} for one ${other}` },
      { reading: { fxQuote: other }, label: `${rate} ${other} for one ${code}` },
      ...(bare.some(({ asset }) => asset?.kind === 'currency') ? [] : [NOT_RATES]),
    ],
    `${code} looks like an exchange rate, but the file does not say against which currency, or in which direction.`,
  )
}

/** The pair that a series holds, given the name that it is saved under. `home` is set if it is the only one chosen. */
function pairChosen({ name, series }: Target<StagedPrices>, reading: Reading, home?: string): Pair | undefined {
  const [code, given] = [name.toUpperCase(), reading.fxBase ?? reading.fxQuote]
  const own =
    series.pair && isCurrencyCode(series.pair.base) && isCurrencyCode(series.pair.quote) ? series.pair : undefined
  // A series named EUR, with a base of EUR, is the price of one euro in the book's currency.
  const inHome = code === given && home ? pairOf(home, reading) : undefined
  if (name === series.name.slice(0, 60)) return series.pair ?? inHome
  return isCurrencyCode(code)
    ? (own ?? inHome ?? pairOf(code, reading))
    : (pairOf(name, reading) ?? (given ? own : undefined))
}

/** Separates exchange rates from ordinary prices, by the names of each series and of the asset chosen for it. */
export function sortOut(book: BookFile, all: Target<StagedPrices>[], reading: Reading) {
  const home = majorOf(book.settings.currency).code
  const given = reading.fxBase ?? reading.fxQuote
  const [rates, prices, bare]: [RateTarget[], Target<StagedPrices>[], Target<StagedPrices>[]] = [[], [], []]
  for (const target of all) {
    const { name, asset } = target
    const code = name.toUpperCase()
    const pair = pairChosen(target, reading, all.length === 1 ? home : undefined)
    // A book may keep a pair as an ordinary asset, with trades on it. That history goes on as it was.
    const isOrdinary = asset && asset.kind !== 'currency'
    if (pair) {
      if (isOrdinary && !given) prices.push(target)
      if (!(isOrdinary && !given && isCurrencyCode(code))) rates.push({ ...target, pair })
    } else if (given && code !== given) {
      throw new InputError(
        `${name} names no currency, so it cannot be an exchange rate. Save it under a currency’s code, such as JPY.`,
      )
    } else if (given) continue
    else if (asset?.kind === 'currency' || (!asset && !reading.kind && isCurrencyCode(code))) bare.push(target)
    else prices.push(target)
  }
  if (bare.some(({ name, asset }) => asset || MAJOR_CURRENCIES.includes(name.toUpperCase())))
    throw bareCodeQuestion(bare, home)
  if (given && rates.length === 0) throw new InputError(`The file has no rate of another currency against ${given}.`)
  return { rates, prices: [...prices, ...bare].sort((a, b) => all.indexOf(a) - all.indexOf(b)) }
}

/** A rate that is further than this, in logarithm, from the book's of the same day is not the same rate. */
const SAME_RATE = 0.04

/**
 * Asks if a pair's figures look inverted: against the book's rate of the same day, if `expected` has one, or else by
 * the sizes of its currencies. Writers also use USD/EUR for dollars per euro, so that order needs such evidence. If the
 * user has given the direction, a doubt is only a warning.
 */
export function checkDirection(
  { name, series, pair }: RateTarget,
  rate: number,
  expected: number | undefined,
  reading: Reading,
): Warning[] {
  const { base, quote } = pair
  const miss = (value: number) => Math.abs(Math.log(value / expected!))
  const bySize = isAboveOne(pair) === undefined ? undefined : isAboveOne(pair) !== rate > 1
  const looksInverted = expected ? miss(rate) > SAME_RATE && miss(1 / rate) < SAME_RATE : bySize
  const label = readPair(name) ? name : series.name
  const inverted = `${label} is read as ${rate} ${quote} for one ${base}, but ${expected ? `the book has ${toFigures(expected, 6)}` : 'its size suggests the inverse'}.`
  if (reading.fxBase ?? reading.fxQuote) return warningIf(looksInverted, 'rate-looks-inverted', inverted)
  const isAgainstCustom = looksInverted === undefined && /^[A-Z]{3} ?\/ ?[A-Z]{3}$/i.test(label) && !isMarketOrder(pair)
  if (!looksInverted && !isAgainstCustom) return []
  throw new Ambiguity(
    'fxBase',
    [
      { reading: { fxBase: base }, label: `${rate} ${quote} for one ${base}` },
      { reading: { fxBase: quote }, label: `${rate} ${base} for one ${quote}` },
    ],
    looksInverted
      ? inverted
      : `${label} is written in both senses, and the market’s name for the pair is ${quote}/${base}.`,
  )
}
