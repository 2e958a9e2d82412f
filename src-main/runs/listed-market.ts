// The tradable quotes and the smile of an asset's latest chain, for the analyses that hedge with options.
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { forwardLaw } from '../../src-engine/market/carry.ts'
import { nearest } from '../../src-engine/numerics/collections.ts'
import type { TradableQuote } from '../../src-engine/overlay/candidates.ts'
import { fitSmile } from '../../src-engine/volatility/fit-smile.ts'
import { isTwoSided, type Chain } from '../../src-engine/volatility/quote.ts'
import type { Smile } from '../../src-engine/volatility/surface.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import { Calendar } from '../domain/calendar.ts'
import { staleChain } from '../domain/stale-inputs.ts'
import { chainExpiries } from '../market-data/chains.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { engineMarket } from './pricing-inputs.ts'

export interface Listing {
  /** The asset's name. */
  name: string
  chain?: Chain
  options: TradableQuote[]
  /** Why there are no options, as the start of a sentence. */
  whyEmpty?: string
  warnings: Warning[]
}

export function listingOf(book: BookFile, assetId: number): Listing {
  const { name, stepsPerYear } = book.assets.get(assetId)
  const { valuationDate } = book.settings
  const chain = book.chains.latest(assetId, valuationDate)
  const empty = (whyEmpty: string) => ({ name, chain, options: [], whyEmpty, warnings: [] })
  if (!chain) return empty(`${name} has no option chain up to ${valuationDate}`)

  const calendar = new Calendar(book.settings)
  const live = chain.quotes
    .map((valuation) => ({
      ...valuation,
      tenorSteps: calendar.stepsBetween(valuationDate, valuation.expiry, stepsPerYear),
    }))
    .filter(({ tenorSteps }) => tenorSteps > 0)
  const options = live.flatMap((valuation) => (isTwoSided(valuation) ? valuation : []))
  const named = `${name}’s chain of ${chain.date}`
  if (live.length === 0) return empty(`Every option in ${named} has expired`)
  if (options.length === 0) return empty(`No option in ${named} has both a bid and an ask`)
  return { name, chain, options, warnings: staleChain(name, chain.date, book.settings) }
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
  const { name, chain, options, whyEmpty, warnings } = listingOf(book, assetId)
  if (!chain || whyEmpty) return whyEmpty!
  const { expiry } = nearest(options, (option) => Math.abs(option.tenorSteps - tenorSteps))
  const { market } = engineMarket(state, [assetId])
  const [{ spot }] = market.assets
  // The quotes are as of the chain's own day and spot.
  const { years, forward } = chainExpiries(chain, new Calendar(state.settings), market.curve).find(
    (one) => one.expiry === expiry,
  )!
  const { discount, growth, income } = forwardLaw(market, 0, years * market.stepsPerYear)
  const smile = fitSmile(
    options.filter((option) => option.expiry === expiry),
    { forward: forward ?? ((chain.spot ?? spot) - income) * growth, discount, years },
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
