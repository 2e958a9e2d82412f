// What a trade and a hedge both record of how they were dealt.
import { z } from 'zod'

/**
 * A `position` is the adjustment that brought the book to a statement of positions. A `conversion` moves a position to
 * another contract after a corporate action, and a `transfer` moves it between accounts.
 */
export const DEAL_EVENTS = ['fill', 'position', 'expiry', 'assignment', 'exercise', 'conversion', 'transfer'] as const
export type DealEvent = (typeof DEAL_EVENTS)[number]

/** The line of a broker's statement that a record came from. It tells one fill from another on a later import. */
export const originSchema = z.strictObject({
  event: z.enum(DEAL_EVENTS),
  broker: z.string().max(60).optional(),
  /** The broker's id for the execution. */
  fillId: z.string().max(100).optional(),
  /** The time of day as the statement gives it, as HH:MM:SS. An hour from 24 is after the midnight that ends the trade date. */
  time: z.string().max(8).optional(),
})

export type Origin = z.output<typeof originSchema>

export const accountName = z.string().trim().min(1).max(100)

/** The name of the group of those trades and hedges that have no account. */
export const NO_ACCOUNT = '(no account)'

export const dealShape = {
  /** The broker's account or the sub-book. Positions net within one account. */
  account: accountName.optional(),
  /** Commissions and fees for the whole deal, in the currency of its price. Negative for a rebate. */
  fees: z.number().min(-1e12).max(1e12).optional(),
  origin: originSchema.optional(),
}
