// The touches that a barrier's hedge is fitted to and judged by.
import { range } from '../numerics/arrays.ts'
import { unwindPnl, type TouchClaim } from './claim.ts'
import { openingSpots } from './derman-ergener-kani.ts'
import type { Uncertainty } from './job.ts'
import type { Leg } from './legs.ts'
import type { Surface } from './surface.ts'

/** A touch `now` years from today. */
export interface Scenario {
  now: number
  surface: Surface
}

/** Today's market, with each uncertain part moved by a share of its range, from −1 to 1. */
export const moved = (market: Surface, by: Uncertainty, [vol, skew, drift]: number[]): Surface => ({
  ...market,
  atmVol: market.atmVol * (1 + vol * by.atmVol),
  skew: market.skew + skew * by.skew,
  drift: market.drift + drift * by.drift,
})

const MOVES = [0, -1, 1]
const CORNERS = MOVES.flatMap((vol) => MOVES.flatMap((skew) => MOVES.map((drift) => [vol, skew, drift])))

/** Every mix of low, today's and high volatility, skew and drift: on each barrier, at `times` moments of the watch. */
export function scenariosOf(claim: TouchClaim, market: Surface, uncertainty: Uncertainty, times: number): Scenario[] {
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

/** What the scenarios show of a hedge. Amounts are the seller's, at the touch. */
export interface UnwindRisk {
  /** The largest error either way. */
  reserve: number
  worstCase: Surface & { years: number; pnl: number }
  /** By time of the touch: the lowest and highest P&L, and the larger of those in today's market. */
  profile: { years: number; low: number; unchanged: number; high: number }[]
}

/** Four times as many as a hedge is fitted to, and none of the same, so that it cannot hide its errors between them. */
const JUDGED_TIMES = 96

export function unwindRisk(claim: TouchClaim, legs: Leg[], market: Surface, uncertainty: Uncertainty): UnwindRisk {
  const outcomes = scenariosOf(claim, market, uncertainty, JUDGED_TIMES).map(({ now, surface }) => ({
    ...surface,
    years: now,
    pnl: unwindPnl(claim, legs, surface, now),
  }))
  const worstOf = (some: typeof outcomes) => some.reduce((a, b) => (Math.abs(b.pnl) > Math.abs(a.pnl) ? b : a))
  const isUnchanged = ({ atmVol, skew, drift }: Surface) =>
    atmVol === market.atmVol && skew === market.skew && drift === market.drift
  const profile = [...new Set(outcomes.map(({ years }) => years))].map((years) => {
    const then = outcomes.filter((outcome) => outcome.years === years)
    const pnls = then.map(({ pnl }) => pnl)
    return { years, low: Math.min(...pnls), unchanged: worstOf(then.filter(isUnchanged)).pnl, high: Math.max(...pnls) }
  })
  const worstCase = worstOf(outcomes)
  return { reserve: Math.abs(worstCase.pnl), worstCase, profile }
}
