// What an asset's latest chain offers the Hedge lab.
import { forwardLaw } from '../../src-engine/market/carry.ts'
import { nearest } from '../../src-engine/numerics/collections.ts'
import type { ListedOption } from '../../src-engine/overlay/candidates.ts'
import { fitSmile } from '../../src-engine/static-hedges/fit-smile.ts'
import type { Smile } from '../../src-engine/static-hedges/surface.ts'
import type { EnginePool } from '../compute/local/pool.ts'
import { Calendar } from '../domain/calendar.ts'
import { isTwoSided, type Chain } from '../domain/chains.ts'
import { liveExpiries } from '../listed/expiries.ts'
import type { MarketState } from '../market-data/market-state.ts'
import { engineMarket } from '../runs/pricing-inputs.ts'
import type { BookFile } from '../store/book-file.ts'

export interface Listing {
  /** The asset's. */
  name: string
  chain?: Chain
  options: ListedOption[]
  /** Why there are no options, as the start of a sentence. */
  lack?: string
  warnings: string[]
}

export function listingOf(book: BookFile, assetId: number): Listing {
  const { name, stepsPerYear } = book.assets.get(assetId)
  const { valuationDate } = book.settings
  const chain = book.chains.latest(assetId, valuationDate)
  const lacking = (lack: string) => ({ name, chain, options: [], lack, warnings: [] })
  if (!chain) return lacking(`${name} has no option chain up to ${valuationDate}`)

  const calendar = new Calendar(book.settings)
  const live = chain.quotes
    .map((quote) => ({ ...quote, tenorSteps: calendar.stepsBetween(valuationDate, quote.expiry, stepsPerYear) }))
    .filter(({ tenorSteps }) => tenorSteps > 0)
  const options = live.flatMap((quote) => (isTwoSided(quote) ? quote : []))
  const named = `${name}’s chain of ${chain.date}`
  if (live.length === 0) return lacking(`Every option in ${named} has expired`)
  if (options.length === 0) return lacking(`No option in ${named} has both a bid and an ask`)
  const isOld = calendar.daysBetween(chain.date, valuationDate) > 0
  const warnings = isOld ? [`${named} is older than the book’s date. Import today’s before trading on its prices.`] : []
  return { name, chain, options, warnings }
}

export interface Volatilities extends Smile {
  isImplied: boolean
  /** Where they are from, in words. */
  source: string
  warnings: string[]
}

/** The smile of the listed expiry nearest to a tenor; failing that, why there is none. */
export function listedSmile(
  book: BookFile,
  state: MarketState,
  assetId: number,
  tenorSteps: number,
): Volatilities | string {
  const { name, chain, options, lack, warnings } = listingOf(book, assetId)
  if (!chain || lack) return lack!
  const { expiry } = nearest(options, (option) => Math.abs(option.tenorSteps - tenorSteps))
  const { market } = engineMarket(state, [assetId])
  const [{ spot }] = market.assets
  // The quotes are as of the chain's own day and spot.
  const { years, forward } = liveExpiries(chain, new Calendar(state.settings), market.curve).find(
    (one) => one.expiry === expiry,
  )!
  const { discount, growth, income } = forwardLaw(market, 0, years * market.stepsPerYear)
  const smile = fitSmile(
    options
      .filter((option) => option.expiry === expiry)
      .map((option) => ({ ...option, mid: (option.bid + option.ask) / 2 })),
    { forward: forward ?? ((chain.spot ?? spot) - income) * growth, discount, years },
  )
  if (!smile) return `${name}’s chain of ${chain.date} has under three usable strikes near the money for ${expiry}`
  return {
    ...smile,
    isImplied: true,
    source: `From ${name}’s chain of ${chain.date}, expiry ${expiry}.`,
    warnings,
  }
}

/** The listed smile, or else at every strike the volatility that the model expects, with a warning. */
export async function volatilitiesOf(
  book: BookFile,
  pool: EnginePool,
  state: MarketState,
  assetId: number,
  steps: number,
): Promise<Volatilities> {
  const listed = listedSmile(book, state, assetId, steps)
  if (typeof listed !== 'string') return listed
  const { market } = engineMarket(state, [assetId])
  return {
    atmVol: await pool.run('modelVolatility', { market, steps }),
    skew: 0,
    smile: 0,
    isImplied: false,
    source: `What ${market.assets[0].name}’s model expects up to expiry.`,
    warnings: [`${listed}, so its model’s volatility stands in for the implied one.`],
  }
}
