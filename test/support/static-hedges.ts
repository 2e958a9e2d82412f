import * as fc from 'fast-check'
import { parseStaticJob } from '../../src-engine/static-hedges/job.ts'
import { valueOf } from '../../src-engine/static-hedges/legs.ts'
import { priced, replicate } from '../../src-engine/static-hedges/static-hedge.ts'

export const FLAT = { spot: 100, rate: 0, drift: 0, atmVol: 0.2, skew: 0, smile: 0 }
export const CARRIED = { ...FLAT, rate: 0.05, drift: 0.03 }
export const CERTAIN = { atmVol: 0, skew: 0, drift: 0 }
export const CDO = { right: 'call', strike: 100, barrier: 95, direction: 'down', effect: 'out', years: 0.25 }
export const CUO = { ...CDO, barrier: 115, direction: 'up' }
export const DOUBLE = { right: 'call', strike: 100, lowerBarrier: 85, upperBarrier: 115, effect: 'out', years: 0.25 }

export const jobOf = (option, more = {}) => parseStaticJob({ option, market: FLAT, ...more })
export function hedge(option, more) {
  const job = jobOf(option, more)
  return priced(replicate(job), job.market)
}
/** The legs and prices only. It skips the scenarios, which take most of the time. */
export function prices(option, more) {
  const job = jobOf(option, more)
  const { legs, analyticPrice } = replicate(job)
  return { legs, analyticPrice, cost: valueOf(legs, job.market) }
}

export const between = (min, max) => fc.double({ min, max, noNaN: true })
export const anyBarrier = fc
  .record({
    right: fc.constantFrom('call', 'put'),
    effect: fc.constantFrom('in', 'out'),
    direction: fc.constantFrom('up', 'down'),
    strike: fc.integer({ min: 70, max: 130 }),
    years: between(0.05, 2),
    distance: fc.integer({ min: 1, max: 25 }),
  })
  .map(({ distance, ...option }) => ({ ...option, barrier: 100 + (option.direction === 'up' ? distance : -distance) }))
