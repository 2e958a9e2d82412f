// Currency pairs, as markets and data vendors name them.
import { isMarketOrder, type Pair } from '../../domain/currency-pairs.ts'
import { isCurrencyCode } from './currencies.ts'

/** The countries in the names of the Federal Reserve's series. DEXUSEU is dollars for one euro. */
const FRED: Record<string, string> = {
  ...{ US: 'USD', EU: 'EUR', UK: 'GBP', JP: 'JPY', CA: 'CAD', SZ: 'CHF', AL: 'AUD', NZ: 'NZD', CH: 'CNY', HK: 'HKD' },
  ...{ MX: 'MXN', KO: 'KRW', IN: 'INR', BZ: 'BRL', SD: 'SEK', NO: 'NOK', DN: 'DKK', SI: 'SGD', SF: 'ZAR', TA: 'TWD' },
  ...{ TH: 'THB', MA: 'MYR', SL: 'LKR' },
}

function againstDollar(code: string): Pair {
  const pair = { base: code, quote: 'USD' }
  return isMarketOrder(pair) ? pair : { base: 'USD', quote: code }
}

/** Currency codes that are more often words or tickers. */
const WORDS = ['ALL', 'TOP', 'CUP', 'AMD', 'SOS', 'BOB', 'MOP', 'GEL', 'XXX']

const FORMS: [RegExp, (first: string, second: string) => Pair][] = [
  [/(?<![A-Z])[DA]?EX([A-Z]{2})([A-Z]{2})(?![A-Z])/g, (quote, base) => ({ base: FRED[base], quote: FRED[quote] })],
  // The key of a series in the ECB's data portal.
  [/EXR\.[A-Z]\.([A-Z]{3})\.([A-Z]{3})\./g, (quote, base) => ({ base, quote })],
  [/(?<![A-Z])([A-Z]{3}) PER (?:1 )?([A-Z]{3})(?![A-Z])/g, (quote, base) => ({ base, quote })],
  [/(?<![A-Z])(?=([A-Z]{3})(?:[_.-]|\s?\/\s?| TO | )?([A-Z]{3})(?![A-Z]))/g, (base, quote) => ({ base, quote })],
  // Yahoo leaves out a base of USD, whereas Reuters and Bloomberg leave out the dollar on either side.
  [/^([A-Z]{3})[=_]X(?![A-Z])/g, (quote) => ({ base: 'USD', quote })],
  [/^([A-Z]{3})(?:=$|(?: [A-Z]{3,4})? CURNCY)/g, againstDollar],
]

/** Finds a pair in a heading, a ticker or a file's name: EURUSD, EUR/USD, USDJPY=X, JPY=X, DEXUSEU, "JPY Curncy". */
export function readPair(name: string): Pair | undefined {
  const text = name.slice(0, 200).toUpperCase()
  // A fund that is hedged to a currency, or a future on a pair, is not an exchange rate.
  if (/\b(ETF|ETC|ETN|FUND|HEDGED|FUTURES?|VOL|VOLATILITY|BASIS)\b/.test(text)) return undefined
  return FORMS.flatMap(([form, pairOf]) =>
    Array.from(text.matchAll(form), ([, first, second]) => pairOf(first, second)),
  ).find(
    ({ base, quote }) => base !== quote && [base, quote].every((code) => isCurrencyCode(code) && !WORDS.includes(code)),
  )
}
