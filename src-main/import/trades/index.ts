import { InputError } from '../../../src-engine/base/input.ts'
import type { Warning } from '../../../src-engine/base/warnings.ts'
import type { ColumnChoice, Mapping, Reading, TradeLine } from '../../domain/import.ts'
import { unitsSold } from '../../domain/position.ts'
import { isRainbow, titleOf } from '../../domain/trade-names.ts'
import { describeTerms } from '../../domain/trade.ts'
import { Ambiguity } from '../ambiguity.ts'
import { dateParser } from '../cells/dates.ts'
import { decimalMarkOf } from '../cells/numbers.ts'
import { Findings } from '../findings.ts'
import { isOverlong, type Grid } from '../grid/grid.ts'
import { isBelow, type Header } from '../grid/header.ts'
import { LineError } from '../line-error.ts'
import { readEntry, UNDATED, type Entry } from './entry.ts'
import { mapColumns, signatureOf, TradeFileError, tradeHeader, UnmappedFieldError } from './mapping.ts'
import { multiplierQuestion, withGivenMultipliers } from './multipliers.ts'
import { Row } from './row.ts'

export interface TradeFile extends ColumnChoice {
  kind: 'trades'
  entries: Entry[]
  warnings: Warning[]
}

/** The column mappings that a book has saved, keyed by the signature of their headings. */
export type SavedMappings = Record<string, Mapping>

const TEXT_FIELDS = [
  'reference',
  'symbol',
  'underlyings',
  'counterparty',
  'note',
  'tradeDate',
  'expiry',
  'bookedAs',
  'exercisedOn',
  'settlement',
  'settlesOn',
  'listedRoot',
]
const YEARS_AHEAD = 40
const MAX_LINES = 100_000

function readEntries(grid: Grid, header: Header, map: Mapping, reading: Reading, findings: Findings): Entry[] {
  if (!map.quantity) throw new UnmappedFieldError('No column is mapped to the quantity.')
  if (!map.symbol && !map.underlyings)
    throw new UnmappedFieldError('No column is mapped to the symbol or the underlying.')
  const indices = new Map(
    Object.entries(map).map(([field, heading]) => [field, heading ? header.cells.indexOf(heading) : -1]),
  )
  const indexOf = (field: string) => indices.get(field) ?? -1
  const { lines, columnAt } = grid.take([-1, ...indices.values()], (line) => {
    if (!isBelow(header, line)) return false
    if (isOverlong(line, header.cells.length))
      throw new LineError(`Line ${line.line} has more fields than the header has names.`)
    const [first, ...others] = line.cells.filter(Boolean)
    const isRemark =
      others.length === 0 ||
      (/^(total|sum)\b/i.test(first) && !line.cells[indexOf('expiry')] && !line.cells[indexOf('price')])
    if (isRemark) findings.note('skipped-non-trade-lines', 'Left out lines that hold no trade', `line ${line.line}`)
    return !isRemark
  })
  if (lines.length === 0) throw new InputError('The file has headings, but no trades.')
  if (lines.length > MAX_LINES) throw new InputError(`The file has more than ${MAX_LINES} trades.`)

  const column = (field: string) => columnAt(indexOf(field))
  const numericFields = Object.keys(map).filter((field) => !TEXT_FIELDS.includes(field))
  const decimal = reading.decimal ?? decimalMarkOf(numericFields.map(column), grid.delimiter)
  const parseDate = dateParser([column('tradeDate'), column('expiry'), column('exercisedOn')], {
    ...reading,
    yearsAhead: YEARS_AHEAD,
  })
  const seen = new Map<string, number[]>()
  return lines.map((line, i) => {
    const row = new Row(line, (field) => column(field).textAt(i), decimal, parseDate)
    const entry = readEntry(row, reading, findings)
    const record = 'trade' in entry ? entry.trade : entry.hedge
    if (!record.reference) return entry
    const earlier = seen.get(record.reference) ?? []
    if (earlier.length > 0 && row.text('reference'))
      throw row.refusal('reference', `is also that of line ${earlier[0]}`)
    seen.set(record.reference, [...earlier, line])
    if (earlier.length > 0) record.reference += ` (${earlier.length + 1})`
    return entry
  })
}

/** Reads trades and hedge positions. One bad line rejects the whole file, so that a book is never partly imported. */
export function readTrades(grid: Grid, reading: Reading, remembered?: SavedMappings): TradeFile {
  const header = tradeHeader(grid)
  const headings = header.cells.filter(Boolean)
  const map = mapColumns(headings, remembered?.[signatureOf(headings)], reading.map)
  const findings = new Findings()
  try {
    const entries = withGivenMultipliers(readEntries(grid, header, map, reading, findings), reading)
    // A book may know a future's multiplier, so with a book the question waits until the import is planned.
    for (const entry of remembered ? [] : entries.filter(({ future, unsized }) => future && unsized)) {
      if ('trade' in entry) throw multiplierQuestion(entry, entries)
      findings.note(
        'future-without-multiplier',
        'Futures are shown in contracts, and an import will ask for their multipliers',
        `line ${entry.line}`,
      )
    }
    for (const heading of headings)
      if (!Object.values(map).includes(heading)) findings.note('unused-columns', 'Columns not used', heading)
    return { kind: 'trades', entries, headings, map, warnings: findings.warnings }
  } catch (error) {
    throw error instanceof InputError && !(error instanceof Ambiguity)
      ? new TradeFileError(error, { headings, map })
      : error
  }
}

export function summariseEntry(entry: Entry): TradeLine {
  const { line, assets: underlyings, currency = null, future, unsized } = entry
  const common = { line, underlyings, currency, ...(future && unsized && { inContracts: true as const }) }
  const dated = (date: string) => (date === UNDATED ? null : date)
  if ('hedge' in entry) {
    const { quantity, price, date } = entry.hedge
    const description = future ? 'Future' : 'Hedge'
    return {
      ...common,
      description,
      quantity,
      price,
      expiry: future?.expiry ?? null,
      right: null,
      strike: null,
      tradeDate: dated(date),
      settles: null,
    }
  }
  const { terms, tradedPrice: price, expiry, tradeDate, listing } = entry.trade
  const title = isRainbow(terms) ? titleOf(terms, underlyings) : describeTerms(terms)
  return {
    ...common,
    description: terms.settlement && terms.settlement !== 'foreign' ? `${title}, ${terms.settlement}` : title,
    quantity: -unitsSold(entry.trade),
    price,
    expiry,
    right: (terms.right as string | undefined) ?? null,
    strike: (terms.strike as number | undefined) ?? null,
    tradeDate: dated(tradeDate),
    settles: listing ? `${listing.delivery}, on the ${listing.settlesOn}` : null,
  }
}
