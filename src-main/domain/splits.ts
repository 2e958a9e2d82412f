import { z } from 'zod'
import { isoDate } from './dates.ts'

export const splitSchema = z.strictObject({
  /** The first day on which the new shares trade. */
  exDate: isoDate,
  /** New shares for one old share: 4 for a 4-for-1 split, and 0.125 for a 1-for-8 reverse split. */
  ratio: z
    .number()
    .min(1e-4)
    .max(1e4)
    .refine((ratio) => ratio !== 1, { error: 'cannot be 1' }),
})

export type SplitDraft = z.output<typeof splitSchema>
export type Split = SplitDraft & { id: number }

/** A split as the audit trail shows it. */
export interface SplitRecord extends Split {
  assetId: number
  /** What recorded it, such as "Imported from prices.csv". */
  cause: string
  recordedAt: string
  undoneAt: string | null
  /** The first date from which the vendor had restated the closes for this split. Null if they came as traded. */
  restatedFrom: string | null
}

/**
 * The shares on `to` for one share on `from`. Multiply a quantity of `from` by it, and divide a price by it. It is the
 * reciprocal if `to` is the earlier date.
 */
export function splitFactor(splits: readonly SplitDraft[], from: string, to: string): number {
  if (to < from) return 1 / splitFactor(splits, to, from)
  return splits.reduce((factor, { exDate, ratio }) => (exDate > from && exDate <= to ? factor * ratio : factor), 1)
}

/** A ratio in the usual words, such as "3-for-2" or "1-for-8". */
export function splitName(ratio: number): string {
  for (let old = 1; old <= 1000; old++) {
    const shares = ratio * old
    if (Math.abs(shares / Math.round(shares) - 1) < 1e-5) return `${Math.round(shares)}-for-${old}`
  }
  return `${Number(ratio.toPrecision(6))}-for-1`
}

/** Reads "4", "4:1", "3/2" or "1-for-8". Returns NaN for anything else. */
export function parseSplitRatio(text: string): number {
  const [, shares, old = '1'] = /^\s*([\d.]+)(?:\s*(?::|\/|-?for-?)\s*([\d.]+))?\s*$/i.exec(text) ?? []
  return Number(shares) / Number(old)
}
