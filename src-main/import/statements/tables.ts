// Decides what each table of a statement holds, and reads its cells by field.
import { hedgingShape } from '../../../src-engine/job/job.ts'
import type { Mapping, Reading, Statement } from '../../domain/import.ts'
import { TERM_KEYS } from '../../domain/trade-fields.ts'
import { Ambiguity } from '../ambiguity.ts'
import { Column } from '../cells/column.ts'
import { dateParser, looksLikeDate } from '../cells/dates.ts'
import { plain } from '../cells/headings.ts'
import { decimalMarkOf } from '../cells/numbers.ts'
import { inNewYork, splitTime } from '../cells/times.ts'
import { readSide } from '../trades/deal.ts'
import { Row, type DateReader } from '../trades/row.ts'
import { TASTYTRADE, writesMonthFirst } from './brokers.ts'
import { sampleOf } from './columns.ts'
import type { Section, SectionLine, StatementFile } from './section.ts'

/** `movements` are corporate actions and transfers, and `instruments` describe the symbols that other tables use. */
export type Role = Statement | 'orders' | 'movements' | 'instruments' | 'other'

export interface Table extends Section {
  map: Mapping
  role: Role
  /** Set if the table could be fills or positions, so that its role is only the likelier one. */
  isUnclear: boolean
  /** Set if its lines come from a cash ledger, which dates them by when they were posted. */
  isLedger?: boolean
}

/** By the titles of Interactive Brokers and thinkorswim, and the codes of a Flex query's sections. */
const TITLED_ROLES: [RegExp, Role][] = [
  [/^(trades|trade confirms|transaction history|account trade history|trnt|tcf)$/i, 'fills'],
  [
    /^((long |short )?(open )?positions|post|equities|options|futures( options)?|others?|fixed income|bonds)$/i,
    'positions',
  ],
  [/^(corporate actions|transfers|corp|trfr)$/i, 'movements'],
  [/^(financial instrument information|securities info|secu)$/i, 'instruments'],
  [/^(account order history|working orders|cancell?ed orders)$/i, 'orders'],
]

const namesInstrument = (map: Mapping) => Boolean(map.symbol ?? map.underlyings ?? map.description)

/** Undefined if the headings fit both fills and positions. */
function roleByHeadings(section: Section, map: Mapping): Role | undefined {
  const headed = (field: string, pattern: RegExp) => pattern.test(plain(map[field] ?? ''))
  const has = (heading: string) => section.headings.some((one) => plain(one) === heading)
  if (!map.quantity || !namesInstrument(map)) return 'other'
  if (has('actionid') && !map.price) return 'movements'
  // A Flex query's list of exercises and assignments repeats lines of its trades.
  if (has('transactiontype') && has('markprice') && !map.side) return 'other'
  if (headed('tradeDate', /^timeplaced$/)) return 'orders'
  const sides = [map.side, map.event, map.product].flatMap((heading) => sampleOf(section, heading))
  if (sides.some((text) => readSide(text) && !/^(long|short)$/i.test(text)) || map.event || map.commission)
    return 'fills'
  if (headed('quantity', /^(position|netquantity)$/) || map.marketValue || map.reportDate) return 'positions'
  if (headed('tradeDate', /trade|deal|exec|transaction|activity|run|time/)) return 'fills'
  if (map.cost || map.mark || headed('price', /cost|av/) || sides.some(readSide)) return 'positions'
  if (/position|holding|portfolio/i.test(section.title)) return 'positions'
  return map.side ? 'fills' : undefined
}

export function tableOf(section: Section, map: Mapping, file: StatementFile, wanted?: Statement): Table {
  const { isTitled } = file
  const titled = TITLED_ROLES.find(([title]) => title.test(section.title))?.[1]
  const byHeadings = roleByHeadings(section, map)
  // In a file of the user's own, "Options" may head fills as well as positions.
  const isTrusted = isTitled || (file.broker && byHeadings !== 'fills' && byHeadings !== 'other')
  const role = isTrusted && titled ? titled : isTitled ? 'other' : byHeadings
  if (role) return { ...section, map, role, isUnclear: false }
  const likelier = map.tradeDate && !file.broker ? 'fills' : 'positions'
  return { ...section, map, role: wanted ?? likelier, isUnclear: !wanted && !file.broker }
}

const NUMERIC_FIELDS = [
  ...['quantity', 'price', 'cost', 'amount', 'multiplier', 'mark', 'marketValue', 'commission', 'fees'],
  ...TERM_KEYS,
  ...Object.keys(hedgingShape),
]
const DATE_FIELDS = ['tradeDate', 'expiry', 'exercisedOn', 'reportDate']
const YEARS_AHEAD = 40

/** thinkorswim follows an expiry with its series, as in "21 MAR 25 (Weeklys)" and "21 MAR 25 [AM]". */
const dayOf = (cell: string) => splitTime(cell).day.replace(/ *[([].*$/, '')

/** Each column has its own form. One that fits several takes the order of the user, of its broker, or of the other columns. */
function dateReader(columns: Map<string, Column>, reading: Reading, broker?: string): DateReader {
  const hints = { yearsAhead: YEARS_AHEAD }
  const isNumeric = ({ texts }: Column) => texts.some((text) => /^\d\d?\D\d/.test(text) && looksLikeDate(text))
  const parserOf = (column: Column) => {
    try {
      return dateParser([column], hints)
    } catch (error) {
      if (!(error instanceof Ambiguity)) throw error
      const dateOrder = reading.dateOrder ?? (writesMonthFirst(broker) ? 'mdy' : undefined)
      return dateParser(dateOrder ? [column] : [column, ...[...columns.values()].filter(isNumeric)], {
        ...hints,
        dateOrder,
      })
    }
  }
  const dates = new Map(
    Array.from(columns, ([field, column]) => {
      const parse = parserOf(column)
      return [field, new Map(column.texts.map((text) => [text, parse(text)]))]
    }),
  )
  return (field, text) => dates.get(field)?.get(dayOf(text))
}

/** A table's lines, each with a `Row` that reads it by field. */
export function rowsOf(table: Table, file: StatementFile, reading: Reading): [SectionLine, Row][] {
  const indices = new Map(
    Object.entries(table.map).flatMap(([field, heading]) =>
      heading ? [[field, table.headings.indexOf(heading)] as const] : [],
    ),
  )
  const dateColumn = indices.get('tradeDate') ?? -1
  if (file.broker === TASTYTRADE && dateColumn >= 0)
    for (const { cells } of table.lines) cells[dateColumn] = inNewYork(cells[dateColumn] ?? '')

  const columnOf = (field: string, tidy = (cell: string) => cell) => {
    const [column, index] = [new Column(), indices.get(field) ?? -1]
    if (index >= 0) for (const { line, cells } of table.lines) column.add(tidy(cells[index] ?? ''), line)
    return column
  }
  const figures = () => NUMERIC_FIELDS.map((field) => columnOf(field))
  const isAsDownloaded =
    file.broker && file.delimiter === ',' && !columnOf('price').texts.some((text) => /,\d\d?$/.test(text))
  const decimal = reading.decimal ?? (isAsDownloaded ? 'point' : decimalMarkOf(figures(), file.delimiter))
  const parseDate = dateReader(
    new Map(DATE_FIELDS.map((field) => [field, columnOf(field, dayOf)])),
    reading,
    file.broker,
  )
  return table.lines.map((line) => [
    line,
    new Row(
      line.line,
      (field) => (indices.has(field) ? (line.cells[indices.get(field)!] ?? '') : ''),
      decimal,
      parseDate,
    ),
  ])
}

export const cellOf = ({ headings, map }: Table, { cells }: SectionLine, field: string): string =>
  (map[field] && cells[headings.indexOf(map[field])]) || ''

/** Adds a column that the file has elsewhere. Its heading starts with a line break, so that it is never offered to the user. */
export function addColumn(table: Table, field: string, textOf: (line: SectionLine) => string): void {
  const [column, texts] = [table.headings.length, table.lines.map(textOf)]
  table.headings = [...table.headings, `\n${field}`]
  table.map = { ...table.map, [field]: `\n${field}` }
  table.lines.forEach(({ cells }, i) => {
    while (cells.length < column) cells.push('')
    cells[column] = texts[i]
  })
}
