import { InputError } from '../base/input.ts'
import { range, sum } from '../numerics/arrays.ts'
import { discountFactor, type Curve } from './curve.ts'

/** Points as [years, rate], with positive terms in increasing order. */
export type RatePoints = readonly (readonly [number, number])[]

/** Builds a curve from zero rates that compound `timesPerYear` times a year, or continuously if that is omitted. */
export const curveFromZeroRates = (points: RatePoints, timesPerYear?: number): Curve => ({
  discountFactors: points.map(([years, rate]) => [
    years,
    timesPerYear ? (1 + rate / timesPerYear) ** (-timesPerYear * years) : Math.exp(-rate * years),
  ]),
})

const TOLERANCE = 1e-14
const MAX_ROUNDS = 200

/**
 * Bootstraps a curve from par yields: a bond of each term, with its par yield as its coupon, has a value of 1. Coupon
 * dates count back from maturity, with a short first period, so a bill is a bond with one coupon. Coupons between
 * pillars depend on the discount factor being solved for, so it is found by iterating
 *     df(T) = (1 − y·Σ accrual·df(tᵢ)) / (1 + y·last accrual).
 */
export function curveFromParYields(points: RatePoints, couponsPerYear: number): Curve {
  const discountFactors: [number, number][] = []
  const period = 1 / couponsPerYear
  for (const [years, coupon] of points) {
    const pillar: [number, number] = [years, Math.exp(-coupon * years)]
    discountFactors.push(pillar)
    const earlier = range(Math.ceil(years / period - 1e-9) - 1).map((k) => years - (k + 1) * period)
    for (let round = 0, change = 1; change > TOLERANCE && round < MAX_ROUNDS; round++) {
      const annuity = sum(earlier.map((time) => Math.min(period, time) * discountFactor({ discountFactors }, time)))
      const solved = (1 - coupon * annuity) / (1 + coupon * Math.min(period, years))
      // Damp the step, because a full one overshoots where the coupons since the last pillar outweigh the principal.
      const step = (solved - pillar[1]) / (1 + Math.max(0, coupon * (years - (discountFactors.at(-2)?.[0] ?? 0))))
      change = Math.abs(step)
      pillar[1] += step
      if (!(pillar[1] > 0))
        throw new InputError(`No discount factor gives a par yield of ${100 * coupon}% at ${years} years.`)
    }
  }
  return { discountFactors }
}
