import { sum } from '../numerics/arrays.ts'
import { payoffSign, type Right } from '../numerics/black-scholes.ts'
import { intrinsic } from '../products/terms.ts'
import { digitalValue, vanillaValue, type VolSurface } from '../volatility/surface.ts'

/** Why a leg is held. */
export type Role =
  'vanilla' | 'reflection' | 'digital' | 'correction' | 'calendar' | 'opening' | 'fitted' | 'strip' | 'cash'

/** Negative `units` are sold. A digital pays 1, and so does a unit of cash. `years` run from today. */
export type Leg = { role: Role; years: number; units: number } & (
  | { kind: 'vanilla' | 'digital'; right: Right; strike: number }
  | { kind: 'cash'; right?: undefined; strike?: undefined }
)

/** Two times this close, in years, are the same. */
export const TIME_TOLERANCE = 1e-9

const option =
  (kind: 'vanilla' | 'digital') =>
  (role: Role, units: number, right: Right, strike: number, years: number): Leg => ({
    role,
    kind,
    right,
    strike,
    years,
    units,
  })

export const vanilla = option('vanilla')
export const digital = option('digital')
export const cash = (units: number, years: number): Leg => ({ role: 'cash', kind: 'cash', years, units })

export const times = (factor: number, legs: Leg[]): Leg[] => legs.map((leg) => ({ ...leg, units: factor * leg.units }))

/**
 * The value of one unit `now` years from today. From its expiry on, that is its payoff; a digital on its strike pays
 * half.
 */
export function unitValue(leg: Leg, surface: VolSurface, now = 0): number {
  const left = leg.years - now
  if (leg.kind === 'cash') return Math.exp(-surface.rate * left)
  const { kind, right, strike } = leg
  if (left > TIME_TOLERANCE) return (kind === 'vanilla' ? vanillaValue : digitalValue)(surface, right, strike, left)
  if (kind === 'vanilla') return intrinsic(right, strike, surface.spot)
  return (1 + payoffSign(right) * Math.sign(surface.spot - strike)) / 2
}

export const valueOf = (legs: Leg[], surface: VolSurface, now = 0): number =>
  sum(legs.map((leg) => leg.units * unitValue(leg, surface, now)))

export const isAlive = (leg: Leg, now: number): boolean => leg.years > now - TIME_TOLERANCE

/** Drops the legs whose size is only rounding error. */
export function trimmed<One extends Leg>(legs: One[]): One[] {
  const largest = Math.max(0, ...legs.map(({ kind, units }) => (kind === 'cash' ? 0 : Math.abs(units))))
  return legs.filter(({ units }) => Math.abs(units) > 1e-12 * largest)
}

/** Nets the legs into one for each instrument, which keeps the role of the first. */
export function netted<One extends Leg>(legs: One[]): One[] {
  const net = new Map<string, One>()
  for (const leg of legs) {
    const key = [leg.kind, leg.right, leg.strike, leg.years].join()
    const held = net.get(key)
    net.set(key, held ? { ...held, units: held.units + leg.units } : leg)
  }
  return trimmed([...net.values()])
}

/**
 * Options that pay payoff(S) − payoff(strikes[0]) at each strike, and a straight line between and beyond them. The
 * strikes run outward: up for calls, down for puts. Each option's units are the change of slope at its strike.
 */
export function wing(role: Role, right: Right, strikes: number[], years: number, payoff: (spot: number) => number) {
  const paid = strikes.map(payoff)
  const slopes = strikes.slice(1).map((next, i) => (paid[i + 1] - paid[i]) / Math.abs(next - strikes[i]))
  return slopes.map((slope, i) => vanilla(role, slope - (slopes[i - 1] ?? 0), right, strikes[i], years))
}
