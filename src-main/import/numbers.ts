import type { Reading } from '../api/market.ts'
import { Ambiguity } from './ambiguity.ts'
import type { Cell } from './table.ts'

export type Decimal = NonNullable<Reading['decimal']>

const MISSING = /^(?:|[.\-–—]+|null|none|nan|na|nd|#?n\/a(?: .*)?|n\.a\.|#n\/a|#nv)$/i
const WRITTEN: Record<Decimal, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
}

export const isMissing = (text: string): boolean => MISSING.test(text)

/** Without currency signs, and without the spaces and apostrophes that group thousands. */
const bare = (text: string) =>
  text
    .replace(/^\((.*)\)$/, '-$1')
    .replace('−', '-')
    .replace(/\s?\p{Sc}\s?/u, '')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')

export function readNumber(text: string, decimal: Decimal): number | undefined {
  const digits = bare(text)
  if (digits.length > 40 || !WRITTEN[decimal].test(digits)) return undefined
  const value = Number(decimal === 'point' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.'))
  return Number.isFinite(value) ? value : undefined
}

export const looksLikeNumber = (text: string): boolean =>
  readNumber(text, 'point') !== undefined || readNumber(text, 'comma') !== undefined

/** The decimal mark that the cells themselves show. "1.234" shows none, but no file parted by commas means a thousand by it. */
export function decimalMarkOf(cells: Cell[], delimiter: string): Decimal {
  const votes = { point: 0, comma: 0 }
  let doubtful: Cell | undefined
  for (const cell of cells) {
    const [point, comma] = [readNumber(cell.text, 'point'), readNumber(cell.text, 'comma')]
    if (point === comma) continue
    if (comma === undefined) votes.point++
    else if (point === undefined) votes.comma++
    else if (delimiter !== ',' || cell.text.includes(',')) doubtful ??= cell
  }
  if (doubtful && votes.point + votes.comma === 0) {
    const readings = `${readNumber(doubtful.text, 'point')} or ${readNumber(doubtful.text, 'comma')}`
    throw new Ambiguity(
      'decimal',
      ['point', 'comma'],
      `Line ${doubtful.line}: "${doubtful.text}" could be ${readings}.`,
    )
  }
  return votes.comma > votes.point ? 'comma' : 'point'
}
