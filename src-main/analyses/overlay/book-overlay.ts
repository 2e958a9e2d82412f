import type { z } from 'zod'
import { warning, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { candidatesFor, type AssetIndex } from '../../../src-engine/overlay/candidates.ts'
import { chargeOf } from '../../../src-engine/overlay/overlay.ts'
import { withOutOfSampleRisk } from '../../../src-engine/valuation/result.ts'
import { tradeForLeg } from '../../book/listed-orders.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { level } from '../../display/format.ts'
import { Calendar } from '../../domain/calendar.ts'
import { positionAmount, positionOf, pricingCurrency } from '../../domain/position.ts'
import type { Terms } from '../../domain/trade.ts'
import { listingOf, type Listing } from '../../runs/listed-market.ts'
import { liveTrade } from '../../runs/live-trade.ts'
import { jointBook } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { overlayInput, BookOverlay } from './definition.ts'

/** The mean of the trades' hurdle rates, weighted by their standalone capital. */
function hurdleRateOf(book: BookFile, tradeIds: number[]): number {
  const weighted = tradeIds.map((id) => {
    const position = positionOf(book.trades.get(id), book.settings)
    const { result } = book.valuations.requireLatestOf(id).valuation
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
  const trade = id === undefined ? undefined : liveTrade(book, id).trade
  const { job, tradeIds, assetIds, warnings } = jointBook(book, trade && [trade.id])
  // A whole book is priced as one unit: sold if it owes on balance, and otherwise bought.
  const { side, quantity } = trade ?? { side: chargeOf(job) >= 0 ? 'seller' : 'buyer', quantity: 1 }
  const listings = assetIds.map((ids) => ids.map((assetId) => listingOf(book, assetId)))
  const candidates = candidatesFor(job, choices, ({ market, asset }) => listings[market][asset].options)
  const overlay = await runner.run(
    'overlay',
    { ...choices, book: job, candidates, hurdleRate: hurdleRateOf(book, tradeIds), holder: { side, quantity } },
    options,
  )

  const { valuationDate } = book.settings
  const calendar = new Calendar(book.settings)
  const idOf = ({ market, asset }: AssetIndex) => assetIds[market][asset]
  const legs = overlay.legs.map((leg) => ({
    ...leg,
    assetName: book.assets.get(idOf(leg)).name,
    expiry:
      leg.quote?.expiry ??
      calendar.addSteps(valuationDate, leg.product.tenorSteps, job.markets[leg.market].stepsPerYear),
  }))
  const trades = legs.map((leg) => {
    const { product, hedgeSettings, expiry, units, price } = leg
    const terms: Terms = { ...product }
    delete terms.tenorSteps
    const { hedgeEverySteps, basis, state, volatility, trailingSteps, transactionCosts } = hedgeSettings
    const hedging = { basis, state, volatility, trailingSteps, transactionCosts }
    const note = `Overlay on ${id === undefined ? 'the book' : `trade ${id}`}`
    return tradeForLeg(
      { assetId: idOf(leg), terms, expiry, units, price, hedgeEverySteps, hedging, note },
      valuationDate,
    )
  })

  const atModel = `priced by the model, at a bid-ask spread of ${level(choices.spread)} in volatility.`
  const hasSwap = legs.some(({ product }) => product.kind === 'variance-swap')
  return {
    ...overlay,
    currency: pricingCurrency(book.settings),
    side,
    legs,
    trades,
    warnings: [
      ...(choices.instruments === 'variance-swaps' ? [] : chainWarnings(listings.flat(), atModel)),
      ...warningIf(hasSwap, 'model-priced-swaps', `Variance swaps are not listed, so they are ${atModel}`),
      ...warnings,
      ...overlay.warnings,
    ],
  }
}
