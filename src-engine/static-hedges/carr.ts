// Carr's hedges, from put-call symmetry. With no drift and no skew, on a barrier H an option struck at K is worth
// K/H of the opposite options struck at H²/K, whatever the volatility, the smile and the time left.
import { payoffSign } from '../numerics/black-scholes.ts'
import { intrinsic } from '../products/terms.ts'
import { isBeyond, type Barrier, type TouchClaim } from './claim.ts'
import { digital, times, vanilla, type Leg } from './legs.ts'

/**
 * Replicates a one-touch that pays `amount` at expiry: two digitals and a correction of 1/H vanillas, which have that
 * value whenever the spot is on the barrier.
 */
export const oneTouch = ({ level, beyond }: Barrier, amount: number, years: number): Leg[] => [
  digital('digital', 2 * amount, beyond, level, years),
  vanilla('correction', (payoffSign(beyond) * amount) / level, beyond, level, years),
]

/** Legs that pay only beyond the barrier, and on the barrier have the same value as the given vanilla or cash. */
function knockedIn(barrier: Barrier, leg: Leg): Leg[] {
  if (leg.kind === 'cash') return oneTouch(barrier, leg.units, leg.years)
  const { level, beyond } = barrier
  const { right, strike, years } = leg
  // An option struck beyond the barrier already pays only there, so its strike is not reflected.
  const reflection = isBeyond(strike, barrier)
    ? vanilla('reflection', 1, beyond, strike, years)
    : vanilla('reflection', strike / level, beyond, level ** 2 / strike, years)
  return times(leg.units, [...oneTouch(barrier, intrinsic(right, strike, level), years), reflection])
}

/**
 * Carr's hedge of one barrier that is monitored until expiry. A rebate due at the touch is hedged as if it were due at
 * expiry.
 */
export function carr({ barriers: [barrier], to, untouched, touched, paidAtTouch }: TouchClaim): Leg[] {
  return [
    ...untouched,
    ...[...touched, ...times(-1, untouched)].flatMap((leg) => knockedIn(barrier, leg)),
    ...oneTouch(barrier, paidAtTouch, to),
  ]
}
