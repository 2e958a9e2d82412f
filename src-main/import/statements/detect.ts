// Recognises a file of trades among the other kinds.
import { InputError } from '../../../src-engine/base/input.ts'
import { meaningOf } from '../cells/headings.ts'
import { rootOf } from '../formats/xml-stream.ts'
import type { Grid } from '../grid/grid.ts'
import { recognisedColumns, tradeHeader } from '../trades/mapping.ts'
import { brokerOf } from './brokers.ts'
import { FLEX_ROOT, flexSections } from './flex.ts'
import { ORE_ROOT, oreSections } from './ore.ts'
import type { StatementFile } from './section.ts'
import { isTagged } from './sections.ts'

/** Whether a table is a broker's statement, or has the columns of one. A price history can have a symbol and a quantity too. */
export function looksLikeStatement(grid: Grid): boolean {
  if (isTagged(grid)) return true
  const { cells } = tradeHeader(grid)
  const map = recognisedColumns(cells.filter(Boolean))
  const titles = grid.head.flatMap((line) => (line.cells.filter(Boolean).length <= 2 ? line.cells.join(', ') : []))
  if (brokerOf(cells, titles)) return true
  const hasLongAndShort =
    map.symbol && cells.filter((cell) => /^(long|short) ?(qty|quantity|position)/i.test(cell)).length === 2
  if (hasLongAndShort) return true
  if (!map.quantity || !(map.symbol ?? map.underlyings ?? map.description)) return false
  const isMarketData = cells.some((cell) => ['close', 'open', 'bid'].includes(meaningOf(cell) ?? ''))
  return (
    !isMarketData ||
    ['cost', 'marketValue', 'account', 'side'].some((field) => map[field]) ||
    /cost|av/i.test(map.price ?? '')
  )
}

/** Reads an XML file of trades. Returns undefined if the file is not XML, and refuses XML of any other kind by its name. */
export function xmlStatement(bytes: Uint8Array): { file: StatementFile; form: string } | undefined {
  const root = rootOf(bytes)
  if (root === FLEX_ROOT) return { file: flexSections(bytes), form: 'Interactive Brokers Flex XML' }
  if (root === ORE_ROOT) return { file: oreSections(bytes), form: 'ORE portfolio XML' }
  // The reader of text refuses these by their own names.
  if (!root || /^(html|table|ofx)$/i.test(root)) return undefined
  const kind =
    root === 'Workbook'
      ? 'an Excel 2003 XML workbook. Save it as .xlsx or CSV'
      : root === 'FlexStatementResponse'
        ? 'Interactive Brokers’ reply to a Flex request, and not the statement itself'
        : `XML of an unknown kind, whose root is <${root}>. Hurdle reads Interactive Brokers’ Flex queries and ORE portfolios`
  throw new InputError(`The file is ${kind}.`)
}
