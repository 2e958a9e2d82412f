import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { meaningOf, type Word } from '../cells/headings.ts'
import { readOptionSymbol, readRight, type Listing } from '../cells/option-symbols.ts'
import type { Grid } from '../grid/grid.ts'
import { findHeader, indexOf, type Header } from '../grid/header.ts'

/** The column indices of one quote on each line. A missing column is −1. */
export interface QuoteColumns {
  bid: number
  ask: number
  symbol: number
  /** Set if the file has calls and puts side by side. */
  right?: Listing['right']
}

export type ChainColumns = { header: Header; quotes: QuoteColumns[] } & Record<
  'strike' | 'expiry' | 'right' | 'date' | 'lastTrade' | 'spot' | 'root' | 'underlying',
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
  const below = sample.filter(({ line }) => line > header.line)
  return range(header.cells.length).filter((column) => {
    const texts = below.map(({ cells }) => cells[column] ?? '').filter(Boolean)
    return texts.filter(test).length > texts.length / 2
  })
}

export const symbolColumns = (grid: Grid, header: Header): number[] => columnsOf(grid, header, readOptionSymbol)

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
  const quotes =
    bids.length === 1
      ? [
          {
            bid: bids[0],
            ask: asks[0],
            symbol: symbols[0] ?? -1,
            right: parseQuoteHeading(header.cells[bids[0]]).right,
          },
        ]
      : rightsInOrder(header, bids).map((right, i) => ({
          bid: bids[i],
          ask: asks[i],
          symbol: symbols.length === 2 ? symbols[i] : -1,
          right,
        }))
  const named = indexOf(header, 'underlying', 'symbol')
  const columns = {
    strike: indexOf(header, 'strike'),
    expiry: indexOf(header, 'expiry'),
    right: columnsOf(grid, header, readRight)[0] ?? -1,
    date: indexOf(header, 'date'),
    lastTrade: indexOf(header, 'lastTrade'),
    spot: indexOf(header, 'spot'),
    root: indexOf(header, 'root'),
    underlying: symbols.includes(named) ? -1 : named,
  }
  const missing = [
    columns.strike < 0 && 'Strike',
    columns.expiry < 0 && 'Expiry',
    columns.right < 0 && !quotes[0].right && 'Call or Put',
  ].find(Boolean)
  if (quotes[0].symbol < 0 && missing)
    throw new InputError(`The file holds options, but has neither OCC symbols nor a column for ${missing}.`)
  return { header, quotes, ...columns }
}
