import { InputError } from '../../../src-engine/base/input.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { RateBasis, Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import { dateParser, looksLikeDate } from '../cells/dates.ts'
import { decimalMarkOf, fromPercent, isMissing, readNumber, withoutPercent } from '../cells/numbers.ts'
import { Findings } from '../findings.ts'
import type { Grid } from '../grid.ts'
import { entriesOf, LONGEST_YEARS, readTerm } from './entries.ts'

export interface CurveFile {
  kind: 'curve'
  /** The lines read. */
  rows: number
  /** Oldest first, each as [years, decimal rate or factor] by term. A file with no dates has one, dated null. */
  curves: { date: string | null; points: [number, number][] }[]
  rates: RateBasis | null
  warnings: string[]
}

/** A "discount curve" or a "discount rate" may be given in yields, so neither names a basis. */
function basisNamedIn(words: string): RateBasis | null {
  if (/discount(?!(ing)?[\W_]*(curve|rate|yield))|\bdf\b|faktor|factor/i.test(words)) return 'discount'
  if (/\bpar\b|\bDGS\d/i.test(words)) return 'par'
  return /\bzero|\bspot/i.test(words) ? 'zero' : null
}

/** No rate that a desk discounts at is this high, so a larger figure is in percent. */
const HIGHEST_DECIMAL = 0.3

/** The unit of yields that carry no mark, if their size leaves no doubt. */
function unitShownBy(curves: CurveFile['curves'], rates: RateBasis | null): 'percent' {
  const values = curves.flatMap(({ points }) => points.map(([, value]) => value))
  const [[shortest, first]] = curves.at(-1)!.points
  const mayBeFactors = shortest <= 1 && Math.abs(first - 1) < 0.1 && values.every((value) => value > 0 && value < 1.1)
  if (!rates && mayBeFactors) {
    const doubt = `Figures such as ${first} could be discount factors or yields in percent.`
    throw new Ambiguity('rates', ['discount', 'par', 'zero'], doubt)
  }
  if (values.some((value) => Math.abs(value) > HIGHEST_DECIMAL)) return 'percent'
  const doubt = `A rate such as ${first} could be ${toFigures(100 * first, 12)}% or ${first}%.`
  throw new Ambiguity('unit', ['decimal', 'percent'], doubt)
}

/** Reads yield or discount curves. Whether yields are par or zero may be left open, as only an import needs to know. */
export function readCurves(grid: Grid, reading: Reading): CurveFile {
  const { entries: all, words } = entriesOf(grid)
  const entries = all.filter(({ figure }) => !isMissing(figure))
  const [lines, filled] = [all, entries].map((some) => new Set(some.map(({ line }) => line)))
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
  for (const line of lines) if (!filled.has(line)) findings.note('Left out lines with no rate', `line ${line}`)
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
  const rates = reading.rates ?? basisNamedIn(words)
  const marked = /%|percent|prozent/i.test(words) || entries.some(({ figure }) => figure !== withoutPercent(figure))
  const unit = rates === 'discount' ? 'decimal' : (reading.unit ?? (marked ? 'percent' : unitShownBy(written, rates)))
  const scale = unit === 'percent' ? fromPercent : (value: number) => value
  const curves = written.map(({ date, points }) => ({
    date,
    points: points.map(([years, value]): [number, number] => [years, scale(value)]),
  }))
  return { kind: 'curve', rows: lines.size, curves, rates, warnings: findings.warnings }
}
