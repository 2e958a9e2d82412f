import { InputError } from '../../../src-engine/base/input.ts'
import { NO_SPLIT, type Reading } from '../../domain/import.ts'
import { splitSchema, type SplitDraft } from '../../domain/splits.ts'
import { readNumber, type Decimal } from './numbers.ts'

/** New shares, then old. A spreadsheet takes 4:1 for a time of day, and saves it as 04:01 or 4:01:00. */
const TWO_PARTS = /^([\d.,]+)\s*(?:[:/]|-?\s*for\s*-?)\s*([\d.,]+)(?::00(?:\s*AM)?)?$/i
const WORDS = /\s*\b(?:(?:reverse|forward|stock|share)\s+)*splits?\b\s*/i

/** Reads "4:1", "4/1", "1-for-8", "4:1 Stock Split" or "0.125" as the shares after a split for one share before it. */
export function readSplitRatio(text: string, decimal: Decimal): number | undefined {
  const bare = text.replace(WORDS, '')
  const [after, before] = (TWO_PARTS.exec(bare)?.slice(1) ?? [bare, '1']).map((part) => readNumber(part, decimal))
  const ratio = after! / before!
  // A "10:1 reverse split" names the old shares first.
  return Number.isFinite(ratio) && ratio >= 0 ? (/reverse/i.test(text) && ratio > 1 ? 1 / ratio : ratio) : undefined
}

/** The ratio that companies use, such as 4, 3/2 or 1/8, that is within a relative `tolerance` of a measured one. */
export function usualRatio(measured: number, tolerance: number): number | undefined {
  const large = Math.max(measured, 1 / measured)
  for (const few of large < 2 ? [1, 2, 3, 4] : large < 3 ? [1, 2] : [1]) {
    const many = Math.round(large * few)
    if (many > few && Math.abs(many / few / large - 1) <= tolerance) return measured > 1 ? many / few : few / many
  }
  return undefined
}

/** Vendors write a 1:3 split as 0.3333 or 0.333333. */
export const unrounded = (ratio: number): number => usualRatio(ratio, 5e-4) ?? ratio

/** The split that the user gives as DATE=RATIO, if any. */
export function givenSplits({ split }: Reading): SplitDraft[] {
  if (!split || split === NO_SPLIT) return []
  const [exDate, ratio] = split.split('=')
  const { data } = splitSchema.safeParse({ exDate, ratio: readSplitRatio(ratio, 'point') })
  if (!data) throw new InputError(`The split "${split}" must be a real date and a ratio, such as 2025-01-14=4:1.`)
  return [data]
}
