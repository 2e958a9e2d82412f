// The arithmetic of crosses: a pair's rate and the value of one of its sides give the value of the other.
import type { History } from '../../domain/asset.ts'
import type { Pair } from '../../domain/currency-pairs.ts'
import type { Steps } from './tally.ts'

/** Rates by date, oldest first. */
export type Rates = Map<string, number>
export type Quoted = Pair & { rates: Rates }

/** Book currency for one unit: by date, or a constant for the book's own currency. */
export type Value = Rates | number

export const ratesOf = ({ dates, closes }: History): Rates =>
  new Map(dates.flatMap((date, i): [string, number][] => (closes[i] > 0 ? [[date, closes[i]]] : [])))

export const lastDateOf = (rates: Rates): string => [...rates.keys()].at(-1) ?? ''

export const otherOf = ({ base, quote }: Pair, code: string): string => (code === base ? quote : base)

export const valueOn = (value: Value, date: string): number | undefined =>
  typeof value === 'number' ? value : value.get(date)

/** The value of one side of a pair, on the dates on which the other side has one. */
export function cross({ base, rates }: Quoted, code: string, other: Value): Rates {
  const crossed: Rates = new Map()
  for (const [date, rate] of rates) {
    const value = valueOn(other, date)
    if (value) crossed.set(date, code === base ? value * rate : value / rate)
  }
  return crossed
}

/** The value of every currency that the pairs link to one whose value is known, by the fewest crosses. */
export function* valuesFrom(quoted: Quoted[], anchor: string, value: Value): Steps<Map<string, Value>> {
  const known = new Map([[anchor, value]])
  // A Map's iterator also visits the entries that are added on the way.
  for (const [code, own] of known) {
    for (const pair of quoted.filter(({ base, quote }) => base === code || quote === code)) {
      const other = otherOf(pair, code)
      if (!known.has(other)) yield void known.set(other, cross(pair, other, own))
    }
  }
  return known
}
