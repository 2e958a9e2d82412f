// The tradable quotes and the smile of an asset's latest chain, for the analyses that hedge with options.
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { nearest } from '../../src-engine/numerics/collections.ts'
import type { TradableQuote } from '../../src-engine/overlay/candidates.ts'
import { daysToSettle, europeanQuotes, type Expiry } from '../../src-engine/volatility/expiries.ts'
import { fitSmile } from '../../src-engine/volatility/fit-smile.ts'
import type { Chain, ExpiryTerms, OptionQuote } from '../../src-engine/volatility/quote.ts'
import type { Smile } from '../../src-engine/volatility/surface.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import type { AssetView } from '../domain/asset.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import { splitFactor } from '../domain/splits.ts'
import { staleChain } from '../domain/stale-inputs.ts'
import { adjustedRootWarnings, assetExpiries, netYieldOf, standardChain } from '../market-data/chains.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { assetById, engineMarket } from './pricing-inputs.ts'

export interface Listing {
  /** The asset's name. */
  name: string
  chain?: Chain
  /** Its standard contracts, at the prices that they would have as European options. */
  options: (TradableQuote & ExpiryTerms)[]
  /** Why there are no options, as the start of a sentence. */
  whyEmpty?: string
  warnings: Warning[]
}

/** The forward of an expiry whose quotes imply none, from the chain's spot or else the asset's. */
function carriedForward(state: MarketState, asset: AssetView, chain: Chain, { expiry, years, rate }: Expiry): number {
  const income = sum(asset.dividends.cash.map(({ exDate, amount }) => (exDate <= expiry ? amount : 0)))
  const spot = chain.spot ?? asset.spot?.value ?? 0
  return (spot - income) * Math.exp(((rate ?? 0) - netYieldOf(state, asset)) * years)
}

export function listingOf(book: BookFile, state: MarketState, assetId: number): Listing {
  const asset = assetById(state, assetId)
  const { name, stepsPerYear } = asset
  const { valuationDate, curve } = state.settings
  const chain = book.chains.latest(assetId, valuationDate)
  const empty = (whyEmpty: string) => ({ name, chain, options: [], whyEmpty, warnings: [] })
  if (!chain) return empty(`${name} has no option chain up to ${valuationDate}`)
  const named = `${name}’s chain of ${chain.date}`
  if (splitFactor(asset.splits, chain.date, valuationDate) !== 1) return empty(`${named} is from before a split`)
  const { quotes } = standardChain(chain, asset)
  if (quotes.length === 0) return empty(`${named} has only adjusted contracts`)

  const calendar = assetCalendar(asset, state.settings)
  function stepsTo(option: Pick<OptionQuote, 'expiry' | 'settlesOn'>): number {
    const days = daysToSettle(calendar.daysBetween(valuationDate, option.expiry), option)
    return Math.round((days * stepsPerYear) / TRADING_DAYS_PER_YEAR)
  }
  if (quotes.every((quote) => stepsTo(quote) <= 0)) return empty(`Every option in ${named} has expired`)

  // The quotes are as of the chain's own day and spot. With no curve, rates are 0, as they are for the trade to hedge.
  const priced = { ...state, settings: { ...state.settings, curve: curve ?? { rate: 0 } } }
  const options = assetExpiries(book, priced, asset, chain)
    .filter((expiry) => stepsTo(expiry) > 0)
    .flatMap((expiry) => {
      const { years, rate } = expiry
      const forward = expiry.forward ?? carriedForward(priced, asset, chain, expiry)
      const terms = { years, forward, discount: Math.exp(-rate! * years), tenorSteps: stepsTo(expiry) }
      return europeanQuotes(expiry, forward).map((quote) => ({ ...quote, ...terms }))
    })
  if (options.length === 0) return empty(`No option in ${named} has both a bid and an ask`)
  const warnings = [...staleChain(name, chain.date, book.settings), ...adjustedRootWarnings(chain, asset)]
  return { name, chain, options, warnings }
}

export interface SourcedSmile extends Smile {
  isImplied: boolean
  /** A sentence that says where the smile is from. */
  source: string
  warnings: Warning[]
}

/** Returns the smile of the listed expiry nearest to a tenor, or else the reason why there is none. */
export function listedSmile(
  book: BookFile,
  state: MarketState,
  assetId: number,
  tenorSteps: number,
): SourcedSmile | string {
  const { name, chain, options, whyEmpty, warnings } = listingOf(book, state, assetId)
  if (!chain || whyEmpty) return whyEmpty!
  const closest = nearest(options, (option) => Math.abs(option.tenorSteps - tenorSteps))
  const { expiry, settlesOn } = closest
  const smile = fitSmile(
    options.filter((option) => option.expiry === expiry && option.settlesOn === settlesOn),
    closest,
  )
  if (!smile) return `${name}’s chain of ${chain.date} has fewer than three usable strikes near the money for ${expiry}`
  return {
    ...smile,
    isImplied: true,
    source: `From ${name}’s chain of ${chain.date}, expiry ${expiry}.`,
    warnings,
  }
}

/** Returns the listed smile, or else a flat one at the volatility that the asset's model expects, with a warning. */
export async function smileOf(
  book: BookFile,
  runner: TaskRunner,
  state: MarketState,
  assetId: number,
  steps: number,
): Promise<SourcedSmile> {
  const listed = listedSmile(book, state, assetId, steps)
  if (typeof listed !== 'string') return listed
  const { market } = engineMarket(state, [assetId])
  return {
    atmVol: await runner.run('modelVolatility', { market, steps }),
    skew: 0,
    smile: 0,
    isImplied: false,
    source: `The volatility that ${market.assets[0].name}’s model expects up to expiry.`,
    warnings: [warning('model-volatility-used', `${listed}, so its model’s volatility stands in for the implied one.`)],
  }
}
