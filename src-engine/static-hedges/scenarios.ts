// The touch scenarios that a barrier's hedge is fitted to and tested on.
import { range } from '../numerics/arrays.ts'
import type { VolSurface } from '../volatility/surface.ts'
import { unwindPnl, type TouchClaim } from './claim.ts'
import { openingSpots } from './derman-ergener-kani.ts'
import type { Uncertainty } from './job.ts'
import type { Leg } from './legs.ts'

/** A touch `now` years from today. */
export interface Scenario {
  now: number
  surface: VolSurface
}

/** Today's market, with each uncertain part moved by a share of its range, from −1 to 1. */
export const moved = (market: VolSurface, by: Uncertainty, [vol, skew, drift]: number[]): VolSurface => ({
  ...market,
  atmVol: market.atmVol * (1 + vol * by.atmVol),
  skew: market.skew + skew * by.skew,
  drift: market.drift + drift * by.drift,
})

const MOVES = [0, -1, 1]
const CORNERS = MOVES.flatMap((vol) => MOVES.flatMap((skew) => MOVES.map((drift) => [vol, skew, drift])))

/**
 * Every combination of low, unchanged and high volatility, skew and drift, on each barrier, at `times` points in the
 * monitoring window.
 */
export function scenariosOf(
  claim: TouchClaim,
  market: VolSurface,
  uncertainty: Uncertainty,
  times: number,
): Scenario[] {
  const { barriers, from, to } = claim
  const moments = to > from ? [from, ...range(times).map((i) => from + ((i + 0.5) / times) * (to - from))] : []
  const touches = barriers.flatMap((barrier) => [
    ...moments.map((now) => ({ now, spot: barrier.level })),
    ...(from > 0 ? openingSpots(claim, barrier, market).slice(1) : []).map((spot) => ({ now: from, spot })),
  ])
  return touches.flatMap(({ now, spot }) =>
    CORNERS.map((corner) => ({ now, surface: moved({ ...market, spot }, uncertainty, corner) })),
  )
}

/** A hedge's unwind errors over the scenarios. Amounts are the seller's P&L per unit, at the touch. */
export interface UnwindRisk {
  /** The largest absolute error. */
  reserve: number
  worstCase: VolSurface & { years: number; pnl: number }
  /**
   * For each time of touch: the lowest and the highest P&L, and the largest in absolute size with the market unchanged.
   */
  profile: { years: number; low: number; unchanged: number; high: number }[]
}

/**
 * The times of touch that test a hedge. They are four times as many as it is fitted to, and all different from those,
 * so that errors between the fitted times show.
 */
const TESTED_TIMES = 96

export function unwindRisk(claim: TouchClaim, legs: Leg[], market: VolSurface, uncertainty: Uncertainty): UnwindRisk {
  const outcomes = scenariosOf(claim, market, uncertainty, TESTED_TIMES).map(({ now, surface }) => ({
    ...surface,
    years: now,
    pnl: unwindPnl(claim, legs, surface, now),
  }))
  const worstOf = (some: typeof outcomes) => some.reduce((a, b) => (Math.abs(b.pnl) > Math.abs(a.pnl) ? b : a))
  const isUnchanged = ({ atmVol, skew, drift }: VolSurface) =>
    atmVol === market.atmVol && skew === market.skew && drift === market.drift
  const profile = [...new Set(outcomes.map(({ years }) => years))].map((years) => {
    const then = outcomes.filter((outcome) => outcome.years === years)
    const pnls = then.map(({ pnl }) => pnl)
    return { years, low: Math.min(...pnls), unchanged: worstOf(then.filter(isUnchanged)).pnl, high: Math.max(...pnls) }
  })
  const worstCase = worstOf(outcomes)
  return { reserve: Math.abs(worstCase.pnl), worstCase, profile }
}
