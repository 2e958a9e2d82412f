import { impliedStdDev } from '../numerics/black-scholes.ts'
import type { ExpiryTerms, OptionQuote } from './quote.ts'

/** The annual volatility at which Black's formula gives `price`, or null if no volatility does. */
export function impliedVolatility(
  { right, strike, years, forward, discount }: Pick<OptionQuote, 'right' | 'strike'> & ExpiryTerms,
  price: number,
): number | null {
  const stdDev = impliedStdDev(right, forward, strike, { growth: 1, discount }, price)
  return stdDev && stdDev / Math.sqrt(years)
}
