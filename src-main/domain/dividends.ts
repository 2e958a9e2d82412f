import { z } from 'zod'
import { isoDate } from './dates.ts'

export const dividendSchema = z.strictObject({ exDate: isoDate, amount: z.number().positive().max(1e12) })

/** A cash dividend for one share, in the asset's currency. */
export type Dividend = z.output<typeof dividendSchema>

/** Where an asset's future dividends come from. `auto` takes those entered if there are any, and else the record. */
export const DIVIDEND_CHOICES = ['auto', 'entered', 'record', 'chain', 'none'] as const
export type DividendChoice = (typeof DIVIDEND_CHOICES)[number]

/** The dividends that pricing uses, for one share of the valuation date. */
export interface DividendsInForce {
  source: 'yield' | 'entered' | 'record' | 'chain' | 'none' | 'missing'
  yield: number
  /** Those after the valuation date, earliest first. */
  cash: Dividend[]
  /** How they were found, or why they are missing, as a sentence. */
  basis: string
  /** The last date that a projection from the record covers. */
  until?: string
  /** The date of the chain that implies the yield. */
  chainDate?: string
}
