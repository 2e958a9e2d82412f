import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { meaningOf, plain, type Word } from '../cells/headings.ts'
import { isErrorCell } from '../cells/numbers.ts'
import { readRight, type Listing } from '../cells/option-symbols.ts'
import type { Grid } from '../grid/grid.ts'
import { findHeader, indexOf, isBelow, type Header } from '../grid/header.ts'
import { EXCHANGE_HEADING } from './exchanges.ts'
import { findGroups, isGroupRow, type Group } from './groups.ts'
import { readTicker, type Ticker } from './tickers.ts'

/** The column indices of one quote on each line. A missing column is −1. */
export interface QuoteColumns {
  bid: number
  ask: number
  symbol: number
  strike: number
  exchange: number
  /** Set if the file has calls and puts side by side. */
  right?: Listing['right']
}

export type ChainColumns = { header: Header; quotes: QuoteColumns[]; groups: Group[] } & Record<
  'expiry' | 'right' | 'date' | 'lastTrade' | 'spot' | 'root' | 'underlying',
  number
>

/** "Bid", "Call Bid", "[P_BID]" and "Bid.1" all name a bid. */
function parseQuoteHeading(label: string): { word?: Word; right?: Listing['right'] } {
  const parts = label.split(/[^\p{L}]+/u).filter(Boolean)
  const at = parts.length > 1 ? parts.findIndex(readRight) : -1
  const word = meaningOf(parts.filter((_, i) => i !== at).join(''))
  return word === 'bid' || word === 'ask' ? { word, right: readRight(parts[at] ?? '') } : { word: meaningOf(label) }
}

export const chainHeader = (grid: Grid): Header => {
  const header = findHeader(grid, (label) => parseQuoteHeading(label).word)
  return { ...header, meanings: header.cells.map((label) => parseQuoteHeading(label).word) }
}

/** The columns in which most of the cells pass `test`. */
function columnsOf({ sample }: Grid, header: Header, test: (text: string) => unknown): number[] {
  const below = sample.filter((line) => isBelow(header, line) && !isGroupRow(line))
  return range(header.cells.length).filter((column) => {
    const texts = below.map(({ cells }) => cells[column] ?? '').filter((text) => text && !isErrorCell(text))
    return texts.filter(test).length > texts.length / 2
  })
}

export const symbolColumns = (grid: Grid, header: Header): number[] => columnsOf(grid, header, readTicker)

/**
 * Whether calls or puts come first: from the bid headings, then from "Calls" and "Puts" beside or above them. The
 * default is calls.
 */
function rightsInOrder(header: Header, bids: number[]): Listing['right'][] {
  const labels = [
    parseQuoteHeading(header.cells[bids[0]]).right,
    ...[header, ...header.titles.slice(-1)].flatMap(({ cells }) => cells.map(readRight)),
  ]
  return labels.find(Boolean) === 'put' ? ['put', 'call'] : ['call', 'put']
}

export function findChainColumns(grid: Grid): ChainColumns {
  const header = chainHeader(grid)
  const all = (word: Word) => range(header.cells.length).filter((column) => header.meanings[column] === word)
  const [bids, asks, symbols] = [all('bid'), all('ask'), symbolColumns(grid, header)]
  if (bids.length === 0 || bids.length !== asks.length || bids.length > 2) {
    throw new InputError(
      'The file holds options, but has no Bid and Ask columns: one of each, or one of each for calls and for puts.',
    )
  }
  const exchanges = range(header.cells.length).filter((column) => EXCHANGE_HEADING.test(plain(header.cells[column])))
  /** Calls and puts side by side may share a column, or have one each. */
  const ownOf = (found: number[], side: number) => (found.length === bids.length ? found[side] : (found[0] ?? -1))
  const rights = bids.length === 1 ? [parseQuoteHeading(header.cells[bids[0]]).right] : rightsInOrder(header, bids)
  const quotes = rights.map((right, side) => ({
    bid: bids[side],
    ask: asks[side],
    symbol: bids.length === 1 || symbols.length === 2 ? (symbols[side] ?? -1) : -1,
    strike: ownOf(all('strike'), side),
    exchange: ownOf(exchanges, side),
    right,
  }))
  const named = indexOf(header, 'underlying', 'symbol')
  const columns = {
    expiry: indexOf(header, 'expiry'),
    right: columnsOf(grid, header, readRight)[0] ?? -1,
    date: indexOf(header, 'date'),
    lastTrade: indexOf(header, 'lastTrade'),
    spot: indexOf(header, 'spot'),
    root: indexOf(header, 'root'),
    underlying: symbols.includes(named) ? -1 : named,
  }
  const tickers = grid.sample.flatMap(({ cells }) => readTicker(cells[quotes[0].symbol] ?? '') ?? [])
  const inSymbols = (field: keyof Ticker) => tickers.some((ticker) => ticker[field])
  const lacksExpiry = columns.expiry < 0 && !inSymbols('expiry')
  const lacksRight = columns.right < 0 && !quotes[0].right && !inSymbols('right')
  // Group rows may give the day of the quotes even where the symbols give all else.
  const hasGroups = lacksExpiry || lacksRight || (columns.expiry < 0 && grid.head.some(isGroupRow))
  const groups = hasGroups ? findGroups(grid, header) : []
  const missing = [
    quotes[0].strike < 0 && !inSymbols('strike') && 'Strike',
    lacksExpiry && !groups.some(({ expiry }) => expiry) && 'Expiry',
    lacksRight && !groups.some(({ right }) => right) && 'Call or Put',
  ].find(Boolean)
  if (missing) throw new InputError(`The file holds options, but has neither OCC symbols nor a column for ${missing}.`)
  return { header, quotes, groups, ...columns }
}
