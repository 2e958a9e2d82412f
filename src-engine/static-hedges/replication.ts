import type { VolSurface } from '../volatility/surface.ts'
import type { StaticMethod } from './job.ts'
import type { Leg } from './legs.ts'
import type { Paths } from './paths.ts'
import type { UnwindRisk } from './scenarios.ts'

/** The unwind at one touch, from the seller's side. Amounts are per unit, and are not discounted. */
export interface Unwind extends VolSurface {
  yearsLeft: number
  /** The proceeds of selling each leg, in the order of the legs. */
  proceeds: number[]
  /** The rebate, or the price of the option that is knocked in. */
  owed: number
  pnl: number
}

/** Results that only some kinds of hedge have. */
export interface HedgeDiagnostics extends Partial<UnwindRisk> {
  unwind?: Unwind
  /** For a strip: the seller's P&L, discounted to today, if the forward jumps by the share `jump` and stays there. */
  jumpErrors?: { jump: number; pnl: number }[]
  /** For a variance swap: the strike, as a volatility, at which the strip costs nothing. */
  fairVolatility?: number
}

/** The static hedge that the seller of one option holds. */
export interface Replication {
  method: StaticMethod
  legs: Leg[]
  analyticPrice: number
  diagnostics(): HedgeDiagnostics
  /** The seller's P&L on each path, discounted to today, if the option was sold at the cost of the legs. */
  residuals(paths: Paths): Float32Array
}
