// Reads what a chain's symbol says of its contract, and of the exchange that quotes it.
import { isoDate } from '../../domain/dates.ts'
import { readOptionSymbol, readRight, type Listing } from '../cells/option-symbols.ts'

export interface Ticker extends Partial<Listing> {
  /** Set if the symbol names one exchange. */
  exchange?: string
  /** Set if the strike's last digits may be cut off, as they are in a terminal's export of a narrow column. */
  mayBeCut?: true
}

/** A terminal's ticker, as "SPX US 03/21/25 C5000 Index". Its date is month first, and may lack the day and the year. */
const TERMINAL =
  /^([A-Z\d][A-Z\d./]{0,9})(?: [A-Z]{2})? +(?:(\d\d?)\/(\d\d?)\/(?:20)?(\d\d)|\d\d?(?:\/\d\d)?) +([CP]) ?(\d*\.?\d*)(?: (?:index|equity))?$/i
/** A terminal's ticker of an option on a future, as "CLH5C 75 Comdty". */
const ON_FUTURE = /^[A-Z\d ]{2,3}[FGHJKMNQUVXZ]\d\d?([CP]) +(\d*\.?\d*)(?: (?:index|comdty|curncy))?$/i
/** CBOE appends a letter or a digit for the exchange, as in "(XYZ2521C50-E)". The composite quote has none. */
const EXCHANGE = /-([A-Z\d])(?=\)?$)/

function readTerminalTicker(text: string): Ticker | undefined {
  const onFuture = ON_FUTURE.exec(text)
  if (onFuture) return { right: readRight(onFuture[1]), strike: Number(onFuture[2]) || undefined, mayBeCut: true }
  const [, root, month, day, year, right, strike] = TERMINAL.exec(text) ?? []
  if (!root) return undefined
  return {
    root: root.toUpperCase(),
    expiry: day && isoDate.safeParse(`20${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`).data,
    right: readRight(right),
    strike: Number(strike) || undefined,
    mayBeCut: true,
  }
}

export function readTicker(text: string): Ticker | undefined {
  const terminal = readTerminalTicker(text)
  if (terminal) return terminal
  const exchange = EXCHANGE.exec(text)?.[1]
  const listing = readOptionSymbol(exchange ? text.replace(EXCHANGE, '') : text)
  return listing && exchange ? { ...listing, exchange } : listing
}

/** The strike of a quote, from its symbol and its Strike column. Null if they disagree. */
export function strikeOf(ticker: Ticker | undefined, listed: number | null | undefined): number | null | undefined {
  if (!ticker?.strike || !listed) return ticker?.strike ?? (listed || undefined)
  if (ticker.mayBeCut && String(listed).startsWith(String(ticker.strike))) return listed
  return Math.abs(listed / ticker.strike - 1) > 1e-3 ? null : ticker.strike
}
