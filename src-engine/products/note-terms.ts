// What the autocallable and the callable note share. An asset's performance is its spot over its strike.
import type { AssetAggregate } from './definition.ts'
import type { PathValue } from './path-value.ts'
import type { Term } from './terms.ts'

export const noteStrikesTerm: Term = {
  key: 'strikes',
  label: 'Strike',
  help: 'The level that this asset’s performance is measured from.',
  input: 'levels',
  defaultValue: 1,
}

export const couponTerm: Term = {
  key: 'coupon',
  label: 'Coupon',
  help: 'The coupon for each observation date, as a percentage of notional.',
  input: 'ratio',
  defaultValue: 0.02,
}

export const worstPerformance = (spots: PathValue[], strikes: number[]): PathValue =>
  spots.map((spot, m) => spot.over(strikes[m])).reduce((a, b) => a.min(b))

/** The largest fall of any asset below its strike: 1 − the worst performance. */
export const largestFall = ({ strikes }: { strikes: number[] }): AssetAggregate => ({
  kind: 'largest',
  lines: strikes.map((strike) => ({ slope: -1 / strike, offset: 1 })),
})
