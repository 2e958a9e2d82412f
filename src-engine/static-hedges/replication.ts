import type { StaticMethod } from './job.ts'
import type { Leg } from './legs.ts'
import type { Paths } from './paths.ts'
import type { UnwindRisk } from './scenarios.ts'
import type { Surface } from './surface.ts'

/** One touch, from the seller's side. Amounts are at the touch. */
export interface Unwind extends Surface {
  yearsLeft: number
  /** What selling each leg raises, in order. */
  proceeds: number[]
  /** The rebate, or the price of the option that is knocked in. */
  owed: number
  pnl: number
}

/** What only some kinds of hedge have to show. */
export interface Findings extends Partial<UnwindRisk> {
  unwind?: Unwind
  /** For a strip: the seller's P&L, in today's money, if the forward jumps by a share of itself and stays there. */
  jumpErrors?: { jump: number; pnl: number }[]
  /** For a variance swap: the strike, as a volatility, at which the strip costs nothing. */
  fairVolatility?: number
}

/** What the seller of one option holds against it. */
export interface Replication {
  method: StaticMethod
  legs: Leg[]
  analyticPrice: number
  findings(): Findings
  /** The seller's P&L on each path, in today's money, having charged what the legs cost. */
  residuals(paths: Paths): Float32Array
}
