import { intrinsic } from '../../../src-engine/products/terms.ts'
import type { Chain, OptionQuote } from '../../../src-engine/volatility/quote.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Findings } from '../findings.ts'

export type QuoteOnLine = OptionQuote & { line: number }

/**
 * The highest plausible annual carry. A deep in-the-money European option can trade below intrinsic value by its
 * dividends or interest.
 */
const MAX_CARRY = 0.06

const byText = (a: string, b: string) => (a < b ? -1 : Number(a > b))
const byContract = (a: OptionQuote, b: OptionQuote) =>
  byText(a.expiry, b.expiry) || byText(a.root, b.root) || a.strike - b.strike || byText(a.right, b.right)

/** Sorts one day's quotes, keeps the last quote for each contract, and warns of quotes that are not tradable. */
export function checkChain(date: string, spot: number | null, read: QuoteOnLine[], findings: Findings): Chain {
  const quotes: OptionQuote[] = []
  read.sort(byContract).forEach(({ line, ...quote }, i) => {
    const { bid, ask, right, strike, expiry } = quote
    const note = (code: string, message: string) => findings.note(code, message, `line ${line}`)
    if (i + 1 < read.length && byContract(quote, read[i + 1]) === 0)
      return note('skipped-repeated-quotes', 'Left out quotes that a later line repeats')
    quotes.push(quote)
    if (!bid || !ask) note('one-sided-quotes', 'Quotes with a zero or missing bid or ask')
    else if (bid > ask) note('crossed-quotes', 'Crossed quotes, with the bid above the ask')
    const shortfall = ask && spot ? intrinsic(right, strike, spot) - ask : 0
    if (shortfall > 0) {
      const carried = shortfall < (MAX_CARRY * Math.max(spot!, strike) * daysBetween(date, expiry)) / 365
      note('ask-below-intrinsic', `Asks below intrinsic value${carried ? ', by no more than carry can explain' : ''}`)
    }
    if (expiry < date) note('expired-quotes', 'Options that expired before they were quoted')
  })
  return { date, spot, quotes }
}
