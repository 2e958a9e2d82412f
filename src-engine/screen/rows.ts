// A screened quote, and the ways to rank them. The window reads this file, so it runs no engine.
import type { Side } from '../base/side.ts'
import type { Right } from '../numerics/black-scholes.ts'
import type { ImpliedPremium } from '../valuation/implied-premium.ts'

export interface ListedQuote {
  root: string
  expiry: string
  right: Right
  strike: number
  bid: number | null
  ask: number | null
}

/** The seller's at the bid and the buyer's at the ask. Null where there is no such price, or the risk is not `measured`. */
export type Premia = Record<`${Side}${Capitalize<keyof ImpliedPremium>}`, number | null>

/** Black's volatility at each price; null where a price has none. */
export type Volatilities = Record<`${'bid' | 'ask' | 'cost' | `${Side}Bound`}Vol`, number | null>

/** Amounts are for one unit. */
export interface ScreenRow extends ListedQuote, Premia, Volatilities {
  averageHedgingCost: number
  costError: number
  /** The seller's units of the asset. */
  hedgeRatio: number
  pnlStdDev: number
  sellerRiskCapital: number
  buyerRiskCapital: number
  sellerBound: number
  buyerBound: number
  outOfTheMoney: boolean
  /** Whether enough paths end beyond the strike to say what its risk is. */
  measured: boolean
}

export const RANKINGS = [
  'sellerSortino',
  'sellerReturnOnCapital',
  'sellerSharpe',
  'buyerArtemis',
  'buyerReturnOnCapital',
  'buyerSharpe',
] as const satisfies (keyof Premia)[]

export type Ranking = (typeof RANKINGS)[number]

/** The best first, and those with no figure last. */
export const ranked = (rows: ScreenRow[], by: Ranking): ScreenRow[] => [
  ...rows.filter((row) => row[by] !== null).sort((a, b) => b[by]! - a[by]!),
  ...rows.filter((row) => row[by] === null),
]
