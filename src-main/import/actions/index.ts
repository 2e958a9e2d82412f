import type { Warning } from '../../../src-engine/base/warnings.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { ActionSeries, Reading } from '../../domain/import.ts'
import { splitSchema } from '../../domain/splits.ts'
import { currencyBeside, currencyInTitle, readCurrency, splitUnit, unitFactor } from '../cells/currencies.ts'
import { dateParser, looksLikeDate } from '../cells/dates.ts'
import { decimalMarkOf, isErrorCell, isMissing, readNumber, type Decimal } from '../cells/numbers.ts'
import { readSplitRatio, unrounded } from '../cells/ratios.ts'
import { Findings } from '../findings.ts'
import { noteErrorCells, refusalWith } from '../formats/error-cells.ts'
import { isOverlong, type Grid } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import { findListColumns, listedKind, type ListColumns, type ListKind } from './columns.ts'

export interface ActionFile {
  kind: ListKind
  series: ActionSeries[]
  warnings: Warning[]
}

/** One line of a list, as text by column. */
type Entry = Record<Exclude<keyof ListColumns, 'header'>, string> & { line: number }

/** Dividends are announced up to this many years ahead. */
const YEARS_AHEAD = 3

function entriesOf(grid: Grid, { header, ...at }: ListColumns, findings: Findings): Entry[] {
  const entries: Entry[] = []
  grid.walk((one) => {
    const { line, cells } = one
    if (line <= header.line || cells[at.date] === header.cells[at.date]) return
    if (isOverlong(one, header.cells.length))
      throw new LineError(`Line ${line} has more fields than the header has names.`)
    noteErrorCells(one, Object.values(at), findings)
    const hasError = (column: number) => isErrorCell(cells[column] ?? '')
    if ([at.date, at.symbol, at.newShares, at.oldShares].some(hasError)) return
    const texts = Object.entries(at).map(([role, column]) => [role, hasError(column) ? '' : (cells[column] ?? '')])
    const entry: Entry = { line, ...Object.fromEntries(texts) }
    const isRemark = cells.filter(Boolean).length === 1 && !looksLikeDate(entry.date)
    if (!isRemark && /\d/.test(entry.date)) entries.push(entry)
    else findings.note('skipped-undated-lines', 'Left out lines with no ex-date', `line ${line}`)
  })
  return entries
}

function ratioOf({ line, split, newShares, oldShares }: Entry, decimal: Decimal): number | undefined {
  const text = newShares ? `${newShares}:${oldShares}` : split
  const ratio = isMissing(text) ? 0 : readSplitRatio(text, decimal)
  if (ratio === 0 || ratio === 1) return undefined
  if (!splitSchema.shape.ratio.safeParse(ratio).success)
    throw new LineError(`Line ${line}: "${text}" is not a split's ratio, such as 4:1 or 1-for-8.`)
  return unrounded(ratio!)
}

/** Moves the figure of a line that calls itself a split out of the dividends' column, which some lists share. */
function sorted(entry: Entry): Entry {
  if (entry.split || !/split/i.test(`${entry.type} ${entry.dividend}`))
    return { ...entry, dividend: entry.dividend.replace(/\s*dividend$/i, '') }
  // Lists with one column for both write a 4:1 split as 4 or as 0.25.
  if (!/[:/]|for/i.test(entry.dividend))
    throw new LineError(`Line ${entry.line}: write the split "${entry.dividend}" as new shares for old, such as 4:1.`)
  return { ...entry, split: entry.dividend, dividend: '' }
}

function addDividend(series: ActionSeries, entry: Entry, exDate: string, paid: number, currency?: string): void {
  series.currency ??= currency
  const factor = currency ? unitFactor(currency, series.currency!) : 1
  if (!factor)
    throw new LineError(
      `Line ${entry.line} has a dividend in ${currency}, and an earlier line one in ${series.currency}.`,
    )
  const sameDay = series.dividends.find((one) => one.exDate === exDate)
  const amount = toFigures(paid * factor + (sameDay?.amount ?? 0), 15)
  if (sameDay) sameDay.amount = amount
  else series.dividends.push({ exDate, amount })
}

/** Reads a list of dividends, of splits or of both. A list with no column of symbols is named after its file. */
export function readActions(grid: Grid, reading: Reading, fileName: string): ActionFile {
  const columns = findListColumns(
    grid,
    (reading.kind as ListKind | undefined) ?? listedKind(grid, fileName) ?? 'dividends',
  )
  const { header } = columns
  const findings = new Findings()
  const entries = entriesOf(grid, columns, findings).map(sorted)
  const column = (role: 'date' | 'dividend' | 'split') => ({
    texts: entries.map((entry) => entry[role]),
    lines: entries.map(({ line }) => line),
  })
  const decimal =
    reading.decimal ??
    decimalMarkOf(
      [column('dividend'), column('split')],
      grid.delimiter,
      grid.sample.filter(({ line }) => line > header.line),
    )
  const parseDate = dateParser([column('date')], { ...reading, yearsAhead: YEARS_AHEAD })
  const titled =
    splitUnit(header.cells[columns.dividend] ?? '').currency ??
    header.titles.map(({ cells }) => currencyInTitle(cells)).find(Boolean)
  const ownName =
    fileName.replace(
      /[\s_-]*\b(?:dividends?|divs?|splits?|actions)\b.*|[_-](?:dividends?|divs?|splits?|actions).*/i,
      '',
    ) || fileName

  const all = new Map<string, ActionSeries>()
  const seen = new Set<string>()
  for (const entry of entries) {
    const { line, date, dividend, symbol, type } = entry
    const note = (code: string, message: string) => findings.note(code, message, `line ${line}`)
    const [exDate, name] = [parseDate(date), symbol || ownName]
    if (!exDate) throw new LineError(`Line ${line}: "${date}" is not a date.`)
    const [amount, ratio] = [isMissing(dividend) ? 0 : readNumber(dividend, decimal), ratioOf(entry, decimal)]
    if (amount === undefined || amount < 0)
      throw new LineError(`Line ${line}: the dividend "${dividend}" is not an amount of 0 or more.`)
    const key = [name, exDate, amount, ratio, type].join()
    if (seen.has(key)) note('skipped-repeated-lines', 'Left out repeated lines')
    else if (amount && /stock|scrip|share|spin/i.test(type))
      note('skipped-stock-dividends', 'Left out dividends that are not paid in cash')
    else if (amount || ratio) {
      const series = all.get(name) ?? all.set(name, { name, dividends: [], splits: [] }).get(name)!
      if (amount && series.dividends.some((one) => one.exDate === exDate))
        note('summed-dividends', 'Added together the dividends of one ex-date')
      const currency = reading.currency ?? currencyBeside(dividend) ?? readCurrency(entry.currency) ?? titled
      if (amount) addDividend(series, entry, exDate, amount, currency)
      if (ratio && series.splits.some((one) => one.exDate === exDate))
        throw new LineError(`Line ${line} gives a second split of ${name} on ${exDate}.`)
      if (ratio) series.splits.push({ exDate, ratio })
    } else if (isMissing(dividend) && isMissing(entry.split))
      note('skipped-missing-amounts', 'Left out dates with no figure')
    seen.add(key)
  }

  const series = [...all.values()]
  if (series.length === 0) throw refusalWith(findings, 'The file has no dividend and no split.')
  for (const list of series.flatMap(({ dividends, splits }) => [dividends, splits]))
    list.sort((a, b) => a.exDate.localeCompare(b.exDate))
  const kind = series.some(({ dividends }) => dividends.length > 0) ? 'dividends' : 'splits'
  return { kind, series, warnings: findings.warnings }
}
