// A ladder is a strip of one-touches, and a lookback is a ladder with small steps.
import { InputError } from '../base/input.ts'
import { range } from '../numerics/arrays.ts'
import { payoffSign, type Right } from '../numerics/black-scholes.ts'
import { intrinsic } from '../products/terms.ts'
import { flattened, type VolSurface } from '../volatility/surface.ts'
import { integral, touchValue } from './analytic.ts'
import { oneTouch } from './carr.ts'
import { isBeyond, past, type Barrier } from './claim.ts'
import type { OptionOf, StaticJob } from './job.ts'
import { cash, trimmed, valueOf, vanilla, type Leg } from './legs.ts'
import type { Paths } from './paths.ts'
import type { Replication } from './replication.ts'

const MAX_RUNGS = 500
/** The analytic price counts rungs further out than the hedge does. */
const MAX_PRICED_RUNGS = 100 * MAX_RUNGS
/** A level more than this many standard deviations away is treated as never reached. */
const OUT_OF_REACH = 8

/**
 * The part of the payoff that is not yet locked in. The hedge pays `step` for each rung reached, and the option pays
 * `pays(best close)`.
 */
interface RemainingPayoff {
  rungs: Barrier[]
  step: number
  pays(best: number): number
}

/** The level that lies so many standard deviations beyond the spot and the forward. */
const reachOf = ({ spot, drift, atmVol }: VolSurface, beyond: Right, years: number, deviations: number) =>
  past(
    { level: spot, beyond },
    Math.max(0, payoffSign(beyond) * drift * years) + deviations * atmVol * Math.sqrt(years),
  )

/** The best close so far, today's included. */
function recordOf(record: number | undefined, beyond: Right, spot: number): number {
  if (record === undefined || isBeyond(record, { level: spot, beyond })) return record ?? spot
  throw InputError.at('option.record', `must be at ${beyond === 'call' ? 'least' : 'most'} the spot, ${spot}`)
}

function rungsFrom(first: number, step: number, beyond: Right, last: number): Barrier[] {
  const count = Math.max(0, Math.floor((payoffSign(beyond) * (last - first)) / step) + 1)
  if (count > MAX_RUNGS)
    throw InputError.at('option.step', `makes more than ${MAX_RUNGS} rungs within reach; hedge it as a lookback`)
  return range(count).map((i) => ({ level: first + payoffSign(beyond) * i * step, beyond }))
}

/** Each rung's one-touch is sold for cash at the first close beyond it. */
function ladderResiduals(
  paths: Paths,
  { rungs, step: rise, pays }: RemainingPayoff,
  beyond: Right,
  job: StaticJob,
): Float32Array {
  const { years } = job.option
  const { spot, rate } = job.market
  const swaps = rungs.map((rung) => [...oneTouch(rung, rise, years), cash(-rise, years)])
  const pnl = new Float32Array(paths.count)
  const reached = new Uint16Array(paths.count)
  const best = new Float64Array(paths.count).fill(spot)
  const further = beyond === 'call' ? Math.max : Math.min
  paths.walk((step, spots, marketOn) => {
    const now = (years * step) / paths.steps
    for (let path = 0; path < paths.count; path++) {
      best[path] = further(best[path], spots[path])
      while (reached[path] < rungs.length && isBeyond(spots[path], rungs[reached[path]]))
        pnl[path] += Math.exp(-rate * now) * valueOf(swaps[reached[path]++], marketOn(path), now)
    }
  })
  return pnl.map((unwound, path) => unwound + Math.exp(-rate * years) * (rise * reached[path] - pays(best[path])))
}

/**
 * `settled` hedges the part of the payoff that no further touch can change, and `remainingValue` is the analytic value of the
 * rest.
 */
function replication(
  job: StaticJob,
  beyond: Right,
  settled: Leg[],
  remaining: RemainingPayoff,
  remainingValue: number,
): Replication {
  return {
    method: 'carr',
    legs: trimmed([...settled, ...remaining.rungs.flatMap((rung) => oneTouch(rung, remaining.step, job.option.years))]),
    analyticPrice: valueOf(settled, flattened(job.market)) + remainingValue,
    diagnostics: () => ({}),
    residuals: (paths) => ladderResiduals(paths, remaining, beyond, job),
  }
}

export function replicateLadder({ right, strike, step, years, record }: OptionOf<'ladder'>, job: StaticJob) {
  const { market } = job
  const payoff = (best: number) => step * Math.floor(intrinsic(right, strike, best) / step)
  const locked = payoff(recordOf(record, right, market.spot))
  const next = strike + payoffSign(right) * (locked + step)
  const rungsTo = (deviations: number) => rungsFrom(next, step, right, reachOf(market, right, years, deviations))
  const remaining = { rungs: rungsTo(job.deviations), step, pays: (best: number) => Math.max(0, payoff(best) - locked) }

  let remainingValue = 0
  const last = { level: reachOf(market, right, years, OUT_OF_REACH), beyond: right }
  for (let level = next, rung = 0; !isBeyond(level, last) && rung < MAX_PRICED_RUNGS; rung++) {
    remainingValue += step * touchValue(market, { level, beyond: right }, years)
    level += payoffSign(right) * step
  }
  return replication(job, right, [cash(locked, years)], remaining, remainingValue)
}

/** A floating lookback is a fixed one of the other right, struck at the record, plus a forward. */
export function replicateLookback({ right, strike, years, record }: OptionOf<'lookback'>, job: StaticJob) {
  const { market } = job
  const opposite = right === 'call' ? 'put' : 'call'
  const beyond = strike === undefined ? opposite : right
  const best = recordOf(record, beyond, market.spot)
  const locked = intrinsic(right, strike ?? best, best)
  const start = strike === undefined || locked > 0 ? best : strike
  const settled =
    strike === undefined
      ? [vanilla('vanilla', 1, right, best, years), vanilla('vanilla', -1, opposite, best, years)]
      : [cash(locked, years)]

  const room = (deviations: number) => intrinsic(beyond, start, reachOf(market, beyond, years, deviations))
  const rungAt = (distance: number): Barrier => ({ level: start + payoffSign(beyond) * distance, beyond })
  const step = room(job.deviations) / job.strikes
  // Rungs half way up each step round the best close to the nearest, rather than down.
  const rungs = range(step > 0 ? job.strikes : 0).map((i) => rungAt((i + 0.5) * step))
  const far = Math.abs(Math.log(rungAt(room(OUT_OF_REACH)).level / start))
  const levelAt = (distance: number) => past({ level: start, beyond }, distance)
  const remainingValue = integral((x) => levelAt(x) * touchValue(market, { level: levelAt(x), beyond }, years), 0, far)
  return replication(
    job,
    beyond,
    settled,
    { rungs, step, pays: (close) => intrinsic(beyond, start, close) },
    remainingValue,
  )
}
