import { InputError } from '../base/input.ts'
import { payoffSign, type Right } from '../numerics/black-scholes.ts'
import type { VolSurface } from '../volatility/surface.ts'
import type { OptionOf } from './job.ts'
import { cash, isAlive, valueOf, vanilla, type Leg } from './legs.ts'

/** `beyond` is the kind of option that pays only past the level: a call for a barrier above, a put for one below. */
export interface Barrier {
  level: number
  beyond: Right
}

/**
 * A claim that changes from one European payoff into another at a touch. It covers barrier options, rebates and
 * one-touches.
 */
export interface TouchClaim {
  /** One barrier, or the lower barrier then the upper. */
  barriers: Barrier[]
  /** The window in which the barriers are monitored, in years from today. */
  from: number
  to: number
  /** What the seller owes if there is no touch, and if there is. */
  untouched: Leg[]
  touched: Leg[]
  paidAtTouch: number
}

export type TouchOption = OptionOf<'barrier' | 'double-barrier' | 'one-touch'>

export const isBeyond = (spot: number, { level, beyond }: Barrier): boolean => payoffSign(beyond) * (spot - level) >= 0

/** The level that lies `distance` past a barrier, in logarithms. */
export const past = ({ level, beyond }: Barrier, distance: number): number =>
  level * Math.exp(payoffSign(beyond) * distance)

export const owedAtTouch = ({ touched, paidAtTouch }: TouchClaim, surface: VolSurface, now: number): number =>
  paidAtTouch + valueOf(touched, surface, now)

/** The seller's P&L at a touch: the proceeds of selling the legs, less the value of what is then owed. */
export const unwindPnl = (claim: TouchClaim, legs: Leg[], surface: VolSurface, now: number): number =>
  valueOf(
    legs.filter((leg) => isAlive(leg, now)),
    surface,
    now,
  ) - owedAtTouch(claim, surface, now)

function barriersOf(option: TouchOption): Barrier[] {
  if (option.kind !== 'double-barrier')
    return [{ level: option.barrier, beyond: option.direction === 'up' ? 'call' : 'put' }]
  if (option.upperBarrier <= option.lowerBarrier)
    throw InputError.at('option.upperBarrier', 'must be above the lower barrier')
  return [
    { level: option.lowerBarrier, beyond: 'put' },
    { level: option.upperBarrier, beyond: 'call' },
  ]
}

function payoffsOf(option: TouchOption): Pick<TouchClaim, 'untouched' | 'touched' | 'paidAtTouch'> {
  if (option.kind === 'one-touch') {
    return option.paidAt === 'touch'
      ? { untouched: [], touched: [], paidAtTouch: option.payout }
      : { untouched: [], touched: [cash(option.payout, option.years)], paidAtTouch: 0 }
  }
  const plain = [vanilla('vanilla', 1, option.right, option.strike, option.years)]
  return option.effect === 'out'
    ? { untouched: plain, touched: [], paidAtTouch: option.rebate }
    : { untouched: [cash(option.rebate, option.years)], touched: plain, paidAtTouch: 0 }
}

/** Describes, for a message, what an option becomes once its barrier has been touched. */
export function afterTouch(option: { effect?: 'in' | 'out'; right?: Right; strike?: number }): string {
  if (option.effect === 'in') return `it is now a plain ${option.right}, hedged by one struck at ${option.strike}`
  return option.effect ? 'it is knocked out, and there is nothing left to hedge' : 'its payout is now certain'
}

export function claimOf(option: TouchOption, spot: number): TouchClaim {
  const { years, watchFromYears: from = 0, watchToYears: to = years } = option
  if (to > years) throw InputError.at('option.watchToYears', 'must not be after expiry')
  if (from > to) throw InputError.at('option.watchFromYears', 'must not be after monitoring ends')
  const barriers = barriersOf(option)
  const reached = from === 0 && barriers.find((barrier) => isBeyond(spot, barrier))
  if (reached) {
    const field = barriers.length === 1 ? 'barrier' : reached.beyond === 'put' ? 'lowerBarrier' : 'upperBarrier'
    const fate = afterTouch(option.kind === 'one-touch' ? {} : option)
    throw InputError.at(`option.${field}`, `is already touched at a spot of ${spot}: ${fate}`)
  }
  return { barriers, from, to, ...payoffsOf(option) }
}
