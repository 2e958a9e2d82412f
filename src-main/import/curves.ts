import { InputError } from '../../src-engine/input.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { daysBetween } from '../api/dates.ts'
import type { RateBasis, Reading } from '../api/import.ts'
import { Ambiguity } from './ambiguity.ts'
import { dateParser, looksLikeDate } from './cells/dates.ts'
import { decimalMarkOf, fromPercent, isMissing, looksLikeNumber, readNumber, withoutPercent } from './cells/numbers.ts'
import { Findings } from './findings.ts'
import { isOverlong, type Grid, type Line } from './grid.ts'
import { findHeader, indexOf, isBelow } from './header.ts'

export interface CurveFile {
  kind: 'curve'
  /** Oldest first, each as [years, decimal rate or factor] by term. A file with no dates has one, dated null. */
  curves: { date: string | null; points: [number, number][] }[]
  rates: RateBasis | null
  warnings: string[]
}

const TERM_UNITS: [RegExp, number][] = [
  [/^(d|days?|tage?|jours?|日)$/i, 365],
  [/^(w|wks?|weeks?|wochen?|週|周)$/i, 365 / 7],
  [/^(m|mos?|mths?|months?|monate?|mois|mes|meses|mesi|ヶ月|か月|个月|月|개월)$/i, 12],
  [/^(y|yrs?|years?|j|jahre?|a|ans?|años?|anni|年|년)$/i, 1],
]
const LONGEST_YEARS = 100

/** In years, from "3M", "10 Yr", "O/N" or FRED's "DGS3MO". */
export function readTerm(label: string): number | undefined {
  if (/^(o\/?n|overnight)$/i.test(label)) return 1 / 365
  const [, count, unit] =
    /^(\d{1,4}(?:[.,]\d+)?)[ -]?(\p{L}+)\.?$/u.exec(label.replace(/^DGS(\d+)$/, '$1Y').replace(/^DGS/, '')) ?? []
  const perYear = TERM_UNITS.find(([pattern]) => pattern.test(unit ?? ''))?.[1]
  return perYear && Number(count.replace(',', '.')) / perYear
}

const isFigure = (text = '') => looksLikeNumber(withoutPercent(text))

/** Terms across a heading, terms down a named column, or two bare columns that start with terms. */
export function looksLikeCurve(grid: Grid): boolean {
  const header = findHeader(grid)
  const isTerm = (text: string) =>
    readTerm(text) !== undefined ||
    (readNumber(text, 'point') ?? readNumber(text, 'comma') ?? Infinity) <= LONGEST_YEARS
  const figures = grid.head.filter(({ cells }) => isFigure(cells[1]))
  return (
    grid.head.some(({ cells }) => cells.filter(readTerm).length > 1) ||
    (indexOf(header, 'term', 'expiry') >= 0 && indexOf(header, 'rate', 'discount') >= 0) ||
    (figures.length > 1 && figures.every(({ cells }) => isTerm(cells[0]) && !cells.some(looksLikeDate)))
  )
}

/** One figure as written. Its term is a label, a number of years or a date. */
type Entry = { line: number; date: string; term: string; figure: string }

/** Every figure, and the words that may say what they are. */
function entriesOf(grid: Grid): { entries: Entry[]; words: string } {
  const wide = findHeader(grid, readTerm)
  const isWide = wide.cells.filter(readTerm).length > 1
  const named = findHeader(grid)
  const isNamed = indexOf(named, 'term', 'expiry') >= 0 && indexOf(named, 'rate', 'discount') >= 0
  const header = isWide ? wide : named
  const first = grid.head.find(({ cells }) => isFigure(cells[1]))?.line ?? Infinity
  const holds = (line: Line) => (isWide || isNamed ? isBelow(header, line) : line.line >= first)
  const dateColumn = isWide
    ? header.cells.findIndex((label) => !readTerm(label))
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
    if (!holds(one) || !cells.some(isFigure)) return
    if (isOverlong(one, isWide || isNamed ? header.cells.length : 2))
      throw new InputError(`Line ${line} has more fields than a curve has columns.`)
    for (const column of columns) {
      const term = isWide ? header.cells[column] : (cells[termColumn] ?? '')
      entries.push({ line, date: cells[dateColumn] ?? '', term, figure: cells[column] ?? '' })
    }
  })
  const above = grid.head.filter((line) => !holds(line))
  const words =
    isNamed && !isWide
      ? [...header.titles.flatMap(({ cells }) => cells), header.cells[columns[0]]]
      : above.flatMap(({ cells }) => cells)
  const inDays = isNamed && !isWide && /day|month/i.exec(header.cells[termColumn])?.[0]
  for (const entry of inDays ? entries : []) if (isFigure(entry.term)) entry.term += inDays
  return { entries: entries.filter(({ figure }) => !isMissing(figure)), words: words.join(' ') }
}

function basisNamedIn(words: string): RateBasis | null {
  if (/discount|\bdf\b|faktor|factor/i.test(words)) return 'discount'
  if (/\bpar\b|\bDGS\d/i.test(words)) return 'par'
  return /\bzero|\bspot/i.test(words) ? 'zero' : null
}

/** No rate that a desk discounts at is this high, so a larger figure is in percent. */
const HIGHEST_DECIMAL = 0.3

/** Reads yield or discount curves. Whether yields are par or zero may be left open, as only an import needs to know. */
export function readCurves(grid: Grid, reading: Reading): CurveFile {
  const { entries, words } = entriesOf(grid)
  if (entries.length === 0) throw new InputError('It has no rate beside a term.')
  const column = (field: 'date' | 'term' | 'figure') => ({
    texts: entries.map((entry) => entry[field]),
    lines: entries.map(({ line }) => line),
  })
  const decimal = reading.decimal ?? decimalMarkOf([column('figure'), column('term')], grid.delimiter)
  const dates = new Map(
    entries.flatMap(({ date, term, line }) => [
      [date, line],
      [term, line],
    ]),
  )
  const parseDate = dateParser([{ texts: [...dates.keys()], lines: [...dates.values()] }], {
    ...reading,
    yearsAhead: entries.some(({ term }) => looksLikeDate(term)) ? 60 : 0,
  })
  const dateOf = new Map([...dates.keys()].map((text) => [text, parseDate(text)]))
  const isDated = entries.some(({ date }) => dateOf.get(date))

  const findings = new Findings()
  const byDate = new Map<string | null, Map<number, number>>()
  for (const { line, date: written, term, figure } of entries) {
    const date = isDated ? dateOf.get(written) : (reading.date ?? null)
    if (date === undefined) throw new InputError(`Line ${line}: "${written}" is not a date.`)
    const maturity = dateOf.get(term)
    if (maturity && !date)
      throw new Ambiguity('date', [], 'The terms are dates, and the file does not say from which day they count.')
    const years = maturity ? daysBetween(date!, maturity) / 365 : (readTerm(term) ?? readNumber(term, decimal))
    if (years === undefined || years < 0 || years > LONGEST_YEARS)
      throw new InputError(`Line ${line}: "${term}" is not a term from 0 to ${LONGEST_YEARS} years.`)
    const value = readNumber(withoutPercent(figure), decimal)
    if (value === undefined) throw new InputError(`Line ${line}: the rate "${figure}" is not a number.`)
    const points = byDate.get(date) ?? byDate.set(date, new Map()).get(date)!
    if (points.get(years) === value) findings.note('Left out repeated rates', `line ${line}`)
    else if (points.has(years)) throw new InputError(`Line ${line} gives a second rate for the term ${term}.`)
    points.set(years, value)
  }

  const written = [...byDate.keys()]
    .sort()
    .map((date) => ({ date, points: [...byDate.get(date)!].sort(([a], [b]) => a - b) }))
  const values = written.flatMap(({ points }) => points.map(([, value]) => value))
  const marked = /%|percent|prozent/i.test(words) || entries.some(({ figure }) => figure !== withoutPercent(figure))
  const rates = reading.rates ?? basisNamedIn(words)
  const [[shortest, first]] = written.at(-1)!.points
  if (
    !rates &&
    !marked &&
    !reading.unit &&
    shortest <= 1 &&
    Math.abs(first - 1) < 0.1 &&
    values.every((value) => value > 0 && value < 1.1)
  ) {
    throw new Ambiguity(
      'rates',
      ['discount', 'par', 'zero'],
      `Figures such as ${first} could be discount factors or yields in percent.`,
    )
  }
  const unit =
    rates === 'discount'
      ? 'decimal'
      : (reading.unit ?? (marked || values.some((value) => Math.abs(value) > HIGHEST_DECIMAL) ? 'percent' : undefined))
  if (!unit)
    throw new Ambiguity(
      'unit',
      ['decimal', 'percent'],
      `A rate such as ${first} could be ${Number((100 * first).toPrecision(12))}% or ${first}%.`,
    )
  const scale = unit === 'percent' ? fromPercent : (value: number) => value
  const curves = written.map(({ date, points }) => ({
    date,
    points: points.map(([years, value]): [number, number] => [years, scale(value)]),
  }))
  return { kind: 'curve', curves, rates, warnings: findings.warnings }
}
