import { Matrix, solve } from 'ml-matrix'
import { impliedVolatility } from './implied-volatility.ts'
import { midOf, type ExpiryTerms, type OptionQuote, type TwoSidedQuote } from './quote.ts'
import type { Smile } from './surface.ts'

/** Strikes further from the forward, in standard deviations, are left out: the far wings would distort the parabola near the money. */
const MAX_FITTED_STD_DEVS = 2.5

/**
 * Fits a parabola in log moneyness to one expiry's mid implied volatilities, by least squares. Returns undefined if
 * fewer than three strikes near the money have an implied volatility.
 */
export function fitSmile(quotes: TwoSidedQuote[], { forward, discount, years }: ExpiryTerms): Smile | undefined {
  // Where a strike has both a call and a put, use the one that is out of the money, which is better quoted.
  const isOut = ({ right, strike }: OptionQuote) => Number((right === 'call') === strike > forward)
  const byStrike = new Map([...quotes].sort((a, b) => isOut(a) - isOut(b)).map((quote) => [quote.strike, quote]))
  const points = [...byStrike.values()]
    .flatMap((quote) => {
      const vol = impliedVolatility({ ...quote, forward, discount, years }, midOf(quote))
      return vol === null ? [] : { m: Math.log(quote.strike / forward), vol }
    })
    .sort((a, b) => Math.abs(a.m) - Math.abs(b.m))
  const near = points.filter(({ m }) => Math.abs(m) <= MAX_FITTED_STD_DEVS * points[0].vol * Math.sqrt(years))
  if (near.length < 3) return undefined
  const vols = Matrix.columnVector(near.map(({ vol }) => vol))
  const [atmVol, skew, smile] = solve(new Matrix(near.map(({ m }) => [1, m, m * m])), vols, true).to1DArray()
  return atmVol > 0 ? { atmVol, skew, smile } : undefined
}
