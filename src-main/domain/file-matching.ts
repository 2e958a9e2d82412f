// Matches the series of a file to a book's assets, by the series' name or by the file's.
import type { BookMarket } from './asset.ts'
import { isForeign, majorOf } from './currency.ts'
import type { ChosenSeries } from './import.ts'

/** The part of a book that matching reads. A trade may pay in a currency that no asset is priced in. */
export interface MatchedBook extends Pick<BookMarket, 'settings'> {
  assets: Pick<BookMarket['assets'][number], 'name' | 'kind' | 'currency' | 'simulated'>[]
  trades?: { currency?: string }[]
}

export interface SeriesMatch {
  /** The series' place in the file, and its name there. */
  index: number
  series: string
  /** The name of its asset or currency. Null if none matches, or if several do. */
  asset: string | null
  by: 'series name' | 'file name' | 'currency pair' | null
  /** Why the user must choose or confirm the asset, as a sentence. Null if the names leave no doubt. */
  doubt: string | null
  /** The name to give it as a new asset: its symbol, without a vendor's additions. */
  newName: string
}

/** The names that vendors give an index, after its usual root. A name that is also a share's ticker is left out. */
const INDEX_NAMES = [
  'SPX GSPC INX SP500 SANDP500 SPXW SPXPM',
  'NDX NASDAQ100 NDXP',
  'RUT RUSSELL2000 RUTW',
  'DJI DJIA',
  'VIX VIXCLS VIXW',
  'OEX SP100',
  'SX5E STOXX50E ESTX50 EUROSTOXX50',
  'DAX GDAXI',
  'UKX FTSE FTSE100',
  'CAC FCHI CAC40',
  'SMI SSMI',
  'NKY N225 NKX NIKKEI225',
].map((names) => names.split(' '))
const ROOTS = new Map(INDEX_NAMES.flatMap((names) => names.map((name) => [name, names[0]])))

/** Words that describe a file, and so are taken for a ticker only if the name holds nothing else. */
const FILE_WORDS = new Set(
  `HISTORICALDATA HISTORICALPRICES HISTORICALQUOTES HISTORICAL HISTORY HIST DATA STOCK ETF INDEX EQUITY PRICE PRICES PX
   CLOSE CLOSES QUOTES QUOTEDATA DAILY WEEKLY MONTHLY DOWNLOAD EXPORT COPY DIVIDEND DIVIDENDS DIV DIVS SPLIT SPLITS
   CHAIN OPTIONS CALLS PUTS YAHOO YFINANCE STOOQ NASDAQ CBOE COM US MAX ALL OF TO FOR ON`.split(/\s+/),
)

/** Without Stooq's market and frequency (spy_us_d), a copy's number, Bloomberg's sector, and a quote feed's ending. */
const withoutSuffixes = (name: string): string =>
  name
    .replace(/ ?\(\d+\)$/, '')
    .replace(/(_(us|uk|de|jp|hk))?_[dwmqy]$/, '')
    .replace(/( [A-Z]{2})? Equity$| (Index|Comdty)$|\.(US|X)$/i, '')

/** A symbol in one spelling: ^GSPC and $SPX.X are SPX, and BRK-B and BRK.B are BRKB. */
export function symbolOf(name: string): string {
  const bare = withoutSuffixes(name)
    .toUpperCase()
    .replace(/[^\p{L}\d]/gu, '')
  return ROOTS.get(bare) ?? bare
}

const stemOf = (fileName: string) =>
  fileName.replace(/^.*[\\/]/, '').replace(/\.(csv|tsv|txt|dat|xlsx?|xml|json)$/i, '')

const MAX_SYMBOL_WORDS = 3

/**
 * The symbols among a name's words that are `known`, and the other words that do not describe the file. The longest run
 * of words is tried first, so that BRK-B is not B and S&P 500 is not S.
 */
function symbolsIn(name: string, known: Set<string>): { symbols: string[]; others: string[] } {
  const words = withoutSuffixes(name)
    .toUpperCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean)
  const [symbols, others]: string[][] = [[], []]
  for (let at = 0; at < words.length; at++) {
    const runs = Array.from({ length: MAX_SYMBOL_WORDS }, (_, n) => words.slice(at, at + MAX_SYMBOL_WORDS - n))
    const run = runs.find((one) => known.has(symbolOf(one.join(''))) || ROOTS.has(one.join('')))
    if (run && !(run.length === 1 && FILE_WORDS.has(run[0]))) {
      symbols.push(symbolOf(run.join('')))
      at += run.length - 1
    } else if (!FILE_WORDS.has(words[at]) && !/^\d+[DMY]?$/.test(words[at])) others.push(words[at])
  }
  return { symbols: [...new Set(symbols)], others }
}

/** The assets that a name stands for. `others` are its words that neither name one nor describe a file. */
function assetsNamed(name: string, assets: string[]): { found: string[]; others: string[] } {
  const whole = [
    assets.filter((asset) => asset.toLowerCase() === name.toLowerCase()),
    assets.filter((asset) => symbolOf(asset) === symbolOf(name)),
  ].find(({ length }) => length > 0)
  if (whole) return { found: whole, others: [] }
  const known = new Set(assets.map(symbolOf))
  const { symbols, others } = symbolsIn(name, known)
  const found = assets.filter((asset) => symbols.includes(symbolOf(asset)))
  return { found, others: [...others, ...symbols.filter((symbol) => !known.has(symbol))] }
}

function newNameFor(name: string): string {
  const { symbols, others } = symbolsIn(name, new Set())
  const words = [...symbols, ...others]
  return (words.length === 1 ? words[0] : name).slice(0, 60)
}

/** The foreign currency whose rate a pair gives. In a table of rates, each column is named by its own side of the pair. */
function currencyOfPair(name: string, pair: string, { settings }: MatchedBook): string | undefined {
  const foreign = pair.split('/').filter((code) => isForeign(code, settings))
  return foreign.length === 1 ? foreign[0] : foreign.find((code) => code === name.toUpperCase())
}

/** The foreign currencies that an asset is priced in, that a trade pays in, or that the book has rates of. */
export const currenciesUsed = ({ settings, assets, trades = [] }: MatchedBook): string[] => [
  ...new Set(
    [
      ...assets.map(({ kind, name, currency }) => (kind === 'currency' ? name : currency)),
      ...trades.map(({ currency }) => currency),
    ].flatMap((code) => (code && isForeign(code, settings) ? majorOf(code).code : [])),
  ),
]

/**
 * The asset for each series of a file of prices, dividends, splits or option chains. The file's name counts only if
 * the file has one series. A match with a `doubt` must not be imported until the user has confirmed it.
 */
export function matchSeries(
  fileName: string,
  series: { name: string; pair?: string }[],
  book: MatchedBook,
): SeriesMatch[] {
  const assets = book.assets.filter(({ kind, simulated }) => kind !== 'currency' && !simulated).map(({ name }) => name)
  const [stem, currencies] = [stemOf(fileName), currenciesUsed(book)]
  const ofFile = series.length === 1 ? assetsNamed(stem, assets) : { found: [], others: [] }

  const matches = series.map(({ name, pair }, index): SeriesMatch => {
    const unmatched = { index, series: name, asset: null, by: null, doubt: null, newName: newNameFor(name) }
    // The readers name a series after its file if the file does not name it.
    const isUnnamed = series.length === 1 && stem.toLowerCase().includes(name.toLowerCase()) && !assets.includes(name)
    const ofSeries = assetsNamed(name, assets)
    const own = isUnnamed || ofSeries.others.length > 0 ? [] : ofSeries.found
    if (pair && ofSeries.found.length === 0) {
      const code = currencyOfPair(name, pair, book)
      const isUsed = code !== undefined && currencies.includes(code)
      return { ...unmatched, newName: code ?? name, ...(isUsed && { asset: code, by: 'currency pair' }) }
    }
    const found = [...new Set([...own, ...ofFile.found])]
    if (found.length > 1) return { ...unmatched, doubt: `Its names fit ${found.join(' and ')}.` }
    if (own.length === 1) return { ...unmatched, asset: own[0], by: 'series name' }
    if (found.length === 0) {
      const code = currencies.find((one) => one === name.toUpperCase())
      return code ? { ...unmatched, asset: code, by: 'series name' } : unmatched
    }
    const doubt = !isUnnamed
      ? `The file is named after ${found[0]}, but its series is ${name}.`
      : ofFile.others.length > 0
        ? `The file’s name has ${found[0]} in it, but also ${ofFile.others.join(' ')}.`
        : null
    return { ...unmatched, asset: found[0], by: 'file name', doubt }
  })

  return matches.map((match) => {
    const rivals = matches.filter((other) => other !== match && other.asset !== null && other.asset === match.asset)
    if (rivals.length === 0 || match.series.toLowerCase() === match.asset!.toLowerCase()) return match
    return { ...match, asset: null, by: null, doubt: `${rivals[0].series} fits ${match.asset} too.` }
  })
}

/** The matches that leave no doubt, as an import takes them. */
export const certainSeries = (matches: SeriesMatch[]): ChosenSeries =>
  matches.flatMap(({ index, asset, doubt }) => (asset && !doubt ? { index, name: asset } : []))
