import { InputError } from '../../../src-engine/base/input.ts'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { RateBasis, Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import { currencyMentioned, readCurrency } from '../cells/currencies.ts'
import { dateParser, looksLikeDate } from '../cells/dates.ts'
import { decimalMarkOf, fromPercent, isMissing, readNumber, withoutPercent } from '../cells/numbers.ts'
import { Findings } from '../findings.ts'
import type { Grid } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import { entriesOf, MAX_TERM_YEARS, readTerm } from './entries.ts'

export interface CurveFile {
  kind: 'curve'
  /** The number of lines read. */
  rows: number
  /** Oldest first, each as [years, decimal rate or factor] by term. A file with no dates has one, dated null. */
  curves: { date: string | null; points: [number, number][] }[]
  rates: RateBasis | null
  /** The currency that the user gives, or else the one that the file names. */
  currency: string | null
  warnings: Warning[]
}

/** A "discount curve" or a "discount rate" may be given in yields, so neither names a basis. */
function basisNamedIn(words: string): RateBasis | null {
  if (/discount(?!(ing)?[\W_]*(curve|rate|yield))|\bdf\b|faktor|factor/i.test(words)) return 'discount'
  if (/\bpar\b|\bDGS\d/i.test(words)) return 'par'
  return /\bzero|\bspot/i.test(words) ? 'zero' : null
}

/** No realistic discount rate is this high as a decimal, so a larger value must be in percent. */
const MAX_DECIMAL_RATE = 0.3

/**
 * Infers the unit of rates that have no percent sign from their size. Throws an `Ambiguity` if their size does not
 * settle it.
 */
function inferUnit(curves: CurveFile['curves'], rates: RateBasis | null): 'percent' {
  const values = curves.flatMap(({ points }) => points.map(([, value]) => value))
  const [[shortest, first]] = curves.at(-1)!.points
  const mayBeFactors = shortest <= 1 && Math.abs(first - 1) < 0.1 && values.every((value) => value > 0 && value < 1.1)
  if (!rates && mayBeFactors) {
    const message = `Values such as ${first} could be discount factors or yields in percent.`
    throw new Ambiguity('rates', ['discount', 'par', 'zero'], message)
  }
  if (values.some((value) => Math.abs(value) > MAX_DECIMAL_RATE)) return 'percent'
  const message = `A rate such as ${first} could be ${toFigures(100 * first, 12)}% or ${first}%.`
  throw new Ambiguity('unit', ['decimal', 'percent'], message)
}

/**
 * Reads yield or discount curves. `rates` is null if the file does not say par or zero: a preview does not need to
 * know.
 */
export function readCurves(grid: Grid, reading: Reading, fileName: string): CurveFile {
  const { entries: listed, words } = entriesOf(grid)
  const unknown = listed.find(({ currency }) => !isMissing(currency) && !readCurrency(currency))
  if (unknown) throw new LineError(`Line ${unknown.line}: "${unknown.currency}" is not a currency’s code.`)
  const stated = [...new Set(listed.flatMap(({ currency }) => readCurrency(currency) ?? []))]
  if (stated.length > 1 && !reading.currency)
    throw new Ambiguity('currency', stated, 'The file has curves in several currencies, and an import takes one.')
  const currency =
    reading.currency ?? stated[0] ?? currencyMentioned(`${words} ${fileName.replaceAll('_', ' ')}`) ?? null
  if (stated.length > 0 && !stated.includes(currency!))
    throw new InputError(`The file has no curve in ${currency}, only in ${stated.join(', ')}.`)
  const all = listed.filter((entry) => (readCurrency(entry.currency) ?? currency) === currency)
  const entries = all.filter(({ cell }) => !isMissing(cell))
  const [lines, filled] = [all, entries].map((some) => new Set(some.map(({ line }) => line)))
  if (entries.length === 0) throw new InputError('The file has no rate next to a term.')
  const column = (field: 'date' | 'term' | 'cell') => ({
    texts: entries.map((entry) => entry[field]),
    lines: entries.map(({ line }) => line),
  })
  const decimal = reading.decimal ?? decimalMarkOf([column('cell'), column('term')], grid.delimiter)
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
  for (const line of lines)
    if (!filled.has(line)) findings.note('skipped-missing-rates', 'Left out lines with no rate', `line ${line}`)
  const byDate = new Map<string | null, Map<number, number>>()
  for (const { line, date: written, term, cell } of entries) {
    const date = isDated ? dateOf.get(written) : (reading.date ?? null)
    if (date === undefined) throw new LineError(`Line ${line}: "${written}" is not a date.`)
    const maturity = dateOf.get(term)
    if (maturity && !date)
      throw new Ambiguity('date', [], 'The terms are dates, and the file does not say from which day they count.')
    const years = maturity ? daysBetween(date!, maturity) / 365 : (readTerm(term) ?? readNumber(term, decimal))
    if (years === undefined || years < 0 || years > MAX_TERM_YEARS)
      throw new LineError(`Line ${line}: "${term}" is not a term from 0 to ${MAX_TERM_YEARS} years.`)
    const value = readNumber(withoutPercent(cell), decimal)
    if (value === undefined) throw new LineError(`Line ${line}: the rate "${cell}" is not a number.`)
    const points = byDate.get(date) ?? byDate.set(date, new Map()).get(date)!
    if (points.get(years) === value) findings.note('skipped-repeated-rates', 'Left out repeated rates', `line ${line}`)
    else if (points.has(years)) throw new LineError(`Line ${line} gives a second rate for the term ${term}.`)
    points.set(years, value)
  }

  const written = [...byDate.keys()]
    .sort()
    .map((date) => ({ date, points: [...byDate.get(date)!].sort(([a], [b]) => a - b) }))
  const rates = reading.rates ?? basisNamedIn(words)
  const marked = /%|percent|prozent/i.test(words) || entries.some(({ cell }) => cell !== withoutPercent(cell))
  const unit = rates === 'discount' ? 'decimal' : (reading.unit ?? (marked ? 'percent' : inferUnit(written, rates)))
  const scale = unit === 'percent' ? fromPercent : (value: number) => value
  const curves = written.map(({ date, points }) => ({
    date,
    points: points.map(([years, value]): [number, number] => [years, scale(value)]),
  }))
  return { kind: 'curve', rows: lines.size, curves, rates, currency, warnings: findings.warnings }
}
