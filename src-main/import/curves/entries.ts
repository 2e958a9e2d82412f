import { range } from '../../../src-engine/numerics/arrays.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { looksLikeNumber, readNumber, withoutPercent } from '../cells/numbers.ts'
import { isOverlong, type Grid, type Line } from '../grid/grid.ts'
import { findHeader, indexOf, isBelow } from '../grid/header.ts'
import { LineError } from '../line-error.ts'

const TERM_UNITS: [RegExp, number][] = [
  [/^(d|days?|tage?|jours?|日)$/i, 365],
  [/^(w|wks?|weeks?|wochen?|週|周)$/i, 365 / 7],
  [/^(m|mos?|mths?|months?|monate?|mois|mes|meses|mesi|ヶ月|か月|个月|月|개월)$/i, 12],
  [/^(y|yrs?|years?|j|jahre?|a|ans?|años?|anni|年|년)$/i, 1],
]
export const MAX_TERM_YEARS = 100

/** Parses a term such as "3M", "10 Yr", "O/N" or FRED's "DGS3MO", and returns it in years. */
export function readTerm(label: string): number | undefined {
  if (/^(o\/?n|overnight)$/i.test(label)) return 1 / 365
  const [, count, unit] =
    /^(\d{1,4}(?:[.,]\d+)?)[ -]?(\p{L}+)\.?$/u.exec(label.replace(/^DGS(\d+)$/, '$1Y').replace(/^DGS/, '')) ?? []
  const perYear = TERM_UNITS.find(([pattern]) => pattern.test(unit ?? ''))?.[1]
  return perYear && Number(count.replace(',', '.')) / perYear
}

const isNumeric = (text = '') => looksLikeNumber(withoutPercent(text))

/**
 * Recognises a curve by terms across the header, terms down a named column, or two unnamed columns with terms in the
 * first.
 */
export function looksLikeCurve(grid: Grid): boolean {
  const header = findHeader(grid)
  const isTerm = (text: string) =>
    readTerm(text) !== undefined ||
    (readNumber(text, 'point') ?? readNumber(text, 'comma') ?? Infinity) <= MAX_TERM_YEARS
  const numericLines = grid.head.filter(({ cells }) => isNumeric(cells[1]))
  return (
    grid.head.some(({ cells }) => cells.filter(readTerm).length > 1) ||
    (indexOf(header, 'term', 'expiry') >= 0 && indexOf(header, 'rate', 'discount') >= 0) ||
    (numericLines.length > 1 && numericLines.every(({ cells }) => isTerm(cells[0]) && !cells.some(looksLikeDate)))
  )
}

/** One rate or discount factor as written. Its term is a label, a number of years or a date. */
type Entry = { line: number; date: string; term: string; cell: string; currency: string }

/** Returns every entry, and the title and heading text that may name the rates' convention and unit. */
export function entriesOf(grid: Grid): { entries: Entry[]; words: string } {
  const wide = findHeader(grid, readTerm)
  const isWide = wide.cells.filter(readTerm).length > 1
  const named = findHeader(grid)
  const isNamed = indexOf(named, 'term', 'expiry') >= 0 && indexOf(named, 'rate', 'discount') >= 0
  const header = isWide ? wide : named
  const first = grid.head.find(({ cells }) => isNumeric(cells[1]))?.line ?? Infinity
  const holds = (line: Line) => (isWide || isNamed ? isBelow(header, line) : line.line >= first)
  const dateColumn = isWide
    ? Math.max(indexOf(header, 'date'), readTerm(header.cells[0]) ? -1 : 0)
    : isNamed
      ? indexOf(header, 'date')
      : -1
  const termColumn = isNamed ? indexOf(header, 'term', 'expiry') : 0
  const columns = isWide
    ? range(header.cells.length).filter((column) => readTerm(header.cells[column]))
    : [isNamed ? indexOf(header, 'discount', 'rate') : 1]

  const entries: Entry[] = []
  grid.walk((one) => {
    const { line, cells } = one
    if (!holds(one) || !(cells.some(isNumeric) || looksLikeDate(cells[dateColumn] ?? ''))) return
    if (isOverlong(one, isWide || isNamed ? header.cells.length : 2))
      throw new LineError(`Line ${line} has more fields than a curve has columns.`)
    for (const column of columns) {
      const term = isWide ? header.cells[column] : (cells[termColumn] ?? '')
      entries.push({
        line,
        date: cells[dateColumn] ?? '',
        term,
        cell: cells[column] ?? '',
        currency: cells[indexOf(header, 'currency')] ?? '',
      })
    }
  })
  const above = grid.head.filter((line) => !holds(line))
  const words =
    isNamed && !isWide
      ? [...header.titles.flatMap(({ cells }) => cells), header.cells[columns[0]]]
      : above.flatMap(({ cells }) => cells)
  // Under a heading such as "Term (months)", a bare number is not in years.
  const termUnit = isNamed && !isWide && /day|month/i.exec(header.cells[termColumn])?.[0]
  if (termUnit) for (const entry of entries) if (isNumeric(entry.term)) entry.term += termUnit
  return { entries, words: words.join(' ') }
}
