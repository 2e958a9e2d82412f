import { InputError } from '../base/input.ts'
import { evenlySpaced, sum } from '../numerics/arrays.ts'
import { nearest } from '../numerics/collections.ts'
import { analyticPrice } from './analytic.ts'
import { carr } from './carr.ts'
import { claimOf, isBeyond, owedAtTouch, unwindPnl, type TouchClaim, type TouchOption } from './claim.ts'
import { dermanErgenerKani } from './derman-ergener-kani.ts'
import { DEFAULT_PERIODS, type StaticJob } from './job.ts'
import { TIME_TOLERANCE, isAlive, trimmed, valueOf, type Leg } from './legs.ts'
import { optimised } from './optimised.ts'
import type { Paths } from './paths.ts'
import type { Replication, Unwind } from './replication.ts'
import { unwindRisk } from './scenarios.ts'

/** A limit on the optimised hedge's expiries, since it solves for three strikes at each expiry and barrier. */
const MAX_FITTED_EXPIRIES = 30

/**
 * The expiries that the hedge may use, in years: those inside the monitoring window in order, then the window's end.
 */
function expiriesOf({ from, to }: TouchClaim, { expiries, periods }: StaticJob, defaultPeriods: number): number[] {
  const offered = expiries ?? evenlySpaced(from, to, (periods ?? defaultPeriods) + 1)
  const inside = offered.filter((years) => years > from + TIME_TOLERANCE && years < to - TIME_TOLERANCE)
  return to > from ? [...new Set(inside), to].sort((a, b) => a - b) : []
}

function hedgeOf(claim: TouchClaim, job: StaticJob): Pick<Replication, 'method' | 'legs'> {
  const isPlain = claim.barriers.length === 1 && claim.from === 0 && claim.to === job.option.years
  const { method = isPlain ? 'carr' : 'derman-ergener-kani', market, uncertainty } = job
  if (method === 'derman-ergener-kani')
    return { method, legs: dermanErgenerKani(claim, market, expiriesOf(claim, job, DEFAULT_PERIODS[method])) }
  if (method === 'optimised') {
    const expiries = expiriesOf(claim, job, DEFAULT_PERIODS[method])
    if (expiries.length > MAX_FITTED_EXPIRIES)
      throw InputError.at('periods', `must be at most ${MAX_FITTED_EXPIRIES} for the optimised hedge`)
    const start = isPlain ? carr(claim) : dermanErgenerKani(claim, market, expiries)
    return { method, legs: optimised(claim, start, market, expiries, uncertainty) }
  }
  if (isPlain) return { method, legs: carr(claim) }
  throw InputError.at(
    'method',
    'Carr’s hedge needs a barrier monitored throughout; use derman-ergener-kani or optimised',
  )
}

function unwindOf(claim: TouchClaim, legs: Leg[], { option, market, unwind }: StaticJob): Unwind {
  const nearer = nearest(claim.barriers, ({ level }) => Math.abs(Math.log(level / market.spot))).level
  const given = Object.fromEntries(Object.entries(unwind).filter(([, value]) => value !== undefined))
  const touch = { ...market, spot: nearer, yearsLeft: option.years - (claim.from + claim.to) / 2, ...given }
  const now = option.years - touch.yearsLeft
  if (now < claim.from - TIME_TOLERANCE || now > claim.to + TIME_TOLERANCE) {
    const [min, max] = [claim.to, claim.from].map((years) => Number((option.years - years).toFixed(6)))
    throw InputError.at('unwind.yearsLeft', `must be from ${min} to ${max}, while the barrier is monitored`)
  }
  if (!claim.barriers.some((barrier) => isBeyond(touch.spot, barrier)))
    throw InputError.at('unwind.spot', 'must be on or beyond a barrier')
  const proceeds = legs.map((leg) => (isAlive(leg, now) ? valueOf([leg], touch, now) : 0))
  const owed = owedAtTouch(claim, touch, now)
  return { ...touch, proceeds, owed, pnl: sum(proceeds) - owed }
}

/**
 * The seller's P&L on each path, discounted to today. A touch is observed at a close, so the hedge is unwound beyond
 * the barrier, and legs that expired since the previous close settle there. On a path with no touch, the hedge pays
 * exactly what is owed.
 */
function unwoundOn(paths: Paths, claim: TouchClaim, legs: Leg[], { option, market }: StaticJob): Float32Array {
  const stepYears = option.years / paths.steps
  const stepOf = (years: number) => Math.ceil(years / stepYears - 1e-6)
  const pnl = new Float32Array(paths.count)
  const touched = new Uint8Array(paths.count)
  const [first, last = first] = claim.barriers
  paths.walk((step, spots, marketOn) => {
    if (step < stepOf(claim.from) || step > stepOf(claim.to)) return
    const now = step * stepYears
    const held = legs.map((leg) => (stepOf(leg.years) === step ? { ...leg, years: now } : leg))
    for (let path = 0; path < paths.count; path++) {
      if (touched[path] || !(isBeyond(spots[path], first) || isBeyond(spots[path], last))) continue
      touched[path] = 1
      pnl[path] = Math.exp(-market.rate * now) * unwindPnl(claim, held, marketOn(path), now)
    }
  })
  return pnl
}

export function replicateBarrier(option: TouchOption, job: StaticJob): Replication {
  const claim = claimOf(option, job.market.spot)
  const hedge = hedgeOf(claim, job)
  const legs = trimmed(hedge.legs)
  return {
    method: hedge.method,
    legs,
    analyticPrice: analyticPrice(claim, job.market),
    diagnostics: () => ({
      unwind: unwindOf(claim, legs, job),
      ...unwindRisk(claim, legs, job.market, job.uncertainty),
    }),
    residuals: (paths) => unwoundOn(paths, claim, legs, job),
  }
}
