import { InputError } from '../../../src-engine/base/input.ts'
import { isTwoSided, type Chain } from '../../domain/chains.ts'
import { addWeekdays } from '../../domain/dates.ts'
import type { ChainSummary, Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import type { Column } from '../cells/column.ts'
import { dateParser, dateWithin } from '../cells/dates.ts'
import { decimalMarkOf, isMissing, readNumber, type Decimal } from '../cells/numbers.ts'
import { readOptionSymbol, readRight, underlyingOf } from '../cells/option-symbols.ts'
import { Findings } from '../findings.ts'
import { isOverlong, type Grid, type Line } from '../grid.ts'
import { isBelow } from '../header.ts'
import { checkChain, type QuoteOnLine } from './checks.ts'
import { findChainColumns } from './columns.ts'

export interface ChainSeries {
  name: string
  /** Oldest first. */
  chains: Chain[]
}

export interface ChainFile {
  kind: 'chain'
  /** The last date as the file gives it, which may be a weekend's. */
  asOf: string
  series: ChainSeries[]
  warnings: string[]
}

/** Listed options run no further. */
const YEARS_AHEAD = 30

/** CBOE gives the underlying's price after its name, as "3426.96" or "Last: 3900.86". */
function spotInTitles(titles: Line[], decimal: Decimal): number | null {
  const texts = titles.map(({ cells }) => (cells[1] ?? '').replace(/^last:\s*/i, ''))
  return (
    texts.map((text) => readNumber(text, decimal) ?? readNumber(text, 'point')).find((spot) => spot && spot > 0) ?? null
  )
}

/** The date of a file with no column for it: the user's, the title's, the last trade's, or the one in its name. */
function dateOfFile(
  reading: Reading,
  titled: string | undefined,
  lastTrades: (string | undefined)[],
  named: string | undefined,
  warnings: string[],
): string {
  const lastTrade = lastTrades.reduce((latest, date) => (date && date > (latest ?? '') ? date : latest), undefined)
  const date = reading.date ?? titled ?? lastTrade ?? named
  if (!date) throw new Ambiguity('date', [], 'The file does not say on which day the options were quoted.')
  if (!reading.date && !titled)
    warnings.push(
      `The quotes have no date, so they take ${date}, from ${lastTrade ? 'the latest trade' : "the file's name"}.`,
    )
  return date
}

/** Reads option chains. A quote that cannot be read is left out, and named. */
export function readChains(grid: Grid, reading: Reading, fileName: string): ChainFile {
  const { header, quotes: sides, ...at } = findChainColumns(grid)
  const findings = new Findings()
  const warnings: string[] = []
  const wanted = [...Object.values(at), ...sides.flatMap(({ bid, ask, symbol }) => [bid, ask, symbol])]
  const { lines, columnAt } = grid.take(wanted, (line) => {
    if (!isBelow(header, line)) return false
    if (!isOverlong(line, header.cells.length)) return true
    findings.note('Left out lines with more fields than the header has names', `line ${line.line}`)
    return false
  })

  const prices = sides.flatMap(({ bid, ask }) => [columnAt(bid), columnAt(ask)])
  const decimal = reading.decimal ?? decimalMarkOf([...prices, columnAt(at.strike), columnAt(at.spot)], grid.delimiter)
  /** Null where it is missing, and undefined where it is unreadable. */
  const figures = (column: Column) =>
    column.read((text) => {
      const figure = readNumber(text, decimal)
      return isMissing(text) ? null : figure !== undefined && figure >= 0 ? figure : undefined
    })
  const [titleDate, nameDate] = [
    dateWithin(header.titles.flatMap(({ cells }) => cells).join(', ')),
    dateWithin(fileName.replaceAll('_', ' ')),
  ]
  // Symbols carry their own expiries, but the column still helps to tell day from month.
  const dated = at.date >= 0 || sides[0].symbol < 0 ? [at.date, at.expiry] : []
  const hints = { ...reading, yearsAhead: YEARS_AHEAD }
  const parseDate = dateParser(dated.map(columnAt), hints)
  /** A date outside the columns. Unless it shows its own order, it follows the expiries'. */
  function alone(text?: string): string | undefined {
    if (!text) return undefined
    const [own, showsOrder] = [{ texts: [text], lines: [1] }, /\p{L}|^\d{4}/u.test(text)]
    return dateParser(showsOrder ? [own] : [own, columnAt(at.expiry)], hints)(text)
  }
  const lastTrades = () => columnAt(at.lastTrade).texts.map(dateParser([columnAt(at.lastTrade)], hints))
  const fileDate =
    at.date < 0
      ? dateOfFile(reading, alone(titleDate), lastTrades(), titleDate ? undefined : alone(nameDate), warnings)
      : undefined

  const [dateAt, expiryAt] = [at.date, at.expiry].map((index) => columnAt(index).read(parseDate))
  const [strikeAt, spotAt] = [at.strike, at.spot].map((index) => figures(columnAt(index)))
  const rightAt = columnAt(at.right).read(readRight)
  const tickerAt = columnAt(at.underlying).read((text) =>
    text
      .normalize('NFKC')
      .toUpperCase()
      .replace(/^[\^$.]|\.$/g, ''),
  )
  const titledSpot = spotInTitles(header.titles, decimal)
  const days = new Map<string, Map<string, { spot: number | null; quotes: QuoteOnLine[] }>>()
  for (const side of sides) {
    const [bidAt, askAt] = [figures(columnAt(side.bid)), figures(columnAt(side.ask))]
    const listingAt = columnAt(side.symbol).read(readOptionSymbol)
    lines.forEach((line, row) => {
      const [listing, bid, ask, date] = [listingAt(row), bidAt(row), askAt(row), fileDate ?? dateAt(row)]
      if (sides.length > 1 && !listing && bid === null && ask === null) return
      const named = tickerAt(row)
      const {
        root = columnAt(at.root).textAt(row) || named,
        expiry = expiryAt(row),
        right = side.right ?? rightAt(row),
        strike = strikeAt(row),
      } = listing ?? {}
      if (!date || !expiry || !right || !strike || bid === undefined || ask === undefined) {
        return findings.note('Left out quotes that cannot be read', `line ${line}`)
      }
      if (Math.abs((strikeAt(row) ?? strike) / strike - 1) > 1e-3)
        return findings.note('Left out quotes whose strike is not their symbol’s', `line ${line}`)
      const name = underlyingOf(named || root) || fileName
      const chains = days.get(name) ?? days.set(name, new Map()).get(name)!
      const chain = chains.get(date) ?? chains.set(date, { spot: null, quotes: [] }).get(date)!
      chain.spot = spotAt(row) || chain.spot || titledSpot
      chain.quotes.push({ root, expiry, right, strike, bid, ask, line })
    })
  }
  if (days.size === 0) throw new InputError(`It has no quote that can be read. ${findings.warnings.join(' ')}`.trim())

  const series = Array.from(days, ([name, byDate]) => {
    const chains = [...byDate.keys()].sort().map((written) => {
      const { spot, quotes } = byDate.get(written)!
      const date = byDate.has(addWeekdays(written, 0)) ? written : addWeekdays(written, 0)
      if (date !== written)
        findings.note('Quotes saved at a weekend are dated the Friday before', `${written} as ${date}`)
      return checkChain(date, spot, quotes.splice(0), findings)
    })
    return { name, chains }
  })
  const asOf = [...days.values()].flatMap((byDate) => [...byDate.keys()]).reduce((a, b) => (a > b ? a : b))
  return { kind: 'chain', asOf, series, warnings: [...warnings, ...findings.warnings] }
}

export function summariseChains({ name, chains }: ChainSeries): ChainSummary {
  const quotes = chains.flatMap((chain) => chain.quotes)
  return {
    name,
    quotes: quotes.length,
    twoSided: quotes.filter(isTwoSided).length,
    days: chains.length,
    firstDate: chains[0].date,
    lastDate: chains.at(-1)!.date,
    spot: chains.at(-1)!.spot,
    roots: [...new Set(quotes.map(({ root }) => root))].sort(),
    expiries: [...new Set(quotes.map(({ expiry }) => expiry))].sort(),
  }
}
