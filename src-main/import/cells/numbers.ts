import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import type { Column } from './column.ts'

export type Decimal = NonNullable<Reading['decimal']>

const MISSING = /^(?:|[.\-–—]+|null|none|nan|nat|na|nd|n\.d\.|k\.a\.|#?n\/[ad](?: .*)?|n\.a\.|#nv|#value!|#div\/0!)$/i
const WRITTEN: Record<Decimal, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
}
const BARE = /^-?[\d.,]+$/
const CURRENCY =
  /\s?(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|HKD|KRW|CAD|AUD|SEK|NOK|DKK|PLN|CZK|zł|kr\.?|Kč|円|元|원)\s?/u
/** Pence, as in "431.5p" and "GBX 431.5". */
export const PENCE = /(?<=\d)\s?(?:p|GBp|GB[Xx])$|^GB[pXx]\s?(?=[\d-])/
const MAX_LENGTH = 40

export const isMissing = (text: string): boolean => MISSING.test(text)

/** The text of a workbook's cell whose formula was saved without its result. */
export const NO_VALUE = '#NO VALUE!'

/** Excel ends an error with ! or ? in every language, as in #REF!, #WERT! and #NOM?, and Spanish opens it with ¡ or ¿. */
const MARKED_ERROR = /^#[¡¿]?\p{L}[\p{L}\d/_ .]{0,30}[!?]$/u
/** The errors with no such mark: #N/A in its translations, and with a reason after it, as Bloomberg writes it. */
const UNMARKED_ERROR =
  /^#(?:(?:n\/?[adbv]|н\/д|i\/t|brak|yok|getting_data|daten_abrufen|chargement_donnees|error|fehler|erreur)(?:[ :].*)?|#{2,})$/iu
/** LibreOffice's numbered errors, such as Err:502. */
const NUMBERED_ERROR = /^(?:err|fehler|erreur) ?: ?[57]\d\d$/i

/**
 * Whether a cell holds a spreadsheet's or a terminal's error in place of a value. The #### of a narrow column counts
 * too. Some errors, such as #N/A, also pass `isMissing`, so test for an error first.
 */
export const isErrorCell = (text: string): boolean =>
  text[0] === '#' ? MARKED_ERROR.test(text) || UNMARKED_ERROR.test(text) : NUMBERED_ERROR.test(text)

/** Whether a cell has no value to read, because it is marked as missing or holds an error. */
export const lacksValue = (text: string): boolean => isMissing(text) || isErrorCell(text)

/** Strips currency signs, and the spaces and apostrophes that group thousands. */
const bare = (text: string) =>
  BARE.test(text)
    ? text
    : text
        .normalize('NFKC')
        .replace(/^\((.*)\)$/, '-$1')
        .replace(/^(.*\d)-$/, '-$1')
        .replace('−', '-')
        .replace(PENCE, '')
        .replace(CURRENCY, '')
        .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')

export function readNumber(text: string, decimal: Decimal): number | undefined {
  const digits = text.length > MAX_LENGTH ? '' : bare(text)
  if (!WRITTEN[decimal].test(digits)) return undefined
  const value = Number(decimal === 'point' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.'))
  return Number.isFinite(value) ? value : undefined
}

export const withoutPercent = (text: string): string => text.replace(/\s?[%％]$/, '')

export const fromPercent = (x: number): number => toFigures(x / 100, 14)

export const looksLikeNumber = (text: string): boolean =>
  readNumber(text, 'point') !== undefined || readNumber(text, 'comma') !== undefined

/** Stop looking after this many cells that parse with only one of the two decimal marks. */
const MAX_VOTES = 1000

/** What may follow a figure without changing how it is written: a percent sign, or a size as in 9.50M and 1,2 Mio. */
const SUFFIX = /(?<=\d)\s?(?:[%％KMBT万億亿]|bn|mn|bps?|tsd\.?|mio\.?|mrd\.?|md)$/i

/** The cell's value under each decimal mark. */
function readings(text: string): [point: number | undefined, comma: number | undefined] {
  const figure = text.replace(SUFFIX, '')
  return [readNumber(figure, 'point'), readNumber(figure, 'comma')]
}

/** The marks that some cell of the lines must be using. */
function marksShownBy(lines: { cells: string[] }[]): Decimal[] {
  const marks = new Set<Decimal>()
  for (const [point, comma] of lines.flatMap(({ cells }) => cells).map(readings))
    if ((point === undefined) !== (comma === undefined)) marks.add(comma === undefined ? 'point' : 'comma')
  return [...marks]
}

/**
 * Infers the decimal mark from the columns that are read, or if they do not show it, from all the cells of `sample`.
 * Failing that, "1.234" is ambiguous, except in a comma-separated file, where the point is decimal.
 */
export function decimalMarkOf(
  columns: Pick<Column, 'texts' | 'lines'>[],
  delimiter: string,
  sample: { cells: string[] }[] = [],
): Decimal {
  const votes = { point: 0, comma: 0 }
  let ambiguity: string | undefined
  let hasAmbiguousComma = false
  for (const { texts, lines } of columns) {
    for (let i = 0; i < texts.length && votes.point + votes.comma < MAX_VOTES; i++) {
      const [point, comma] = readings(texts[i])
      if (point === comma) continue
      if (comma === undefined) votes.point++
      else if (point === undefined) votes.comma++
      else {
        ambiguity ??= `Line ${lines[i]}: "${texts[i]}" could be ${point} or ${comma}.`
        hasAmbiguousComma ||= texts[i].includes(',')
      }
    }
  }
  if (!ambiguity || votes.point + votes.comma > 0) return votes.comma > votes.point ? 'comma' : 'point'
  const shown = marksShownBy(sample)
  if (shown.length === 1) return shown[0]
  if (shown.length === 0 && delimiter === ',' && !hasAmbiguousComma) return 'point'
  throw new Ambiguity('decimal', ['point', 'comma'], ambiguity)
}
