import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { RateBasis, Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import { currencyMentioned, readCurrency } from '../cells/currencies.ts'
import { dateParser, looksLikeDate } from '../cells/dates.ts'
import { decimalMarkOf, isMissing, lacksValue, readNumber } from '../cells/numbers.ts'
import { Findings } from '../findings.ts'
import { refusalWith } from '../formats/error-cells.ts'
import type { Grid } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import { entriesOf, MAX_TERM_YEARS, readTerm, type Entries } from './entries.ts'
import { asDecimal, inferUnit, mayBeDecimals, splitRate, unitNamedIn, unitQuestion, type RateUnit } from './units.ts'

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
  if (/\bpar\b|\bDGS\d|\bRIFLGFC/i.test(words)) return 'par'
  return /\bzero|\bspot/i.test(words) ? 'zero' : null
}

/** A rate as written. `sign` is the unit in its own cell, and `stated` that of its row or column. */
interface Rate {
  line: number
  value: number
  sign?: RateUnit
  stated?: RateUnit
}

type WrittenCurve = { date: string | null; points: [years: number, Rate][] }

/** The unit of the rates that neither their cell nor their column gives one. */
function defaultUnit(written: WrittenCurve[], rates: RateBasis | null, { words, scaledOn }: Entries): RateUnit {
  const all = written.flatMap(({ points }) => points.map(([, rate]) => rate))
  const unsigned = all.filter(({ sign }) => !sign)
  if (scaledOn && unsigned.length > 0)
    throw unitQuestion(unsigned[0].value, `Line ${scaledOn} gives a multiplier other than 1, which is not applied. `)
  const bare = unsigned.filter(({ stated }) => !stated)
  if (bare.length === 0) return 'percent'
  const values = bare.map(({ value }) => value)
  const percentages = all.filter(({ sign }) => sign === 'percent').map(({ value }) => value)
  // A workbook's cell that has lost its format shows 0.041 among others that show 4.3%.
  if (!mayBeDecimals(percentages) && mayBeDecimals(values) && values.some(Boolean))
    throw unitQuestion(values[0], `Line ${bare[0].line} has no percent sign, though others do. `)
  const [[shortest, { value }]] = written.at(-1)!.points
  return unitNamedIn(words) ?? (percentages.length > 0 ? 'percent' : inferUnit(values, [shortest, value], rates))
}

/**
 * Reads yield or discount curves. `rates` is null if the file does not say par or zero: a preview does not need to
 * know.
 */
export function readCurves(grid: Grid, reading: Reading, fileName: string): CurveFile {
  const findings = new Findings()
  const table = entriesOf(grid, findings)
  const { entries: listed, words } = table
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
  const entries = all.filter(({ cell }) => !lacksValue(cell))
  const [lines, filled] = [all, entries].map((some) => new Set(some.map(({ line }) => line)))
  if (entries.length === 0) throw refusalWith(findings, 'The file has no rate next to a term.')
  const column = (field: 'date' | 'term' | 'cell') => ({
    texts: entries.map((entry) => entry[field]),
    lines: entries.map(({ line }) => line),
  })
  const sample = grid.sample.filter(({ line }) => lines.has(line))
  const decimal = reading.decimal ?? decimalMarkOf([column('cell'), column('term')], grid.delimiter, sample)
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

  for (const line of lines)
    if (!filled.has(line)) findings.note('skipped-missing-rates', 'Left out lines with no rate', `line ${line}`)
  const byDate = new Map<string | null, Map<number, Rate>>()
  for (const { line, date: written, term, cell, unit } of entries) {
    const date = isDated ? dateOf.get(written) : (reading.date ?? null)
    if (date === undefined) throw new LineError(`Line ${line}: "${written}" is not a date.`)
    const maturity = dateOf.get(term)
    if (maturity && !date)
      throw new Ambiguity('date', [], 'The terms are dates, and the file does not say from which day they count.')
    const years = maturity ? daysBetween(date!, maturity) / 365 : (readTerm(term) ?? readNumber(term, decimal))
    if (years === undefined || years < 0 || years > MAX_TERM_YEARS)
      throw new LineError(`Line ${line}: "${term}" is not a term from 0 to ${MAX_TERM_YEARS} years.`)
    const { figure, unit: sign } = splitRate(cell)
    const value = readNumber(figure, decimal)
    if (value === undefined) throw new LineError(`Line ${line}: the rate "${cell}" is not a number.`)
    const points = byDate.get(date) ?? byDate.set(date, new Map()).get(date)!
    if (points.get(years)?.value === value)
      findings.note('skipped-repeated-rates', 'Left out repeated rates', `line ${line}`)
    else if (points.has(years)) throw new LineError(`Line ${line} gives a second rate for the term ${term}.`)
    points.set(years, { line, value, sign, stated: unit })
  }

  const written = [...byDate.keys()]
    .sort()
    .map((date) => ({ date, points: [...byDate.get(date)!].sort(([a], [b]) => a - b) }))
  const rates = reading.rates ?? basisNamedIn(words)
  const given = rates === 'discount' ? 'decimal' : reading.unit
  const unit = given ?? defaultUnit(written, rates, table)
  const curves = written.map(({ date, points }) => ({
    date,
    points: points.map(([years, { value, sign, stated }]): [number, number] => [
      years,
      asDecimal(value, sign ?? given ?? stated ?? unit),
    ]),
  }))
  const read = written.flatMap(({ points }) => points.map(([, rate]) => rate))
  const isByTitle = !given && unit === 'percent' && read.every(({ sign, stated }) => !sign && !stated)
  const doubt = warningIf(
    isByTitle && mayBeDecimals(read.map(({ value }) => value)),
    'small-percentages',
    `The file says that its rates are in percent, so ${read[0].value} is read as ${read[0].value}%. If they are decimals, give that unit.`,
  )
  return { kind: 'curve', rows: lines.size, curves, rates, currency, warnings: [...findings.warnings, ...doubt] }
}
