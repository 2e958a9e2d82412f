// Prices continuously monitored barriers at one flat volatility, by integrating against the exact distribution of the
// spot.
import { range, sum } from '../numerics/arrays.ts'
import { normalDensity } from '../numerics/normal.ts'
import { flattened, type VolSurface } from '../volatility/surface.ts'
import type { Barrier, TouchClaim } from './claim.ts'
import { times, valueOf } from './legs.ts'

/** The three-point Gauss-Legendre rule on [0, 1], as [node, weight]. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
]
const MAX_STD_DEVS = 8

type Payoff = (spot: number) => number

export function integral(f: (x: number) => number, from: number, to: number, panels = 48): number {
  const panel = (to - from) / panels
  let total = 0
  for (let i = 0; i < panels; i++) for (const [place, weight] of GAUSS) total += weight * f(from + (i + place) * panel)
  return total * panel
}

/** The range of log prices in which no barrier is touched. */
function corridorOf(barriers: Barrier[]): [number, number] {
  const level = (side: Barrier['beyond']) => barriers.find(({ beyond }) => beyond === side)?.level
  return [Math.log(level('put') ?? 0), Math.log(level('call') ?? Infinity)]
}

/** E[payoff(S); S on the live side of `barriers`] after `years`, undiscounted. The payoff is smooth between its `kinks`. */
export function expectation(
  { spot, drift, atmVol }: VolSurface,
  years: number,
  payoff: Payoff,
  { kinks = [], barriers = [] }: { kinks?: number[]; barriers?: Barrier[] } = {},
): number {
  if (years === 0) return payoff(spot)
  const stdDev = atmVol * Math.sqrt(years)
  const centre = Math.log(spot) + drift * years - stdDev ** 2 / 2
  const [lower, upper] = corridorOf(barriers)
  // A payoff that is a power of the spot shifts the integrand's peak by that many variances, so the range allows for
  // powers up to 5.
  const reach = stdDev * (MAX_STD_DEVS + 5 * stdDev)
  const [low, high] = [Math.max(lower, centre - reach), Math.min(upper, centre + reach)]
  if (low >= high) return 0
  const edges = [low, ...kinks.map(Math.log).filter((x) => x > low && x < high), high]
  const weighted = (x: number) => (payoff(Math.exp(x)) * normalDensity((x - centre) / stdDev)) / stdDev
  return sum(edges.slice(1).map((edge, i) => integral(weighted, edges[i], edge)))
}

/** The chance that a Brownian bridge from x to y stays inside a corridor, by the method of images. */
function bridgeSurvival([lower, upper]: [number, number], x: number, y: number, variance: number): number {
  const image = (a: number, b: number) => Math.exp((-2 * a * b) / variance)
  const gap = upper - lower
  if (gap === Infinity) return 1 - (upper === Infinity ? image(x - lower, y - lower) : image(upper - x, upper - y))
  if (variance > 10 * gap ** 2) return 0 // it falls as exp(−π²·variance/2·gap²)
  const images = Math.ceil((4 * Math.sqrt(variance)) / gap) + 1
  const shifts = range(2 * images + 1).map((n) => (n - images) * gap)
  return sum(shifts.map((shift) => image(shift, shift + y - x) - image(x - lower + shift, y - lower + shift)))
}

/** Today's value of a payoff after `years`, paid only if no barrier is touched on the way. */
function surviving(market: VolSurface, barriers: Barrier[], years: number, payoff: Payoff = () => 1, kinks?: number[]) {
  const [corridor, start, variance] = [corridorOf(barriers), Math.log(market.spot), market.atmVol ** 2 * years]
  const kept = (spot: number) => payoff(spot) * (years ? bridgeSurvival(corridor, start, Math.log(spot), variance) : 1)
  return Math.exp(-market.rate * years) * expectation(market, years, kept, { kinks, barriers })
}

/** Today's value of 1 at expiry, if the barrier has been touched by then. */
export const touchValue = (market: VolSurface, barrier: Barrier, years: number): number =>
  Math.exp(-market.rate * years) - surviving(market, [barrier], years)

/** The value of what is owed after a touch, plus the value of the difference if no barrier is touched. */
export function analyticPrice(claim: TouchClaim, surface: VolSurface): number {
  const { barriers, from, to, untouched, touched, paidAtTouch } = claim
  const market = flattened(surface)
  const difference = [...untouched, ...times(-1, touched)]
  const kinks = difference.flatMap(({ strike }) => strike ?? [])

  const survivalAdds = (spot: number) => {
    const start = { ...market, spot }
    const payoff = (end: number) => valueOf(difference, { ...market, spot: end }, to) - paidAtTouch
    // By parts, E[df(τ); τ ≤ T] = 1 − df(T)·P(τ > T) − r·∫ df(t)·P(τ > t) dt; t = u² spreads out the early touches.
    const annuity = () => integral((u) => 2 * u * surviving(start, barriers, u * u), 0, Math.sqrt(to - from), 8)
    const interest = paidAtTouch * market.rate
    return surviving(start, barriers, to - from, payoff, kinks) - (interest === 0 ? 0 : interest * annuity())
  }
  const atOpening = paidAtTouch + expectation(market, from, survivalAdds, { kinks, barriers })
  return valueOf(touched, market) + Math.exp(-market.rate * from) * atOpening
}
