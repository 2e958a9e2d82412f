import { intrinsic } from '../../../src-engine/products/terms.ts'
import type { Chain, OptionQuote } from '../../domain/chains.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Findings } from '../findings.ts'

export type QuoteOnLine = OptionQuote & { line: number }

/** A year. A European option deep in the money is worth less than intrinsic by its dividends or its interest. */
const MAX_CARRY = 0.06

const byText = (a: string, b: string) => (a < b ? -1 : Number(a > b))
const byContract = (a: OptionQuote, b: OptionQuote) =>
  byText(a.expiry, b.expiry) || byText(a.root, b.root) || a.strike - b.strike || byText(a.right, b.right)

/** Sorts one day's quotes, keeps the last of each contract's, and notes those that cannot be traded on. */
export function checkChain(date: string, spot: number | null, read: QuoteOnLine[], findings: Findings): Chain {
  const quotes: OptionQuote[] = []
  read.sort(byContract).forEach(({ line, ...quote }, i) => {
    const { bid, ask, right, strike, expiry } = quote
    const note = (finding: string) => findings.note(finding, `line ${line}`)
    if (i + 1 < read.length && byContract(quote, read[i + 1]) === 0)
      return note('Left out quotes that a later line repeats')
    quotes.push(quote)
    if (!bid || !ask) note('Quotes with a zero or missing bid or ask')
    else if (bid > ask) note('Crossed quotes, with the bid above the ask')
    const shortfall = ask && spot ? intrinsic(right, strike, spot) - ask : 0
    if (shortfall > 0) {
      const carried = shortfall < (MAX_CARRY * Math.max(spot!, strike) * daysBetween(date, expiry)) / 365
      note(`Asks below intrinsic value${carried ? ', by no more than carry can explain' : ''}`)
    }
    if (expiry < date) note('Options that expired before they were quoted')
  })
  return { date, spot, quotes }
}
