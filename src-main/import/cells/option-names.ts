// Options that are written out, as brokers and terminals name them: a root, a date, a strike and a right, in any order.
import { monthNamed } from './dates.ts'
import { listingWith, readOptionSymbol, type Listing } from './option-symbols.ts'

const MONTHS = '(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)'
const MONTH = `(${MONTHS})[A-Z]{0,6}`
const YEAR = "'?(20\\d\\d|\\d\\d)(?![\\d.])"

/** Each form of an expiry, with the order of its parts. Slashes are month first, as the US brokers and Bloomberg write them. */
const EXPIRIES: [RegExp, string][] = [
  [/\b(20\d\d)-?(\d\d)-?(\d\d)(?!\d)/, 'ymd'],
  [new RegExp(`\\b(\\d\\d?)/(\\d\\d?)/${YEAR}`), 'mdy'],
  [new RegExp(`\\b(\\d\\d?)\\.(\\d\\d?)\\.${YEAR}`), 'dmy'],
  [new RegExp(`\\b(\\d\\d?)-?${MONTH}-?${YEAR}`), 'dmy'],
  [new RegExp(`\\b${MONTH}[ -]?(\\d\\d?)(?:, ?|[ -]|(?='))${YEAR}(?=\\D+\\d)`), 'mdy'],
  [new RegExp(`\\b(\\d\\d?) ${MONTH} ${YEAR}`), 'dmy'],
  [new RegExp(`\\b${MONTH}[ -]?(\\d\\d?)(?:, ?|[ -]|(?='))${YEAR}`), 'mdy'],
  [/_(\d\d)(\d\d)(\d\d)(?=[CP])/, 'mdy'],
]

/** The expiry in a name, and the name without it. */
export function takeExpiry(name: string): { expiry: string; rest: string } | undefined {
  for (const [pattern, order] of EXPIRIES) {
    const found = pattern.exec(name)
    if (!found) continue
    const [y, m, d] = [...'ymd'].map((part) => found[1 + order.indexOf(part)])
    const month = /^\d/.test(m) ? Number(m) : monthNamed(m)
    const parts = month > 12 ? [d, m] : [String(month), d]
    const expiry = [y.padStart(4, '20'), ...parts.map((part) => part.padStart(2, '0'))].join('-')
    return { expiry, rest: `${name.slice(0, found.index)} ${name.slice(found.index + found[0].length)}` }
  }
  return undefined
}

const NUMBER = '(\\d[\\d,]*(?:\\.\\d+)?|\\.\\d+)'
const RIGHT = '(CALL|PUT|C|P)'
/** "CALL (SPY) SPDR S&P 500 ETF $265", then "XYZ 50 P" and "XYZ US P50 EQUITY", then "P ODAX 20000 M". */
const DESCRIBED = new RegExp(`^(CALL|PUT) \\(([^()]+)\\).*\\$${NUMBER}`)
const STRIKE_FIRST = new RegExp(` \\$?${NUMBER} ?${RIGHT}(?= |$)`)
const RIGHT_FIRST = new RegExp(` ${RIGHT} ?\\$?${NUMBER}(?= |$)`)
const EUROPEAN = new RegExp(`^${RIGHT} +(\\S+) +\\$?${NUMBER}(?: [MWD])? *$`)
const ROOT = /^[$.]?([A-Z\d][A-Z\d./]{0,9})(?: +([A-Z]{2})(?= |$))?/

/** Bloomberg's codes for the United States and its exchanges. Any other country's is kept, because two countries can share a ticker. */
const HOME_MARKET = /^U[SNWQAPR]$/

export interface NamedOption extends Listing {
  /** The underlying, if the name says more than its root: "VOD LN". */
  underlying?: string
  /** The units in one contract, if the name gives them. */
  multiplier?: number
  isOnIndex?: boolean
}

function termsIn(rest: string): [root: string, right: string, strike: string] | undefined {
  const described = DESCRIBED.exec(rest)
  if (described) return [described[2], described[1], described[3]]
  const european = EUROPEAN.exec(rest)
  if (european) return [european[2], european[1], european[3]]
  // In "XYZ 100 P 50", either number could be the strike; the one before the right is then a multiplier.
  const [after, before] = [RIGHT_FIRST.exec(rest), STRIKE_FIRST.exec(rest)]
  const root = /^(CALL|PUT) /.test(rest) ? undefined : ROOT.exec(rest)?.[1]
  if (root && after) return [root, after[1], after[2]]
  return root && before ? [root, before[2], before[1]] : undefined
}

/** Reads an option from a symbol or a description, in any of the usual forms. */
export function readOptionName(text: string): NamedOption | undefined {
  if (text.length > 200) return undefined
  const name = text.toUpperCase().replace(/\s+/g, ' ')
  return readOptionSymbol(asOcc(name)) ?? readWritten(name) ?? readWritten(spaced(name))
}

/** Some brokers add the market to an OCC symbol. Those that put it first write the strike in thousandths, with no padding. */
const asOcc = (name: string) =>
  name
    .replace(/^US\.([A-Z]+\d{6}[CP])(\d{3,8})$/, (_, head, strike) => head + strike.padStart(8, '0'))
    .replace(/\.US$/, '')
    .replace(/^([A-Z]+)[-_ ](\d{6})[-_ ]([CP])[-_ ]?([\d.]+)$/, '$1$2$3$4')

/** Puts spaces between the terms of "XYZ-21MAR25-50-P" and "XYZ21MAR25P50". */
const spaced = (name: string) =>
  name.replace(new RegExp(`[-_]?(\\d\\d?${MONTHS}\\d\\d)[-_]?`), ' $1 ').replace(/[-_]/g, ' ')

function readWritten(name: string): NamedOption | undefined {
  const { expiry, rest } = takeExpiry(name) ?? {}
  const terms = rest && termsIn(rest.replace(/ +/g, ' ').trim())
  if (!terms) return undefined
  const [root, right, strike] = terms
  const listing = listingWith(root, expiry!, right[0] === 'C', Number(strike.replaceAll(',', '')))
  const market = / (EQUITY|INDEX)$/.test(name) ? ROOT.exec(name)?.[2] : undefined
  const multiplier = Number(
    (/\((\d+) SHS\)/.exec(name) ?? /^\S+ (10+) (?:\(.*?\) )?\d\d? [A-Z]{3} \d\d /.exec(name))?.[1],
  )
  return (
    listing && {
      ...listing,
      ...(market && !HOME_MARKET.test(market) && name.endsWith('EQUITY') && { underlying: `${root} ${market}` }),
      ...(multiplier && { multiplier }),
      ...(name.endsWith(' INDEX') && { isOnIndex: true }),
    }
  )
}

const OPTION_MARKS = [
  /\b(calls?|puts?)\b|\d{5}[CP]\d|\d[CP] +\d|\s[CP] ?\$?\d[\d.]*(\s|$)|\s\$?[\d.]+ ?[CP](\s|$)/i,
  /^\.\/|^[.-][A-Z]+\d.*[CP]\d/i,
  // Letters, and then the figures of a date and a strike, are too many for a ticker. An ISIN and an exchange's own code are left alone.
  /^(?![A-Z]{2}[A-Z\d]{9}\d$|BBG)[A-Z]{2,6}[-_]?(\d[\d.]{6,}|\d{2,}[A-Z]{1,3}\d{2,})/i,
]

/** Whether a symbol has the marks of an option, although it may be too short of terms to be read as one. */
export const looksLikeOption = (symbol: string): boolean =>
  /\d/.test(symbol) && OPTION_MARKS.some((marks) => marks.test(symbol))

/** Bloomberg's "XYZ US Equity" and "SPX Index" are XYZ and SPX. */
export const withoutSector = (ticker: string): string =>
  ticker.replace(/(?: U[SNWQAPR])? +(?:equity|index|comdty)$/i, '')
