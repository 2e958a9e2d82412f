import { range } from '../../../src-engine/numerics/arrays.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { plain } from '../cells/headings.ts'
import { isErrorCell, isMissing, looksLikeNumber, readNumber } from '../cells/numbers.ts'
import type { Findings } from '../findings.ts'
import { noteErrorCells } from '../formats/error-cells.ts'
import { isOverlong, type Grid, type Line } from '../grid/grid.ts'
import { findHeader, indexOf, isBelow } from '../grid/header.ts'
import { LineError } from '../line-error.ts'
import { asideOf } from './asides.ts'
import { readUnit, splitRate, type RateUnit } from './units.ts'

const TERM_UNITS: [RegExp, number][] = [
  [/^(d|days?|tage?|jours?|日)$/i, 365],
  [/^(w|wks?|weeks?|wochen?|週|周)$/i, 365 / 7],
  [/^(m|mos?|mths?|months?|monate?|mois|mes|meses|mesi|ヶ月|か月|个月|月|개월)$/i, 12],
  [/^(y|yrs?|years?|j|jahre?|a|ans?|años?|anni|年|년)$/i, 1],
]
export const MAX_TERM_YEARS = 100

/** Parses a term such as "3M", "10 Yr", "O/N", FRED's "DGS3MO" or the Federal Reserve's "RIFLGFCY10_N.B", and returns it in years. */
export function readTerm(label: string): number | undefined {
  if (/^(o\/?n|overnight)$/i.test(label)) return 1 / 365
  const term = label
    .replace(/^RIFLGFC([MY])(\d\d)_N\.\w+$/, '$2$1')
    .replace(/^DGS(\d+)$/, '$1Y')
    .replace(/^DGS/, '')
  const [, count, unit] = /^(\d{1,4}(?:[.,]\d+)?)[ -]?(\p{L}+)\.?$/u.exec(term) ?? []
  const perYear = TERM_UNITS.find(([pattern]) => pattern.test(unit ?? ''))?.[1]
  return perYear && Number(count.replace(',', '.')) / perYear
}

const isNumeric = (text = '') => looksLikeNumber(splitRate(text).figure)
/** Whether a cell is a number, or an error that stands where one would. */
const isFigure = (text = '') => isNumeric(text) || isErrorCell(text)

const isOne = (text: string) => isMissing(text) || /^(1([.,]0+)?|one|eins|units?)$/i.test(text)

/**
 * Recognises a curve by terms across the header, terms down a named column, or two unnamed columns with terms in the
 * first.
 */
export function looksLikeCurve(grid: Grid): boolean {
  const header = findHeader(grid)
  const isTerm = (text: string) =>
    readTerm(text) !== undefined ||
    (readNumber(text, 'point') ?? readNumber(text, 'comma') ?? Infinity) <= MAX_TERM_YEARS
  const numericLines = grid.head.filter((line) => isFigure(line.cells[1]) && !asideOf(line))
  return (
    grid.head.some(({ cells }) => cells.filter(readTerm).length > 1) ||
    (indexOf(header, 'term', 'expiry') >= 0 && indexOf(header, 'rate', 'discount') >= 0) ||
    (numericLines.length > 1 && numericLines.every(({ cells }) => isTerm(cells[0]) && !cells.some(looksLikeDate)))
  )
}

/** One rate or discount factor as written. Its term is a label, a number of years or a date. */
export interface Entry {
  line: number
  date: string
  term: string
  cell: string
  currency: string
  /** The unit that a row or a column of units gives it. */
  unit?: RateUnit
}

export interface Entries {
  entries: Entry[]
  /** The title and heading text that may name the rates' convention and unit. */
  words: string
  /** A row that gives the rates a multiplier other than 1. */
  scaledOn?: number
}

/** Returns every entry. The rows and cells that it leaves out go to `findings`. */
export function entriesOf(grid: Grid, findings: Findings): Entries {
  const wide = findHeader(grid, readTerm)
  const isWide = wide.cells.filter(readTerm).length > 1
  const named = findHeader(grid)
  const isNamed = indexOf(named, 'term', 'expiry') >= 0 && indexOf(named, 'rate', 'discount') >= 0
  const header = isWide ? wide : named
  const first = grid.head.find((line) => isFigure(line.cells[1]) && !asideOf(line))?.line ?? Infinity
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

  const unitColumn = isWide || isNamed ? header.cells.findIndex((label) => /^units?$/.test(plain(label))) : -1
  const isPoint = ({ cells }: Line) =>
    (dateColumn < 0 || looksLikeDate(cells[dateColumn] ?? '') || isNumeric(cells[dateColumn])) &&
    (isWide ? cells.some(isFigure) : [readTerm, isNumeric, looksLikeDate].some((test) => test(cells[termColumn] ?? '')))

  const entries: Entry[] = []
  let units: string[] = []
  let scaledOn: number | undefined
  if (isWide) noteErrorCells(header, header.cells.keys(), findings)
  grid.walk((one) => {
    const { line, cells } = one
    const isHeader = (isWide || isNamed) && line >= header.line && !holds(one)
    const aside = isHeader || (holds(one) && isPoint(one)) ? undefined : asideOf(one)
    if (aside === 'units') units = cells
    if (
      aside === 'multiplier' &&
      !(holds(one) ? columns.map((column) => cells[column] ?? '') : cells.filter((cell) => isNumeric(cell))).every(
        isOne,
      )
    )
      scaledOn ??= line
    if (!holds(one)) return
    if (aside === 'summary')
      findings.note('skipped-summary-rows', 'Left out totals, averages and the like', `line ${line}`)
    const hasTerm = !isWide && readTerm(cells[termColumn] ?? '') !== undefined
    if (aside || !(hasTerm || cells.some(isFigure) || looksLikeDate(cells[dateColumn] ?? ''))) return
    if (isOverlong(one, isWide || isNamed ? header.cells.length : 2))
      throw new LineError(`Line ${line} has more fields than a curve has columns.`)
    const keys = isWide ? [dateColumn] : [dateColumn, termColumn]
    const currency = cells[indexOf(header, 'currency')] ?? ''
    const broken = [...keys.map((column) => cells[column] ?? ''), currency].find(isErrorCell)
    if (broken) throw new LineError(`Line ${line} has the error ${broken} in place of its date, term or currency.`)
    noteErrorCells(one, columns, findings)
    for (const column of columns) {
      const term = isWide ? header.cells[column] : (cells[termColumn] ?? '')
      const unit = readUnit(cells[unitColumn] ?? '')
      entries.push({ line, date: cells[dateColumn] ?? '', term, cell: cells[column] ?? '', currency, unit })
    }
  })
  // A row of units gives one for each column, or one for them all.
  const stated = new Set(units.flatMap((cell) => readUnit(cell) ?? []))
  const unitOf = columns.map(
    (column) => readUnit(units[column] ?? '') ?? (stated.size === 1 ? [...stated][0] : undefined),
  )
  entries.forEach((entry, i) => (entry.unit ??= unitOf[i % columns.length]))

  const above = grid.head.filter((line) => !holds(line))
  const words =
    isNamed && !isWide
      ? [...header.titles.flatMap(({ cells }) => cells), header.cells[columns[0]]]
      : above.flatMap(({ cells }) => cells)
  // Under a heading such as "Term (months)", a bare number is not in years.
  const termUnit =
    !isWide && /day|month/i.exec(`${isNamed ? header.cells[termColumn] : ''} ${units[termColumn] ?? ''}`)?.[0]
  if (termUnit) for (const entry of entries) if (isNumeric(entry.term)) entry.term += termUnit
  return { entries, words: words.join(' '), scaledOn }
}
