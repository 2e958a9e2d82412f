import type { Warning } from '../../../src-engine/base/warnings.ts'
import { isTwoSided, type Chain } from '../../../src-engine/volatility/quote.ts'
import { addWeekdays } from '../../domain/dates.ts'
import type { ChainSummary, Reading } from '../../domain/import.ts'
import { isAdjustedRoot } from '../../domain/option-roots.ts'
import type { Column } from '../cells/column.ts'
import { decimalMarkOf, isErrorCell, lacksValue, readNumber, type Decimal } from '../cells/numbers.ts'
import { readRight, underlyingOf } from '../cells/option-symbols.ts'
import { Findings } from '../findings.ts'
import { noteErrorCells, refusalWith } from '../formats/error-cells.ts'
import { isOverlong, type Grid, type Line } from '../grid/grid.ts'
import { isBelow } from '../grid/header.ts'
import { checkChain } from './checks.ts'
import { findChainColumns } from './columns.ts'
import { readChainDates } from './dates.ts'
import { Consolidation, readExchange, type ExchangeQuote } from './exchanges.ts'
import { groupsOver } from './groups.ts'
import { readTicker, strikeOf } from './tickers.ts'

export interface ChainSeries {
  name: string
  /** Oldest first. */
  chains: Chain[]
}

export interface ChainFile {
  kind: 'chain'
  /** The last quote date as written in the file, which may fall on a weekend. */
  asOf: string
  series: ChainSeries[]
  warnings: Warning[]
}

/** CBOE gives the underlying's price after its name, as "3426.96" or "Last: 3900.86". */
function spotInTitles(titles: Line[], decimal: Decimal): number | null {
  const texts = titles.map(({ cells }) => (cells[1] ?? '').replace(/^last:\s*/i, ''))
  return (
    texts.map((text) => readNumber(text, decimal) ?? readNumber(text, 'point')).find((spot) => spot && spot > 0) ?? null
  )
}

/** Reads option chains. An unreadable quote is skipped, with a warning that names its line. */
export function readChains(grid: Grid, reading: Reading, fileName: string): ChainFile {
  const columns = findChainColumns(grid)
  const { header, quotes: sides, groups, ...at } = columns
  const findings = new Findings()
  const ofSides = sides.flatMap(({ bid, ask, symbol, strike, exchange }) => [bid, ask, symbol, strike, exchange])
  const wanted = [...new Set([...Object.values(at), ...ofSides])]
  const groupRows = new Set(groups.map(({ line }) => line))
  const { lines, columnAt } = grid.take(wanted, (line) => {
    if (!isBelow(header, line)) return false
    noteErrorCells(line, wanted, findings)
    if (groupRows.has(line.line)) return false
    if (!isOverlong(line, header.cells.length)) return true
    findings.note(
      'skipped-overlong-lines',
      'Left out lines with more fields than the header has names',
      `line ${line.line}`,
    )
    return false
  })

  const figures = [...sides.flatMap(({ bid, ask, strike }) => [bid, ask, strike]), at.spot].map(columnAt)
  const sample = grid.sample.filter((line) => isBelow(header, line))
  const decimal = reading.decimal ?? decimalMarkOf(figures, grid.delimiter, sample)
  /** Parses a column of prices: null for a cell with no value, and undefined for an unreadable one. */
  const readPrices = (column: Column) =>
    column.read((text) => {
      const value = readNumber(text, decimal)
      return lacksValue(text) ? null : value !== undefined && value >= 0 ? value : undefined
    })
  const { parseDate, fileDate, warnings } = readChainDates(columns, columnAt, reading, fileName)
  const [dateAt, expiryAt] = [at.date, at.expiry].map((index) => columnAt(index).read(parseDate))
  const groupAt = groupsOver(
    lines,
    groups.map((group) => ({ ...group, expiry: group.expiry && (parseDate(group.expiry) ?? '') })),
  )
  const spotAt = readPrices(columnAt(at.spot))
  const rightAt = columnAt(at.right).read(readRight)
  const tickerAt = columnAt(at.underlying).read((text) =>
    text
      .normalize('NFKC')
      .toUpperCase()
      .replace(/^[\^$.]|\.$/g, ''),
  )
  const titledSpot = spotInTitles(header.titles, decimal)
  const days = new Map<string, Map<string, { spot: number | null; quotes: ExchangeQuote[] }>>()
  for (const side of sides) {
    const [bidAt, askAt, strikeAt] = [side.bid, side.ask, side.strike].map((index) => readPrices(columnAt(index)))
    const listingAt = columnAt(side.symbol).read(readTicker)
    const exchangeAt = columnAt(side.exchange).read(readExchange)
    const namesAreErrors = [at.underlying, at.root, side.symbol].map((index) => columnAt(index).read(isErrorCell))
    lines.forEach((line, row) => {
      const [listing, bid, ask, date] = [listingAt(row), bidAt(row), askAt(row), fileDate ?? dateAt(row)]
      if (sides.length > 1 && !listing && bid === null && ask === null) return
      if (namesAreErrors.some((isErrorAt) => isErrorAt(row))) return
      const named = tickerAt(row)
      const {
        root = columnAt(at.root).textAt(row) || named,
        expiry = expiryAt(row) ?? groupAt[row].expiry,
        right = side.right ?? rightAt(row) ?? groupAt[row].right,
        exchange = exchangeAt(row),
      } = listing ?? {}
      // A strike that may be cut short cannot stand in for one that its column lacks.
      const isUnsure = listing?.mayBeCut && side.strike >= 0 && !strikeAt(row)
      const strike = isUnsure ? undefined : strikeOf(listing, strikeAt(row))
      if (!date || !expiry || !right || strike === undefined || bid === undefined || ask === undefined) {
        return findings.note('skipped-unreadable-quotes', 'Left out quotes that cannot be read', `line ${line}`)
      }
      if (strike === null)
        return findings.note(
          'skipped-mismatched-strikes',
          'Left out quotes whose strike differs from the one in their symbol',
          `line ${line}`,
        )
      const name = underlyingOf(named || root) || fileName
      if (isAdjustedRoot(root, { name }))
        findings.note(
          'adjusted-root',
          `${root} is an adjusted contract on ${name}. Its quotes are kept apart from the standard ones, and out of screens and surfaces`,
          `line ${line}`,
        )
      const chains = days.get(name) ?? days.set(name, new Map()).get(name)!
      const chain = chains.get(date) ?? chains.set(date, { spot: null, quotes: [] }).get(date)!
      chain.spot = spotAt(row) || chain.spot || titledSpot
      chain.quotes.push({ root, expiry, right, strike, bid, ask, line, exchange })
    })
  }
  if (days.size === 0) throw refusalWith(findings, 'The file has no readable quote.')

  const consolidation = new Consolidation()
  const series = Array.from(days, ([name, byDate]) => {
    const chains = [...byDate.keys()].sort().map((written) => {
      const { spot, quotes } = byDate.get(written)!
      const date = byDate.has(addWeekdays(written, 0)) ? written : addWeekdays(written, 0)
      if (date !== written)
        findings.note(
          'weekend-quotes',
          'Quotes saved at a weekend are dated the Friday before',
          `${written} as ${date}`,
        )
      return checkChain(date, spot, consolidation.of(quotes.splice(0)), findings)
    })
    return { name, chains }
  })
  const asOf = [...days.values()].flatMap((byDate) => [...byDate.keys()]).reduce((a, b) => (a > b ? a : b))
  return { kind: 'chain', asOf, series, warnings: [...warnings, ...consolidation.warnings, ...findings.warnings] }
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
