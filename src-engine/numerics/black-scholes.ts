import { normalCdf } from './normal.ts'
import { bisect } from './roots.ts'

export type Right = 'call' | 'put'

/** +1 for a call, −1 for a put. */
export const payoffSign = (right: Right): number => (right === 'call' ? 1 : -1)

/** A lognormal asset from now to one expiry. */
export interface Lognormal {
  /** The ratio of the forward price to the spot. */
  growth: number
  discount: number
  /** The standard deviation of the log return to expiry: vol·√years. */
  stdDev: number
}

/**
 * The values of the cash-or-nothing and asset-or-nothing options, which pay above `level` for a call and below it for a
 * put.
 */
export function binaries(right: Right, spot: number, level: number, { growth, discount, stdDev }: Lognormal) {
  const sign = payoffSign(right)
  const d1 = Math.log((spot * growth) / level) / stdDev + stdDev / 2
  return { cash: discount * normalCdf(sign * (d1 - stdDev)), asset: discount * spot * growth * normalCdf(sign * d1) }
}

export function blackScholes(right: Right, spot: number, strike: number, law: Lognormal): number {
  const { cash, asset } = binaries(right, spot, strike, law)
  return payoffSign(right) * (asset - strike * cash)
}

/** The vol·√years at which the Black-Scholes price equals `value`, or null if there is none. */
export function impliedStdDev(
  right: Right,
  spot: number,
  strike: number,
  law: Omit<Lognormal, 'stdDev'>,
  value: number,
): number | null {
  const gap = (stdDev: number) => blackScholes(right, spot, strike, { ...law, stdDev }) - value
  return gap(1e-6) < 0 && gap(20) > 0 ? bisect(gap, 1e-6, 20) : null
}
