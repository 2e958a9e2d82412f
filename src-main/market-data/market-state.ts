import { CONDITIONING_YEARS, conditionsAfter, unconditioned } from '../../src-engine/models/conditioning.ts'
import type { Conditions } from '../../src-engine/models/definition.ts'
import type { AssetView, BookAsset, BookMarket, Correlation } from '../domain/asset.ts'
import { addWeekdays, daysBetween } from '../domain/dates.ts'
import { historyDaysOf } from '../domain/history-days.ts'
import { splitFactor } from '../domain/splits.ts'
import type { BookFile } from '../store/book-file.ts'
import { dividendsInForce } from './dividends.ts'
import { withBorrowedCorrelations, withBorrowedModels } from './futures.ts'
import { byPeriod, positiveCloses } from './histories.ts'
import { withProxyCorrelations, withProxyModels } from './proxies.ts'

/** The book's market on one date. */
export interface MarketState extends BookMarket {
  correlations: Correlation[]
}

/** A history that ended more than this many calendar days ago is not used to filter today's volatility. */
const MAX_AGE_DAYS = 92

function conditionsOn(book: BookFile, { id, model, stepsPerYear }: BookAsset, date: string): Conditions | null {
  if (!model) return null
  const recent = positiveCloses(book.assets.history(id, addWeekdays(date, -265 * CONDITIONING_YEARS), date))
  if (recent.dates.length < 2 || daysBetween(recent.dates.at(-1)!, date) > MAX_AGE_DAYS) return null
  return conditionsAfter(unconditioned(model), byPeriod(recent, stepsPerYear).closes, stepsPerYear)
}

/** The market on a date, by default the valuation date. A spot set by hand applies to other dates only if they have no close. */
export function marketState(book: BookFile, date = book.settings.valuationDate): MarketState {
  const isToday = date === book.settings.valuationDate
  const settings = book.settingsOn(date)
  const deliverables = book.deliverables.all()
  const own = book.assets.all().map((asset): AssetView => {
    const close = book.assets.lastClose(asset.id, date)
    const [span, splits] = [book.assets.span(asset.id), book.splits.of(asset.id)]
    const setSpot = asset.spotOverride && asset.spotOverride / splitFactor(splits, asset.spotSetOn ?? date, date)
    const imported = asset.kind === 'currency' && book.curves.latest(date, asset.name)
    const view = {
      ...asset,
      span,
      splits,
      borrowsModel: false,
      deliverableRoots: deliverables.filter(({ assetId }) => assetId === asset.id).map(({ root }) => root),
      discounting: asset.curve ? { curve: asset.curve, date: null } : imported || null,
      historyDays:
        asset.calendar === 'history' && span ? historyDaysOf(book.assets.tradedHistory(asset.id).dates) : null,
      chainDates: book.chains.dates(asset.id),
      conditions: conditionsOn(book, asset, date),
      spot: setSpot && (isToday || !close) ? { value: setSpot, date: null } : close,
    }
    return { ...view, dividends: dividendsInForce(book, view, settings) }
  })
  const stored = book.assets.correlations()
  // Proxies come first, because a future may follow an underlying that borrows its model.
  const proxied = withProxyModels(own, stored)
  const assets = withBorrowedModels(proxied)
  return { settings, assets, correlations: withBorrowedCorrelations(assets, withProxyCorrelations(proxied, stored)) }
}
