// A future's multiplier comes from the file, the user or the book. It is never assumed.
import type { Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import { futureRoot } from '../cells/futures.ts'
import type { Entry } from './entry.ts'

/** The entry in units, once the size of its contracts is known. */
export function sized(entry: Entry, multiplier: number): Entry {
  const { assumed, isPriceFromCost } = entry.unsized!
  const factor = multiplier / assumed
  const common = { unsized: undefined, future: entry.future && { ...entry.future, multiplier } }
  if ('hedge' in entry)
    return { ...entry, ...common, hedge: { ...entry.hedge, quantity: entry.hedge.quantity * factor } }
  const { trade, listed } = entry
  return {
    ...entry,
    ...common,
    listed: listed && { ...listed, multiplier },
    trade: {
      ...trade,
      quantity: trade.quantity * factor,
      tradedPrice: trade.tradedPrice / (isPriceFromCost ? factor : 1),
    },
  }
}

/** Whether one multiplier can stand for the whole file: its futures have one root, and it has no other options. */
function takesOneMultiplier(entries: Entry[]): boolean {
  const roots = new Set(
    entries.filter(({ future, unsized }) => future && unsized).map(({ assets }) => futureRoot(assets[0])),
  )
  return roots.size === 1 && entries.every((entry) => entry.future || 'hedge' in entry)
}

export function withGivenMultipliers(entries: Entry[], { multiplier, multipliers = {} }: Reading): Entry[] {
  const bare = (symbol: string) => symbol.replace(/^\//, '').toUpperCase()
  const given = new Map(Object.entries(multipliers).map(([symbol, units]) => [bare(symbol), units]))
  const forAll = takesOneMultiplier(entries) ? multiplier : undefined
  // A line that shows its future's multiplier serves the other lines of that root.
  for (const { future, assets } of entries)
    if (future?.multiplier && !given.has(futureRoot(assets[0]))) given.set(futureRoot(assets[0]), future.multiplier)
  return entries.map((entry) => {
    const [name] = entry.assets
    const units = entry.future && entry.unsized && (given.get(bare(name)) ?? given.get(futureRoot(name)) ?? forAll)
    return units ? sized(entry, units) : entry
  })
}

export function multiplierQuestion({ line, assets: [name] }: Entry, entries: Entry[]): Ambiguity {
  return new Ambiguity(
    takesOneMultiplier(entries) ? 'multiplier' : 'multipliers',
    [],
    `Line ${line} counts contracts on the future ${name}, but does not give its multiplier: the units in one contract, such as 50 for the E-mini S&P 500.`,
    futureRoot(name),
  )
}
