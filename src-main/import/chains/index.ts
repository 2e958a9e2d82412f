import { InputError } from '../../../src-engine/base/input.ts'
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import { isTwoSided, type Chain } from '../../../src-engine/volatility/quote.ts'
import { addWeekdays } from '../../domain/dates.ts'
import type { ChainSummary, Reading } from '../../domain/import.ts'
import { isAdjustedRoot } from '../../domain/option-roots.ts'
import { Ambiguity } from '../ambiguity.ts'
import type { Column } from '../cells/column.ts'
import { dateParser, dateWithin } from '../cells/dates.ts'
import { decimalMarkOf, isMissing, readNumber, type Decimal } from '../cells/numbers.ts'
import { readOptionSymbol, readRight, underlyingOf } from '../cells/option-symbols.ts'
import { Findings } from '../findings.ts'
import { isOverlong, type Grid, type Line } from '../grid/grid.ts'
import { isBelow } from '../grid/header.ts'
import { checkChain, type QuoteOnLine } from './checks.ts'
import { findChainColumns } from './columns.ts'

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

/** No listed option expires more than this many years ahead. */
const YEARS_AHEAD = 30

/** CBOE gives the underlying's price after its name, as "3426.96" or "Last: 3900.86". */
function spotInTitles(titles: Line[], decimal: Decimal): number | null {
  const texts = titles.map(({ cells }) => (cells[1] ?? '').replace(/^last:\s*/i, ''))
  return (
    texts.map((text) => readNumber(text, decimal) ?? readNumber(text, 'point')).find((spot) => spot && spot > 0) ?? null
  )
}

/**
 * The quote date of a file with no date column. In order of preference: the user's, the title's, the last trade's, the
 * file name's.
 */
function dateOfFile(
  reading: Reading,
  titled: string | undefined,
  lastTrades: (string | undefined)[],
  named: string | undefined,
  warnings: Warning[],
): string {
  const lastTrade = lastTrades.reduce((latest, date) => (date && date > (latest ?? '') ? date : latest), undefined)
  const date = reading.date ?? titled ?? lastTrade ?? named
  if (!date) throw new Ambiguity('date', [], 'The file does not say on which day the options were quoted.')
  if (!reading.date && !titled)
    warnings.push(
      warning(
        'inferred-quote-date',
        `The quotes have no date, so they are dated ${date}, from ${lastTrade ? 'the latest trade' : "the file's name"}.`,
      ),
    )
  return date
}

/** Reads option chains. An unreadable quote is skipped, with a warning that names its line. */
export function readChains(grid: Grid, reading: Reading, fileName: string): ChainFile {
  const { header, quotes: sides, ...at } = findChainColumns(grid)
  const findings = new Findings()
  const warnings: Warning[] = []
  const wanted = [...Object.values(at), ...sides.flatMap(({ bid, ask, symbol }) => [bid, ask, symbol])]
  const { lines, columnAt } = grid.take(wanted, (line) => {
    if (!isBelow(header, line)) return false
    if (!isOverlong(line, header.cells.length)) return true
    findings.note(
      'skipped-overlong-lines',
      'Left out lines with more fields than the header has names',
      `line ${line.line}`,
    )
    return false
  })

  const prices = sides.flatMap(({ bid, ask }) => [columnAt(bid), columnAt(ask)])
  const decimal = reading.decimal ?? decimalMarkOf([...prices, columnAt(at.strike), columnAt(at.spot)], grid.delimiter)
  /** Parses a column of prices: null for a missing cell, and undefined for an unreadable one. */
  const readPrices = (column: Column) =>
    column.read((text) => {
      const value = readNumber(text, decimal)
      return isMissing(text) ? null : value !== undefined && value >= 0 ? value : undefined
    })
  const [titleDate, nameDate] = [
    dateWithin(header.titles.flatMap(({ cells }) => cells).join(', ')),
    dateWithin(fileName.replaceAll('_', ' ')),
  ]
  // Symbols carry their own expiries, but the column still helps to tell day from month.
  const dated = at.date >= 0 || sides[0].symbol < 0 ? [at.date, at.expiry] : []
  const hints = { ...reading, yearsAhead: YEARS_AHEAD }
  const parseDate = dateParser(dated.map(columnAt), hints)
  /**
   * Parses a date from the title or the file name. If its day and month are ambiguous, it takes the order of the
   * expiries.
   */
  function parseLooseDate(text?: string): string | undefined {
    if (!text) return undefined
    const [own, showsOrder] = [{ texts: [text], lines: [1] }, /\p{L}|^\d{4}/u.test(text)]
    return dateParser(showsOrder ? [own] : [own, columnAt(at.expiry)], hints)(text)
  }
  const lastTrades = () => columnAt(at.lastTrade).texts.map(dateParser([columnAt(at.lastTrade)], hints))
  const fileDate =
    at.date < 0
      ? dateOfFile(
          reading,
          parseLooseDate(titleDate),
          lastTrades(),
          titleDate ? undefined : parseLooseDate(nameDate),
          warnings,
        )
      : undefined

  const [dateAt, expiryAt] = [at.date, at.expiry].map((index) => columnAt(index).read(parseDate))
  const [strikeAt, spotAt] = [at.strike, at.spot].map((index) => readPrices(columnAt(index)))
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
    const [bidAt, askAt] = [readPrices(columnAt(side.bid)), readPrices(columnAt(side.ask))]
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
        return findings.note('skipped-unreadable-quotes', 'Left out quotes that cannot be read', `line ${line}`)
      }
      if (Math.abs((strikeAt(row) ?? strike) / strike - 1) > 1e-3)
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
      chain.quotes.push({ root, expiry, right, strike, bid, ask, line })
    })
  }
  if (days.size === 0)
    throw new InputError(
      `The file has no readable quote. ${findings.warnings.map(({ message }) => message).join(' ')}`.trim(),
    )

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
