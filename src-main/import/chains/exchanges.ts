// Makes one quote for each contract, from a chain that has a line for each exchange.
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { contractKey } from '../../../src-engine/volatility/quote.ts'
import { counted } from '../../display/format.ts'
import type { QuoteOnLine } from './checks.ts'

/** `exchange` is empty for a composite quote. */
export type ExchangeQuote = QuoteOnLine & { exchange: string }

export const EXCHANGE_HEADING = /^(exch(ange)?|venue|marketcent(er|re)|participant|mic|borse|bourse)(code|id|name)?$/
const COMPOSITE = /^(\*|-+|all|comp(osite)?|consolidated|n?bbo|best|national|opra|smart)$/i

/** The exchange that a cell names, or the empty text if it stands for all of them. */
export const readExchange = (text: string): string => (COMPOSITE.test(text) ? '' : text.toUpperCase())

/** The highest bid and the lowest ask. A price of 0 means that the exchange does not quote that side. */
function bestOf(quotes: ExchangeQuote[]): ExchangeQuote {
  const best = (side: 'bid' | 'ask', pick: (...prices: number[]) => number) => {
    const prices = quotes.flatMap((quote) => quote[side] || [])
    return prices.length > 0 ? pick(...prices) : quotes[0][side]
  }
  return { ...quotes[0], bid: best('bid', Math.max), ask: best('ask', Math.min) }
}

/** Consolidates a file's chains one at a time, and counts the lines that gave way. */
export class Consolidation {
  readonly #setAside = new Set<number>()
  readonly #merged = new Set<number>()

  /** Gives each contract of one day its composite quote, or if it has none, the best bid and offer of its exchanges. */
  of(quotes: ExchangeQuote[]): QuoteOnLine[] {
    const hasSeveral = quotes.some(({ exchange }) => exchange !== quotes[0].exchange)
    const kept = hasSeveral ? groupsOf(quotes, contractKey).flatMap((same) => this.#ofContract(same)) : quotes
    return kept.map(({ root, expiry, right, strike, bid, ask, line }) => ({
      root,
      expiry,
      right,
      strike,
      bid,
      ask,
      line,
    }))
  }

  #ofContract(quotes: ExchangeQuote[]): ExchangeQuote[] {
    const latest = [...new Map(quotes.map((quote) => [quote.exchange, quote])).values()]
    if (latest.length === 1) return quotes
    const composite = quotes.filter(({ exchange, bid, ask }) => !exchange && (bid || ask))
    for (const quote of quotes)
      if (composite.length === 0) this.#merged.add(quote.line)
      else if (!composite.includes(quote)) this.#setAside.add(quote.line)
    return composite.length > 0 ? composite : [bestOf(latest)]
  }

  get warnings(): Warning[] {
    const first = (lines: Set<number>) => [...lines].reduce((a, b) => Math.min(a, b), Infinity)
    return [
      ...warningIf(
        this.#setAside.size > 0,
        'skipped-exchange-quotes',
        `Set aside ${counted(this.#setAside.size, 'line')} from single exchanges, in favour of the composite quotes; the first is line ${first(this.#setAside)}.`,
      ),
      ...warningIf(
        this.#merged.size > 0,
        'merged-exchange-quotes',
        `Set aside ${counted(this.#merged.size, 'line')} from single exchanges, in favour of their best bid and offer, because no composite quote is given; the first is line ${first(this.#merged)}.`,
      ),
    ]
  }
}
