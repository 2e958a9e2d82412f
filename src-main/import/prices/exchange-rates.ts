// Decides which of a file's series are exchange rates, and in which direction.
import { InputError } from '../../../src-engine/base/input.ts'
import type { Pair } from '../../domain/currency-pairs.ts'
import type { Reading } from '../../domain/import.ts'
import { readCurrency, splitUnit } from '../cells/currencies.ts'
import { readPair } from '../cells/pairs.ts'
import type { Observation } from './observations.ts'

/** The currency that a heading such as "JPY" or "Yen (JPY)" names. Any three letters in one case are trusted, as old tables list withdrawn codes. */
const codeIn = (name: string) =>
  /^([A-Z]{3}|[a-z]{3})$/.test(name) ? name.toUpperCase() : (splitUnit(name).currency ?? readCurrency(name))

/** The pair that a series of this name holds. The user's `fxBase` or `fxQuote` overrides the order in a pair's name. */
export function pairOf(name: string, { fxBase, fxQuote, kind }: Reading): Pair | undefined {
  const [named, given] = [readPair(name), fxBase ?? fxQuote]
  if (!given) return kind === 'prices' ? undefined : named
  if (named && named.base !== given && named.quote !== given)
    throw new InputError(`${name} is a rate between ${named.base} and ${named.quote}, and not against ${given}.`)
  const other = named ? (named.base === given ? named.quote : named.base) : codeIn(name)
  if (!other || other === given) return undefined
  return fxBase ? { base: given, quote: other } : { base: other, quote: given }
}

/** A table's base is worth 1 of itself, so a column for it with other figures shows that the table has another base. */
export function checkBase(observed: Map<string, Observation[]>, { fxBase, fxQuote }: Reading): void {
  const given = fxBase ?? fxQuote
  const own = [...observed].find(([name]) => given && codeIn(name) === given)?.[1]
  const other = observed.size > 1 ? own?.find(({ close }) => close !== undefined && close !== 1) : undefined
  if (other)
    throw new InputError(
      `The rates cannot be against ${given}, as the file has ${other.close} for ${given} itself on ${other.date}. The ECB's rates are against EUR.`,
    )
}

/** The Danish krone has been held within this band of kroner for one euro since the euro began. */
const KRONE_BAND = [7.29, 7.63]

/**
 * Whether a table is in units for one euro, as the ECB's reference rates are. Its headings do not say so, but it has
 * no column for the euro, and either the ECB's file name or the krone at its peg.
 */
export function isPerEuro(observed: Map<string, Observation[]>, fileName: string): boolean {
  const byCode = new Map(Array.from(observed, ([name, observations]) => [name.toUpperCase(), observations]))
  if (byCode.has('EUR') || ![...byCode.keys()].every((name) => /^[A-Z]{3}$/.test(name))) return false
  const kroner = (byCode.get('DKK') ?? []).flatMap(({ close }) => close ?? [])
  const isPegged = kroner.length > 0 && kroner.every((rate) => rate > KRONE_BAND[0] && rate < KRONE_BAND[1])
  return /eurofxref/i.test(fileName) || (isPegged && byCode.has('USD'))
}
