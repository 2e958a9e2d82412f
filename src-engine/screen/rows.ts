// A screened quote, and the ways to rank quotes. The window imports this file, so it must not import the simulation.
import type { Side } from '../base/side.ts'
import type { ImpliedPremium } from '../valuation/implied-premium.ts'
import type { OptionQuote } from '../volatility/quote.ts'
import type { LowerBound } from './lower-bound.ts'

/**
 * The premium implied for the seller at the bid, and for the buyer at the ask. Null where there is no such price, or
 * the risk is not `measured`.
 */
export type Premia = Record<`${Side}${Capitalize<keyof ImpliedPremium>}`, number | null>

/** Black's volatility at each price, net of any early-exercise premium; null where a price has none. */
export type Volatilities = Record<`${'bid' | 'ask' | 'cost' | `${Side}Bound`}Vol`, number | null>

/** A quote with its hedging cost, risk and implied premium. Amounts are per unit, in the asset's currency. */
export interface ScreenRow extends OptionQuote, Premia, Volatilities, LowerBound {
  averageHedgingCost: number
  costError: number
  /** The part of the cost and of the bounds that pays for the right to exercise early. Null for a European option. */
  earlyExercisePremium: number | null
  /** Whether the option is American and best exercised today. It is then not ranked. */
  exerciseToday: boolean
  /** The units of the asset that the seller holds today, per option. */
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

/** Whether a row can be ranked. A quote below its lower bound would lead the buyer's rankings, but cannot be traded. */
export const isRanked = (row: ScreenRow, by: Ranking): boolean => row[by] !== null && !row.belowLowerBound

/** Sorts rows best first. Rows that cannot be ranked come last. */
export const ranked = (rows: ScreenRow[], by: Ranking): ScreenRow[] => [
  ...rows.filter((row) => isRanked(row, by)).sort((a, b) => b[by]! - a[by]!),
  ...rows.filter((row) => !isRanked(row, by)),
]
