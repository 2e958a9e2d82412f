// thinkorswim spreads one fill over several lines and tables. These functions give each line all that it needs.
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { plain } from '../cells/headings.ts'
import { readNumber } from '../cells/numbers.ts'
import { splitTime } from '../cells/times.ts'
import type { Findings } from '../findings.ts'
import { LineError } from '../line-error.ts'
import type { SectionLine } from './section.ts'
import { addColumn, cellOf, type Table } from './tables.ts'

/** Only the first leg of a spread has its time and its status. */
function fillLegs(table: Table): void {
  const columns = [table.map.tradeDate, table.map.status].map((heading) => table.headings.indexOf(heading ?? '\n'))
  table.lines.forEach(({ cells }, i) => {
    if (i > 0 && columns[0] >= 0 && !cells[columns[0]] && cellOf(table, table.lines[i], 'side'))
      for (const column of columns) if (column >= 0) cells[column] = table.lines[i - 1].cells[column]
  })
}

/** The Monitor tab lists each underlying, and below it the shares by their name and the options by their terms alone. */
function nameUnderlyings(table: Table): void {
  const column = table.headings.indexOf(table.map.symbol)
  let underlying = ''
  for (const line of table.lines) {
    const name = line.cells[column] ?? ''
    // A future's own line repeats the figures of the contract below it.
    const isUnderlying =
      /^[/$]?[A-Z][A-Z\d./]*$/.test(name) &&
      (!cellOf(table, line, 'price') || (name.startsWith('/') && !/\d$/.test(name)))
    // The account's balances, below the positions, are each a name and an amount.
    line.isSummary = isUnderlying || line.cells.filter(Boolean).length <= 2
    if (isUnderlying) underlying = name
    if (line.isSummary || !cellOf(table, line, 'quantity')) continue
    const isOption = /^\d.* (CALL|PUT)$/.test(name)
    if (isOption && !underlying)
      throw new LineError(`Line ${line.line}: the option "${name}" has no underlying above it.`)
    line.cells[column] = isOption
      ? `${underlying} ${name}`
      : (/\(prev\. (\/\w+)\)/.exec(name)?.[1] ?? (underlying || name))
  }
}

const isLedger = ({ headings }: Table) =>
  ['type', 'description', 'balance'].every((one) => headings.map(plain).includes(one))
const amountOf = (text: string) => Math.abs(readNumber(text, 'point') ?? 0)

function ledgerCell(table: Table, { cells }: SectionLine, ...names: string[]): string {
  return cells[names.map((name) => table.headings.map(plain).indexOf(name)).find((column) => column >= 0) ?? -1] ?? ''
}

const ledgerFees = (ledger: Table, line: SectionLine) =>
  amountOf(ledgerCell(ledger, line, 'miscfees')) + amountOf(ledgerCell(ledger, line, 'commissionsfees'))

/** Commissions are only in the cash ledger. Those of one second are shared among the fills of that second, by quantity. */
function addFees(fills: Table, ledgers: Table[], findings: Findings): void {
  const momentOf = (text: string) => Object.values(splitTime(text)).join(' ')
  const charged = new Map<string, { fees: number; line: number }>()
  for (const ledger of ledgers)
    for (const line of ledger.lines.filter((one) => ledgerCell(ledger, one, 'type') === 'TRD')) {
      const cell = (...names: string[]) => ledgerCell(ledger, line, ...names)
      const moment = momentOf(`${cell('execdate', 'date')} ${cell('exectime', 'time')}`)
      const fees = ledgerFees(ledger, line)
      if (fees > 0) charged.set(moment, { fees: fees + (charged.get(moment)?.fees ?? 0), line: line.line })
    }
  const shares = new Map<SectionLine, string>()
  for (const lines of groupsOf(fills.lines, (line) => momentOf(cellOf(fills, line, 'tradeDate')))) {
    const moment = momentOf(cellOf(fills, lines[0], 'tradeDate'))
    const sizes = lines.map((line) => amountOf(cellOf(fills, line, 'quantity')))
    const fees = charged.get(moment)?.fees
    if (fees) lines.forEach((line, i) => shares.set(line, String(toFigures((fees * sizes[i]) / sum(sizes), 10))))
    charged.delete(moment)
  }
  addColumn(fills, 'fees', (line) => shares.get(line) ?? '')
  for (const { line } of charged.values())
    findings.note(
      'fees-unmatched',
      'The cash ledger charges fees at times that no fill has, and they are not booked',
      `line ${line}`,
    )
}

const REMOVAL = /^(Removed due to (\w+)|Removal of option due to (\w+)) (?:(?:CALL|PUT) .*?: )?(-?[\d.]+) (.+)$/i
const DELIVERY = /^(?:\w+ )?(BOT|SOLD) ([+-]?[\d.,]+) (\S+) UPON /

/** Assignments, exercises, expiries and the shares that they deliver are only in the cash ledger. They become a table of fills. */
function takeEvents(ledger: Table): Table {
  const fields = ['tradeDate', 'side', 'quantity', 'symbol', 'amount', 'fees']
  const events = ledger.lines.flatMap((line) => {
    const cell = (...names: string[]) => ledgerCell(ledger, line, ...names)
    const [removal, delivery] =
      cell('type') === 'TRD' ? [] : [REMOVAL.exec(cell('description')), DELIVERY.exec(cell('description'))]
    const deal = removal ? [removal[2] ?? removal[3], removal[4], removal[5]] : delivery?.slice(1)
    const fees = String(ledgerFees(ledger, line))
    return deal ? { ...line, cells: [cell('execdate', 'date'), ...deal, cell('amount'), fees] } : []
  })
  const taken = new Set(events.map(({ line }) => line))
  ledger.lines = ledger.lines.filter(({ line }) => !taken.has(line))
  const map = Object.fromEntries(fields.map((field) => [field, field]))
  return { title: ledger.title, headings: fields, lines: events, map, role: 'fills', isUnclear: false, isLedger: true }
}

/** Returns the tables, with one more for the events of each cash ledger. */
export function joinThinkorswim(tables: Table[], findings: Findings): Table[] {
  const ledgers = tables.filter(isLedger)
  for (const table of tables) {
    if (table.role === 'fills' || table.role === 'orders') fillLegs(table)
    if (table.role === 'fills' && ledgers.length > 0 && !table.map.fees) addFees(table, ledgers, findings)
    if (table.role === 'positions' && plain(table.map.symbol ?? '') === 'instrument') nameUnderlyings(table)
  }
  return [...tables, ...ledgers.map(takeEvents).filter(({ lines }) => lines.length > 0)]
}
