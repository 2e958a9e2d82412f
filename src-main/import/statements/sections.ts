// Cuts a delimited file or a sheet into its tables.
import type { Grid, Line } from '../grid/grid.ts'
import { isBelow } from '../grid/header.ts'
import { LineError } from '../line-error.ts'
import { fieldOf, tradeHeader } from '../trades/mapping.ts'
import { brokerOf, IBKR } from './brokers.ts'
import type { Section, StatementFile } from './section.ts'
import { accountInTitle, dateInTitles, lastDateIn } from './titles.ts'

/** Interactive Brokers starts each line with its section and its kind: "Trades,Data" in a statement, "DATA,TRNT" in a Flex query. */
function tagOf({ cells: [first, second] }: Line): { section: string; kind: string } | undefined {
  if (/^(header|data|total|subtotal|notes)$/i.test(second)) return { section: first, kind: second.toLowerCase() }
  return /^(HEADER|DATA)$/.test(first) ? { section: second, kind: first.toLowerCase() } : undefined
}

export const isTagged = ({ head }: Grid): boolean =>
  ['header', 'data'].every((kind) => head.some((line) => tagOf(line)?.kind === kind))

function taggedSections(grid: Grid): StatementFile {
  const file: StatementFile = {
    sections: [],
    remarks: [],
    texts: [],
    broker: IBKR,
    isTitled: true,
    delimiter: grid.delimiter,
  }
  const current = new Map<string, Section>()
  let account: string | undefined
  grid.walk((line) => {
    const tag = tagOf(line)
    if (!tag) return void file.remarks.push(line)
    const [key, cells] = [tag.section.toLowerCase(), line.cells.slice(2)]
    if (tag.kind === 'data' && !current.has(key) && cells.filter(Boolean).length > 2)
      throw new LineError(`Line ${line.line} is in the section “${tag.section}”, which has no header above it.`)
    if (tag.kind === 'header' || !current.has(key)) {
      const section = { title: tag.section, account, headings: tag.kind === 'header' ? cells : [], lines: [] }
      current.set(key, section)
      file.sections.push(section)
      if (tag.kind === 'header') return
    }
    const [field, value = ''] = cells
    if (field === 'Account' && /^account information$/i.test(tag.section)) account = value.replace(/ \(.*/, '')
    if (field === 'Period') file.asOf = lastDateIn(value)
    if (field === 'Base Currency') file.baseCurrency = value
    current.get(key)!.lines.push({ line: line.line, cells, account, isSummary: tag.kind !== 'data' })
  })
  return file
}

const FIGURE = /^[-+($€£]*[\d.,/:]+[%)]?$/
/** A Flex query can mark the start and the end of its file, of each account and of each section. */
const FLEX_MARKER = /^[BE]O[FAS]$/
/** A header inside a table, with no title or empty line before it, must have this many known headings. */
const SURE_HEADINGS = 4

function plainSections(grid: Grid, chosenHeadings: string[]): StatementFile {
  const file: StatementFile = { sections: [], remarks: [], texts: [], delimiter: grid.delimiter }
  const main = tradeHeader(grid)
  const isKnown = (cell: string) => cell !== '' && (chosenHeadings.includes(cell) || fieldOf(cell))
  let [account, group, title]: (string | undefined)[] = []
  let [section, lastOfTable]: [Section?, number?] = []

  function isHeader(line: Line): boolean {
    if (line.line === main.line || (section && !isBelow({ line: 0, cells: section.headings }, line))) return true
    if (line.cells.some((cell) => FIGURE.test(cell))) return false
    const known = line.cells.filter(isKnown).length
    return known >= (lastOfTable === line.line - 1 ? Math.max(SURE_HEADINGS, line.cells.filter(Boolean).length / 2) : 2)
  }

  grid.walk((line) => {
    const filled = line.cells.filter(Boolean)
    // A title is cut at its commas if it has no quotes around it.
    const isTitle = filled.length === 1 || (!section && !isHeader(line)) || FLEX_MARKER.test(filled[0])
    if (isTitle && line.line !== main.line) {
      title = filled.join(', ')
      file.texts.push(title)
      const named = accountInTitle(title)
      if (named) account = named
      else group = title
      if (section && !named) file.remarks.push(line)
    } else if (isHeader(line)) {
      if (title && file.remarks.at(-1)?.cells.filter(Boolean).join(', ') === title) file.remarks.pop()
      file.sections.push((section = { title: title ?? '', account, headings: line.cells, lines: [] }))
      ;[title, group, lastOfTable] = [undefined, undefined, line.line]
    } else {
      section!.lines.push({ ...line, account, group })
      ;[title, lastOfTable] = [undefined, line.line]
    }
  })
  const headings = file.sections.flatMap((one) => one.headings)
  return { ...file, broker: brokerOf(headings, file.texts), asOf: dateInTitles(file.texts) }
}

/** `chosenHeadings` are those that the user has mapped, which mark a header as the known ones do. */
export const sectionsOf = (grid: Grid, chosenHeadings: string[]): StatementFile =>
  isTagged(grid) ? taggedSections(grid) : plainSections(grid, chosenHeadings)
