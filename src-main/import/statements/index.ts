// Reads a file of trades: Hurdle's own template, or a broker's statement of fills or of positions.
import { InputError } from '../../../src-engine/base/input.ts'
import type { ColumnChoice, Reading, Statement } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import { Findings } from '../findings.ts'
import { isOverlong } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import { recordOf, type Entry } from '../trades/entry.ts'
import { TradeFileError, type SavedMappings } from '../trades/mapping.ts'
import { multiplierQuestion, withGivenMultipliers } from '../trades/multipliers.ts'
import { ORE, THINKORSWIM } from './brokers.ts'
import { chooseTables, type ChosenTables } from './choose.ts'
import { contextOf } from './context.ts'
import { roundTrips, takeAdjustedRoots } from './corporate-actions.ts'
import { repeatedLines } from './detail.ts'
import { joinInstruments } from './interactive-brokers.ts'
import { readLine, type Lines } from './line.ts'
import { closingOf, isPosition, type Closing } from './positions.ts'
import { repair } from './repairs.ts'
import type { StatementFile } from './section.ts'
import { rowsOf, type Table } from './tables.ts'
import { joinThinkorswim } from './thinkorswim.ts'
import { accountInFileName } from './titles.ts'

export interface TradeFile extends ColumnChoice, Lines {
  kind: 'trades'
  statement: Statement
  /** Set if the file does not show whether it holds fills or positions, so that `statement` is only the likelier. */
  isUnclear: boolean
  broker?: string
  closing?: Closing
}

const MAX_LINES = 500_000

function readTable(table: Table, file: StatementFile, reading: Reading, findings: Findings, into: Lines): void {
  repair(table, file.broker)
  const rows = rowsOf(table, file, reading)
  const repeated = repeatedLines(
    rows.map(([, row]) => row),
    table.role,
  )
  const context = contextOf(
    file,
    table,
    reading,
    findings,
    rows.map(([, row]) => row),
  )
  const [first, descriptions] = [into.entries.length, new Map<Entry, string>()]
  for (const [line, row] of rows) {
    const outcome = repeated.has(row) ? { skipped: repeated.get(row)! } : readLine(line, row, context)
    if ('entry' in outcome) {
      into.entries.push(outcome.entry)
      if (outcome.entry.split || recordOf(outcome.entry).origin?.event === 'transfer')
        descriptions.set(outcome.entry, row.text('description'))
    } else {
      into.skipped.push({ line: line.line, reason: outcome.skipped })
      if (outcome.unmodelled) into.unmodelled.push(outcome.unmodelled)
    }
  }
  takeAdjustedRoots(into.entries.slice(first), descriptions)
}

/** A template's line updates the trade with its reference, so no two lines may share one. */
function checkReferences(entries: Entry[], given: boolean): void {
  const seen = new Map<string, number[]>()
  for (const entry of entries.filter(({ isBrokers }) => !isBrokers)) {
    const record = recordOf(entry)
    if (!record.reference) continue
    const earlier = seen.get(record.reference) ?? []
    if (earlier.length > 0 && given)
      throw new LineError(`Line ${entry.line}, Reference: is also that of line ${earlier[0]}.`)
    seen.set(record.reference, [...earlier, entry.line])
    if (earlier.length > 0) record.reference += ` (${earlier.length + 1})`
  }
}

function read(
  file: StatementFile,
  chosen: ChosenTables,
  reading: Reading,
  fileName: string,
  hasBook: boolean,
): Omit<TradeFile, keyof ColumnChoice> {
  const findings = new Findings()
  for (const { lines, headings, map, title } of chosen.tables.filter(chosen.isUsed)) {
    if (lines.length > 0 && !map.quantity)
      throw new LineError(`Line ${lines[0].line} is in the section “${title}”, which has no column of quantities.`)
    const overlong = lines.find((line) => !line.isSummary && isOverlong(line, headings.length))
    if (overlong) throw new LineError(`Line ${overlong.line} has more fields than the header has names.`)
  }
  joinInstruments(chosen.tables)
  const tables = file.broker === THINKORSWIM ? joinThinkorswim(chosen.tables, findings) : chosen.tables
  const used = tables.filter(chosen.isUsed)
  if (used.reduce((count, { lines }) => count + lines.length, 0) > MAX_LINES)
    throw new InputError(`The file has more than ${MAX_LINES} trades. Split it, and import each part.`)

  const account = reading.account ?? (file.broker && accountInFileName(fileName))
  const lines: Lines = {
    entries: [],
    warnings: [],
    unmodelled: [],
    skipped: file.remarks.map(({ line }) => ({ line, reason: 'A title or a remark' })),
  }
  for (const table of tables) {
    if (chosen.isUsed(table)) readTable(table, file, reading, findings, lines)
    else for (const { line } of table.lines) lines.skipped.push({ line, reason: chosen.reasonFor(table) })
  }
  if (account) for (const record of [...lines.entries.map(recordOf), ...lines.unmodelled]) record.account ??= account
  const returned = roundTrips(lines.entries)
  for (const { line } of returned) lines.skipped.push({ line, reason: 'Moves shares that come back on the same day' })
  lines.entries = lines.entries.filter((entry) => !returned.has(entry))
  checkReferences(lines.entries, Boolean(chosen.map.reference))
  const all = withGivenMultipliers(lines.entries, reading)
  lines.entries = all.filter((entry) => !isPosition(entry))
  const closing = file.broker === ORE ? undefined : closingOf(used, all, file, reading, lines)
  if (
    all.length + lines.unmodelled.length === 0 &&
    !file.broker &&
    !chosen.map.status &&
    !(closing && lines.skipped.length > 0 && !used[0].isUnclear)
  ) {
    const [first] = lines.skipped
    throw new InputError(`The file has headings, but no trades.${first ? ` Line ${first.line}: ${first.reason}.` : ''}`)
  }

  // A book may know a future's multiplier, so with a book the question waits until the import is planned.
  for (const entry of hasBook ? [] : all.filter(({ future, unsized }) => future && unsized)) {
    if ('trade' in entry) throw multiplierQuestion(entry, all)
    findings.note(
      'future-without-multiplier',
      'Futures are shown in contracts, and an import will ask for their multipliers',
      `line ${entry.line}`,
    )
  }
  lines.skipped.sort((a, b) => a.line - b.line)
  const named = new Set(lines.unmodelled.map(({ line }) => line))
  for (const { line } of lines.skipped)
    if (!named.has(line)) findings.note('skipped-non-trade-lines', 'Left out lines that hold no trade', `line ${line}`)
  for (const { line, name, kind } of lines.unmodelled)
    findings.note(
      'unmodelled-lines',
      'Left out instruments that Hurdle does not model',
      `${name} (${kind}, line ${line})`,
    )
  if (file.broker === ORE)
    for (const entry of all)
      if ('trade' in entry && entry.trade.tradedPrice === 0)
        findings.note(
          'price-unknown',
          'Options with no price are booked at 0, so their P&L leaves out the premium',
          `line ${entry.line}`,
        )
  for (const heading of chosen.unusedHeadings) findings.note('unused-columns', 'Columns not used', heading)

  const isPositions =
    file.broker === ORE || (closing && !used.some(({ role }) => role === 'fills' || role === 'orders'))
  const isUnclear = used.some((table) => table.isUnclear) && all.some(({ isBrokers }) => isBrokers)
  return {
    ...lines,
    kind: 'trades',
    statement: isPositions ? 'positions' : 'fills',
    isUnclear,
    broker: file.broker,
    closing: closing && { ...closing, accounts: closing.accounts.map((one) => one ?? (account || undefined)) },
    warnings: [...lines.warnings, ...findings.warnings],
  }
}

/** One bad line rejects the whole file, so that a book is never partly imported. `remembered` is left out if there is no book. */
export function readTrades(
  file: StatementFile,
  reading: Reading,
  fileName: string,
  remembered?: SavedMappings,
): TradeFile {
  const chosen = chooseTables(file, reading, remembered)
  const { headings, map } = chosen
  try {
    chosen.check()
    return { ...read(file, chosen, reading, fileName, Boolean(remembered)), headings, map }
  } catch (error) {
    throw error instanceof InputError && !(error instanceof Ambiguity)
      ? new TradeFileError(error, { headings, map })
      : error
  }
}
