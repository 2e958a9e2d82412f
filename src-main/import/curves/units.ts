// Finds whether a curve's rates are decimals, percentages or basis points.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { RateBasis } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'

export type RateUnit = 'decimal' | 'percent' | 'bp'

const PER_ONE: Record<RateUnit, number> = { decimal: 1, percent: 100, bp: 10_000 }

export const asDecimal = (value: number, unit: RateUnit): number =>
  unit === 'decimal' ? value : toFigures(value / PER_ONE[unit], 14)

/** Splits a cell such as "4.3%" or "430 bp" into its figure and the unit that it gives. */
export function splitRate(cell: string): { figure: string; unit?: RateUnit } {
  const sign = /\s?(?:([%％])|bps?)$/i.exec(cell)
  return sign ? { figure: cell.slice(0, sign.index), unit: sign[1] ? 'percent' : 'bp' } : { figure: cell }
}

/** The unit of a cell that holds nothing else, as "%", "(bp)" and "Percent:_Per_Year" do. */
export function readUnit(cell: string): RateUnit | undefined {
  const text = cell
    .replace(/[()[\]:_.\s]+/g, ' ')
    .trim()
    .replace(/^(units? )?(in )?/i, '')
  if (/^([%％]|per ?cent(age)?|pct|prozent|pourcent(age)?)( ?(p ?a|per (year|annum)))?$/i.test(text)) return 'percent'
  if (/^(bps?|basis ?(points?|punkte))$/i.test(text)) return 'bp'
  return /^(decimals?|fraction)$/i.test(text) ? 'decimal' : undefined
}

/** The unit that titles and headings name. A shift "of 25 bp" names none, and neither does the company BP. */
export function unitNamedIn(words: string): RateUnit | undefined {
  if (/%|per ?cent|prozent/i.test(words)) return 'percent'
  if (/(?<!\d ?)(?<!\p{L})(bps?|[Bb]asis [Pp]oints)(?!\p{L})|\(BPS?\)/u.test(words)) return 'bp'
  return /\(decimals?\)|\b(in|as) decimals?\b/i.test(words) ? 'decimal' : undefined
}

/** No realistic discount rate is this high as a decimal, so a larger value must be in percent. */
const MAX_DECIMAL_RATE = 0.3

export const mayBeDecimals = (values: number[]): boolean => values.every((value) => Math.abs(value) <= MAX_DECIMAL_RATE)

export const unitQuestion = (rate: number, lead = ''): Ambiguity =>
  new Ambiguity(
    'unit',
    ['decimal', 'percent'],
    `${lead}A rate such as ${rate} could be ${toFigures(100 * rate, 12)}% or ${rate}%.`,
  )

/**
 * Infers the unit of rates from their size. `front` is the latest curve's first point, as [years, value]. Throws an
 * `Ambiguity` if their size does not settle it.
 */
export function inferUnit(values: number[], front: [number, number], rates: RateBasis | null): 'percent' {
  const [shortest, first] = front
  const mayBeFactors = shortest <= 1 && Math.abs(first - 1) < 0.1 && values.every((value) => value > 0 && value < 1.1)
  if (!rates && mayBeFactors) {
    const message = `Values such as ${first} could be discount factors or yields in percent.`
    throw new Ambiguity('rates', ['discount', 'par', 'zero'], message)
  }
  if (mayBeDecimals(values)) throw unitQuestion(first)
  return 'percent'
}
