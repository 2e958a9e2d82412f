// Interactive Brokers' Flex XML. Each list of elements is a table, whose columns are their attributes.
import { streamXml } from '../formats/xml-stream.ts'
import { fieldOf } from '../trades/mapping.ts'
import { IBKR } from './brokers.ts'
import type { Section, StatementFile } from './section.ts'
import { lastDateIn } from './titles.ts'

export const FLEX_ROOT = 'FlexQueryResponse'

/** The lists are inside FlexQueryResponse, FlexStatements and FlexStatement. */
const LIST_DEPTH = 3
/** The level of detail of each element that repeats or sums the executions, for a query that leaves that attribute out. */
const DETAILS: Record<string, string> = {
  ...{ Trade: 'EXECUTION', TradeConfirm: 'EXECUTION', Order: 'ORDER', Lot: 'CLOSED_LOT', WashSale: 'WASH_SALE' },
  ...{ SymbolSummary: 'SYMBOL_SUMMARY', AssetSummary: 'ASSET_SUMMARY' },
}
/** Flex's `notes` are codes, and a corporate action's `type` is not a kind of instrument. */
const RENAMED: Record<string, string> = { notes: 'Notes/Codes', type: 'Transaction code' }

export function flexSections(bytes: Uint8Array): StatementFile {
  const file: StatementFile = { sections: [], remarks: [], texts: [], broker: IBKR, isTitled: true, delimiter: ',' }
  let section: Section
  let account: string | undefined
  /** Each attribute's column in the current table, or −1 if it is not kept. */
  let columns = new Map<string, number>()
  function columnOf(attribute: string): number {
    const heading = RENAMED[attribute] ?? attribute
    if (!columns.has(attribute)) columns.set(attribute, fieldOf(heading) ? section.headings.push(heading) - 1 : -1)
    return columns.get(attribute)!
  }

  streamXml(bytes, {
    open({ name, attributes, line }, { length: depth }) {
      if (name === 'FlexStatement') {
        account = attributes.accountId || undefined
        file.asOf = lastDateIn(attributes.toDate ?? '') ?? file.asOf
      } else if (depth === LIST_DEPTH) {
        file.sections.push((section = { title: name.replace(/(?<=[a-z])(?=[A-Z])/g, ' '), headings: [], lines: [] }))
        section.account = account
        columns = new Map()
      } else if (depth === LIST_DEPTH + 1) {
        const cells: string[] = []
        if (DETAILS[name]) attributes.levelOfDetail ||= DETAILS[name]
        for (const attribute in attributes) {
          const column = columnOf(attribute)
          if (column >= 0) cells[column] = attributes[attribute].trim()
        }
        section.lines.push({ line, cells: Array.from(cells, (cell) => cell ?? ''), account })
      }
    },
  })
  return file
}
