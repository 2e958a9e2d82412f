import type { OptionQuote } from '../../../src-engine/volatility/quote.ts'
import { isoDate } from '../../domain/dates.ts'

export type Listing = Pick<OptionQuote, 'root' | 'expiry' | 'right' | 'strike'>

/**
 * An OCC symbol: root, YYMMDD, C or P, and the strike in thousandths. Brokers shorten the strike, as in
 * .SPY250103C610.
 */
const OCC = /^(?:O:|[.-])?([A-Z][A-Z\d./]{0,5}?)\s*(\d\d)(\d\d)(\d\d)([CP])(\d{8}|\d{1,5}(?:\.\d+)?|\.\d+)$/i
/** CBOE's older form: root, YY, DD, a letter for the month (A–L calls, M–X puts), and the strike. */
const OPRA = /\(([A-Z]{1,6})(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-[A-Z\d])?\)$/

const realDates = new Map<string, string | undefined>()

export function listingWith(root: string, expiry: string, isCall: boolean, strike: number): Listing | undefined {
  if (!realDates.has(expiry)) realDates.set(expiry, isoDate.safeParse(expiry).data)
  const real = realDates.get(expiry)
  return real && strike > 0 ? { root, expiry: real, right: isCall ? 'call' : 'put', strike } : undefined
}

export function readOptionSymbol(text: string): Listing | undefined {
  const occ = OCC.exec(text)
  if (occ) {
    const [, root, year, month, day, right, strike] = occ
    const scale = /^\d{8}$/.test(strike) ? 1000 : 1
    return listingWith(
      root.toUpperCase(),
      `20${year}-${month}-${day}`,
      right.toUpperCase() === 'C',
      Number(strike) / scale,
    )
  }
  const opra = OPRA.exec(text)
  if (!opra) return undefined
  const [, root, year, day, letter, strike] = opra
  const code = letter.charCodeAt(0) - 'A'.charCodeAt(0)
  return listingWith(root, `20${year}-${String((code % 12) + 1).padStart(2, '0')}-${day}`, code < 12, Number(strike))
}

/** Weekly, quarterly and adjusted contracts have roots of their own: SPXW is on SPX, and AAPL1 on AAPL. */
export const underlyingOf = (root: string): string =>
  /^(SPX|NDX|RUT|VIX)(?:W|Q|P|PM)$/.exec(root)?.[1] ?? root.replace(/(?<=^[A-Z]+)\d$/, '')

export function readRight(text: string): Listing['right'] | undefined {
  if (/^(c|ce|calls?|call option|kauf(option)?|コール|看涨|콜)$/i.test(text)) return 'call'
  return /^(p|pe|puts?|put option|verkauf(soption)?|プット|看跌|풋)$/i.test(text) ? 'put' : undefined
}
