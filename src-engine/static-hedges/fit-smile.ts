import { Matrix, solve } from 'ml-matrix'
import { impliedStdDev, type Right } from '../numerics/black-scholes.ts'
import type { Smile } from './surface.ts'

export interface MidQuote {
  right: Right
  strike: number
  mid: number
}

interface Expiry {
  forward: number
  discount: number
  years: number
}

/** A parabola cannot follow the far wings, which would bend it where it matters. */
const FITTED_DEVIATIONS = 2.5

/** Least squares through one expiry's implied volatilities near the money. Undefined if fewer than three strikes have one. */
export function fitSmile(quotes: MidQuote[], { forward, discount, years }: Expiry): Smile | undefined {
  // Where a strike has both, the option that is out of the money is the better quoted.
  const isOut = ({ right, strike }: MidQuote) => Number((right === 'call') === strike > forward)
  const byStrike = new Map([...quotes].sort((a, b) => isOut(a) - isOut(b)).map((quote) => [quote.strike, quote]))
  const points = [...byStrike.values()]
    .flatMap(({ right, strike, mid }) => {
      const width = impliedStdDev(right, forward, strike, { growth: 1, discount }, mid)
      return width === null ? [] : { m: Math.log(strike / forward), width }
    })
    .sort((a, b) => Math.abs(a.m) - Math.abs(b.m))
  const near = points.filter(({ m }) => Math.abs(m) <= FITTED_DEVIATIONS * points[0].width)
  if (near.length < 3) return undefined
  const vols = Matrix.columnVector(near.map(({ width }) => width / Math.sqrt(years)))
  const [atmVol, skew, smile] = solve(new Matrix(near.map(({ m }) => [1, m, m * m])), vols, true).to1DArray()
  return atmVol > 0 ? { atmVol, skew, smile } : undefined
}
