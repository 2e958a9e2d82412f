// Checks an imported chain against the no-arbitrage lower bounds that the book's curve and dividends give.
import { catchInputError } from '../../../src-engine/base/input.ts'
import { withSubject, type Warning } from '../../../src-engine/base/warnings.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { lowerBounds, lowerBoundWarnings } from '../../../src-engine/screen/lower-bound.ts'
import { carryTo, type ChainDividends } from '../../../src-engine/volatility/american-forward.ts'
import type { Expiry } from '../../../src-engine/volatility/expiries.ts'
import type { Carry } from '../../../src-engine/volatility/lattice.ts'
import type { Chain } from '../../../src-engine/volatility/quote.ts'
import { Calendar } from '../../domain/calendar.ts'
import { assetCalendar } from '../../domain/market-calendars.ts'
import { chainCurve, chainDividends, chainExpiries, rootsOf, styleOfOptions } from '../../market-data/chains.ts'
import type { MarketState } from '../../market-data/market-state.ts'
import type { BookFile } from '../../store/book-file.ts'

const UNKNOWN: ChainDividends = { yield: 'implied', cash: [] }

/** An expiry's carry: to the forward that put-call parity gives, as in a screen, or else from the spot. */
function carryFor({ days, rate, forward }: Expiry, spot: number | null, dividends: ChainDividends): Carry | undefined {
  if (rate === null) return undefined
  if (forward) return carryTo(forward, { days, rate, spot, dividends })
  if (!spot) return undefined
  const dividendYield = dividends.yield === 'implied' ? 0 : dividends.yield === 'interest' ? rate : dividends.yield
  return { spot, steps: days, stepsPerYear: TRADING_DAYS_PER_YEAR, rate, dividendYield, cashDividends: dividends.cash }
}

/** `market` is that of the chain's date. Without a curve in the asset's currency there is no bound, and no warning. */
export function chainBoundWarnings(book: BookFile, market: MarketState, name: string, chain: Chain): Warning[] {
  const asset = market.assets.find((one) => one.name.toLowerCase() === name.toLowerCase())
  const found = catchInputError(() => ({ curve: asset ? chainCurve(market, asset) : market.settings.curve }))
  if (typeof found === 'string' || !found.curve) return []
  const { curve } = found
  const calendar = asset ? assetCalendar(asset, market.settings) : new Calendar(market.settings)
  const isAmerican = styleOfOptions(asset ?? { name }, rootsOf(chain)) === 'american'
  // Only American options are given their dividends, but a European bound needs them too.
  const dividends = (asset && chainDividends(book, market, { ...asset, optionStyle: 'american' }, chain)) ?? UNKNOWN
  const close = asset?.spot?.date === chain.date ? asset.spot.value : null
  // A currency's forward depends on a second curve, so only a quoted forward bounds its options.
  const spot = asset?.kind === 'currency' ? null : (chain.spot ?? close)

  const expiries = chainExpiries(chain, calendar, curve, isAmerican ? dividends : undefined, asset)
  const quotes = expiries.flatMap((expiry) => {
    const carry = carryFor(expiry, spot, dividends)
    if (!carry) return []
    const boundOf = lowerBounds(carry, isAmerican)
    return expiry.quotes.map((quote) => ({ ...quote, ...boundOf(quote), isFromSpot: !expiry.forward }))
  })
  const assumesNone = dividends.yield === 'implied' && quotes.some((one) => one.belowLowerBound && one.isFromSpot)
  const caveat = assumesNone ? ` ${name} has no dividend input, so it is taken to pay none.` : ''
  return lowerBoundWarnings(quotes).map(({ code, message }) =>
    withSubject(`${name} on ${chain.date}`, { code, message: message + caveat }),
  )
}
