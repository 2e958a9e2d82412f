import type { z } from 'zod'
import { warning, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { candidatesFor, type AssetIndex } from '../../../src-engine/overlay/candidates.ts'
import { chargeOf } from '../../../src-engine/overlay/overlay.ts'
import { withOutOfSampleRisk } from '../../../src-engine/valuation/result.ts'
import { listedContract, tradeForLeg } from '../../book/listed-orders.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { level } from '../../display/format.ts'
import { currencyOf, exchangeRate } from '../../domain/currency.ts'
import { assetCalendar } from '../../domain/market-calendars.ts'
import { engineQuantity, positionAmount, positionOf } from '../../domain/position.ts'
import type { Terms } from '../../domain/trade.ts'
import { marketState } from '../../market-data/market-state.ts'
import { listingOf, type Listing } from '../../runs/listed-market.ts'
import { liveTrade } from '../../runs/live-trade.ts'
import { planRun } from '../../runs/plan.ts'
import { jointBook } from '../../runs/positions.ts'
import { assetById } from '../../runs/pricing-inputs.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { overlayInput, BookOverlay } from './definition.ts'

/** The mean of the trades' hurdle rates, weighted by their standalone capital. */
function hurdleRateOf(book: BookFile, tradeIds: number[]): number {
  const { trades } = planRun(book)
  const weighted = tradeIds.map((id) => {
    const { valuation } = book.valuations.requireLatestOf(id)
    const { result } = valuation
    const position = positionOf(trades.find(({ trade }) => trade.id === id)!.trade, book.settings, valuation)
    const capital = positionAmount(position, withOutOfSampleRisk(result)[`${position.side}RiskCapital`])
    return { rate: result.hurdleRate, capital: Math.max(0, capital.amount) }
  })
  return sum(weighted.map(({ rate, capital }) => rate * capital)) / sum(weighted.map(({ capital }) => capital)) || 0
}

/** Warns of model-priced options and of stale chains. The assets that have no chain at all share one warning. */
function chainWarnings(listings: Listing[], atModel: string): Warning[] {
  const unlisted = listings.filter(({ chain }) => !chain).map(({ name }) => name)
  return [
    ...warningIf(
      unlisted.length > 0,
      'model-priced-options',
      `There is no option chain for ${unlisted.join(', ')}, so ${unlisted.length > 1 ? 'their' : 'its'} options are ${atModel}`,
    ),
    ...listings.flatMap(({ chain, whyEmpty, warnings }) =>
      chain && whyEmpty ? warning('model-priced-options', `${whyEmpty}, so its options are ${atModel}`) : warnings,
    ),
  ]
}

/** The overlay for one trade, or with no `id` for the whole book, from its assets' latest chains. */
export async function bookOverlay(
  book: BookFile,
  runner: TaskRunner,
  { id, ...choices }: z.output<typeof overlayInput>,
  options: TaskOptions,
): Promise<BookOverlay> {
  const live = id === undefined ? undefined : liveTrade(book, id)
  const state = live?.state ?? marketState(book)
  const { job, tradeIds, assetIds, warnings } = jointBook(book, live && [live.trade.id])
  // A whole book is priced as one unit: sold if it owes on balance, and otherwise bought.
  const side = live?.trade.side ?? (chargeOf(job) >= 0 ? 'seller' : 'buyer')
  const quantity = live ? engineQuantity(live.trade, live.inputs) : 1

  const assetAt = ({ market, asset }: AssetIndex) => assetById(state, assetIds[market][asset])
  const currencyAt = (place: AssetIndex) => currencyOf(assetAt(place), state.settings)
  const listings = new Map<number, Listing>()
  function listedAt(place: AssetIndex) {
    const { id: assetId } = assetAt(place)
    return listings.set(assetId, listingOf(book, state, assetId)).get(assetId)!.options
  }
  const candidates = candidatesFor(job, choices, listedAt, (place) => exchangeRate(state, currencyAt(place)).rate)
  const overlay = await runner.run(
    'overlay',
    { ...choices, book: job, candidates, hurdleRate: hurdleRateOf(book, tradeIds), holder: { side, quantity } },
    options,
  )

  const { valuationDate } = book.settings
  const legs = overlay.legs.map((leg) => {
    const asset = assetAt(leg)
    const calendar = assetCalendar(asset, state.settings)
    return {
      ...leg,
      assetName: asset.name,
      currency: currencyAt(leg),
      expiry: leg.quote?.expiry ?? calendar.addSteps(valuationDate, leg.product.tenorSteps, asset.stepsPerYear),
    }
  })
  const trades = legs.map((leg) => {
    const { product, hedgeSettings, expiry, units, price, quote } = leg
    const terms: Terms = { ...product }
    delete terms.tenorSteps
    const contract = quote ? listedContract(assetAt(leg), quote) : { terms }
    const { hedgeEverySteps, basis, state, volatility, trailingSteps, transactionCosts } = hedgeSettings
    const hedging = { basis, state, volatility, trailingSteps, transactionCosts }
    const note = `Overlay on ${id === undefined ? 'the book' : `trade ${id}`}`
    return tradeForLeg(
      { assetId: assetAt(leg).id, ...contract, expiry, units, price, hedgeEverySteps, hedging, note },
      valuationDate,
    )
  })

  const atModel = `priced by the model, at a bid-ask spread of ${level(choices.spread)} in volatility.`
  const hasSwap = legs.some(({ product }) => product.kind === 'variance-swap')
  return {
    ...overlay,
    currency: book.settings.currency,
    priceCurrency: live?.inputs.currency ?? book.settings.currency,
    side,
    legs,
    trades,
    warnings: [
      ...(choices.instruments === 'variance-swaps' ? [] : chainWarnings([...listings.values()], atModel)),
      ...warningIf(hasSwap, 'model-priced-swaps', `Variance swaps are not listed, so they are ${atModel}`),
      ...warningIf(
        trades.some(({ terms }) => terms.kind === 'american'),
        'overlay-american-legs',
        'The listed options are booked as American. Their prices include the early-exercise premium, and their risk here is that of European options.',
      ),
      ...warnings,
      ...overlay.warnings,
    ],
  }
}
