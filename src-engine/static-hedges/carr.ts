// Carr's hedges, from put-call symmetry. With no drift and no skew, on a barrier H an option struck at K is worth
// K/H of the opposite options struck at H²/K, whatever the volatility, the smile and the time left.
import { intrinsic, signOf } from '../products/terms.ts'
import { isBeyond, type Barrier, type TouchClaim } from './claim.ts'
import { digital, times, vanilla, type Leg } from './legs.ts'

/** Worth `amount` at expiry whenever the spot is on the barrier: two digitals, and a correction of 1/H options. */
export const oneTouch = ({ level, beyond }: Barrier, amount: number, years: number): Leg[] => [
  digital('digital', 2 * amount, beyond, level, years),
  vanilla('correction', (signOf(beyond) * amount) / level, beyond, level, years),
]

/** Legs that pay only beyond the barrier, and on it are worth what the given vanilla or cash is. */
function knockedIn(barrier: Barrier, leg: Leg): Leg[] {
  if (leg.kind === 'cash') return oneTouch(barrier, leg.units, leg.years)
  const { level, beyond } = barrier
  const { right, strike, years } = leg
  // An option struck beyond the barrier has its time value there already, and needs no mirror.
  const reflection = isBeyond(strike, barrier)
    ? vanilla('reflection', 1, beyond, strike, years)
    : vanilla('reflection', strike / level, beyond, level ** 2 / strike, years)
  return times(leg.units, [...oneTouch(barrier, intrinsic(right, strike, level), years), reflection])
}

/** For one barrier, watched throughout. A rebate due at the touch is hedged as if due at expiry. */
export function carr({ barriers: [barrier], to, untouched, touched, paidAtTouch }: TouchClaim): Leg[] {
  return [
    ...untouched,
    ...[...touched, ...times(-1, untouched)].flatMap((leg) => knockedIn(barrier, leg)),
    ...oneTouch(barrier, paidAtTouch, to),
  ]
}
