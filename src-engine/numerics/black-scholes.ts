import { normalCdf } from './normal.ts'
import { bisect } from './roots.ts'

export type Right = 'call' | 'put'

/** A lognormal asset from now to one expiry. */
export interface Lognormal {
  /** The forward over the spot. */
  growth: number
  discount: number
  /** vol·√years */
  stdDev: number
}

/** The value of 1, and of the asset, paid if the asset ends above `level` (or for a put, below it). */
export function binaries(right: Right, spot: number, level: number, { growth, discount, stdDev }: Lognormal) {
  const sign = right === 'call' ? 1 : -1
  const d1 = Math.log((spot * growth) / level) / stdDev + stdDev / 2
  return { cash: discount * normalCdf(sign * (d1 - stdDev)), asset: discount * spot * growth * normalCdf(sign * d1) }
}

export function blackScholes(right: Right, spot: number, strike: number, law: Lognormal): number {
  const { cash, asset } = binaries(right, spot, strike, law)
  return (right === 'call' ? 1 : -1) * (asset - strike * cash)
}

/** The vol·√years at which an option is worth `value`; null if there is none. */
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
