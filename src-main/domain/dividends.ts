import { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import { addMonths, isoDate } from './dates.ts'

export const dividendSchema = z.strictObject({ exDate: isoDate, amount: z.number().positive().max(1e12) })

/** A cash dividend for one share, in the asset's currency. */
export type Dividend = z.output<typeof dividendSchema>

/** Where an asset's future dividends come from. `auto` takes a yield if one is entered, and else the record with any cash dividends entered. */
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
  /** What every trade on the asset should be told about them. */
  warnings?: Warning[]
}

/** The cash dividends to show on `date`. A projection runs for years, so only its coming year is shown. */
export function dividendsShown({ source, cash }: DividendsInForce, date: string): Dividend[] {
  const shownTo = addMonths(date, 12)
  return cash.filter(({ exDate }) => source !== 'record' || exDate <= shownTo)
}
