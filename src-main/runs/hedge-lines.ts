// Today's hedges: each asset's and each currency's optimal holding, beside the holding on record.
import { warning, warningIf } from '../../src-engine/base/warnings.ts'
import { units } from '../display/format.ts'
import type { AssetView } from '../domain/asset.ts'
import { currencyOf, rateIfKnown } from '../domain/currency.ts'
import { weekdaysBetween } from '../domain/dates.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import { positionHedge } from '../domain/position.ts'
import { staleInputs } from '../domain/stale-inputs.ts'
import type { Trade } from '../domain/trade.ts'
import { factorIdsOf, summaryOf, type ValuationSummary } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import type { Lot } from './hedge-account.ts'
import { hasExpired, holdingWarnings, lotsOnRecord, netQuantity } from './holdings.ts'
import type { PlannedTrade } from './plan.ts'
import { exposedIdsOf } from './quoting.ts'

/** The weekdays for which a future that was held to its expiry stays on the list. */
const EXPIRY_NOTICE = 5

type Line = Omit<HedgeLine, 'staleInputs'>

function lineOnRecord(book: BookFile, market: MarketState, asset: AssetView, lots: Lot[]): Line {
  const { id, name, kind, spot, future } = asset
  const [currency, net, isOver] = [currencyOf(asset, market.settings), netQuantity(lots), hasExpired(asset, market)]
  const held = isOver ? 0 : net
  const expiry = warningIf(
    isOver && net !== 0 && weekdaysBetween(future!.expiry, market.settings.valuationDate) <= EXPIRY_NOTICE,
    'future-expired',
    `${name} expired on ${future?.expiry} with ${units(net)} units held. They are settled in cash, and no longer hedge anything.`,
  )
  return {
    ...{ assetId: id, name, kind, currency, exchangeRate: rateIfKnown(market, currency) },
    ...{
      multiplier: future?.multiplier ?? null,
      hedgedWith: null,
      spot: spot?.value ?? null,
      spotDate: spot?.date ?? null,
    },
    ...{ held, delivered: isOver ? 0 : netQuantity(lots.filter(({ isDelivery }) => isDelivery)) },
    ...{ optimal: 0, error: 0, complete: true },
    warnings: [...expiry, ...holdingWarnings(book, market, asset, held)],
  }
}

/** Why a future cannot hedge an asset today, if it cannot. */
function unusable(market: MarketState, line: Line, future: AssetView): { code: string; cause: string } | undefined {
  if (hasExpired(future, market)) return { code: 'future-expired', cause: `expired on ${future.future!.expiry}` }
  if (!(future.spot && future.spot.value > 0)) return { code: 'future-unusable', cause: 'has no price above 0' }
  if (currencyOf(future, market.settings) !== line.currency)
    return { code: 'future-unusable', cause: 'is in another currency' }
  return undefined
}

/**
 * Moves an asset's order to its future. The futures price is F = S·e^(carry·T), so it moves F/S times as far as the spot,
 * and Δ units of the asset are hedged by Δ·S/F units of the future. Returns whether it did.
 */
function hedgeInFuture(market: MarketState, line: Line, future: AssetView, futureLine: Line): boolean {
  const fault = unusable(market, line, future)
  if (fault) {
    const message = `${line.name} is hedged with ${future.name}, which ${fault.cause}, so its order is in ${line.name} itself. Choose another future in Market data.`
    line.warnings.push(warning(fault.code, message))
    return false
  }
  const ratio = (line.spot ?? 0) / future.spot!.value
  line.hedgedWith = future.name
  futureLine.optimal += (line.optimal - line.held) * ratio
  futureLine.error = Math.hypot(futureLine.error, line.error * ratio)
  futureLine.complete &&= line.complete
  return true
}

/** One line for each asset or currency that is traded or held. A trade with no `summary` has no up-to-date valuation. */
export function hedgeLines(
  book: BookFile,
  market: MarketState,
  open: { trade: Trade; summary?: ValuationSummary }[],
  planned?: PlannedTrade[],
): HedgeLine[] {
  const lots = lotsOnRecord(book, market, planned)
  const lines = new Map(
    market.assets.map((asset) => [asset.id, lineOnRecord(book, market, asset, lots.get(asset.id)!)]),
  )
  /** For each asset with an optimal holding, the assets whose data that holding depends on. */
  const tradedWith = new Map<number, Set<number>>()
  function link(id: number, others: Iterable<number>): void {
    const linked = tradedWith.get(id) ?? tradedWith.set(id, new Set()).get(id)!
    for (const other of others) linked.add(other)
  }
  for (const { trade, summary } of open) {
    const ids = summary ? factorIdsOf(summary, trade) : exposedIdsOf(market, trade)
    ids.forEach((id, m) => {
      const line = lines.get(id)
      link(id, ids)
      if (line && !summary) line.complete = false
      if (!line || !summary) return
      line.optimal += positionHedge(trade, summary.holdings[trade.side][m])
      line.error = Math.hypot(line.error, positionHedge(trade, summary.holdingErrors[m]))
    })
  }
  const isListed = ({ assetId, held, warnings }: Line) => held !== 0 || tradedWith.has(assetId) || warnings.length > 0
  for (const { id, hedgeWithId } of market.assets) {
    const [line, future] = [lines.get(id)!, market.assets.find((asset) => asset.id === hedgeWithId && asset.future)]
    if (future && isListed(line) && hedgeInFuture(market, line, future, lines.get(future.id)!))
      link(future.id, tradedWith.get(id) ?? [])
  }
  return [...lines.values()].filter(isListed).map((line) => ({
    ...line,
    staleInputs: staleInputs(
      market,
      [...(tradedWith.get(line.assetId) ?? [])],
      line.held !== 0 || tradedWith.has(line.assetId) ? [line.assetId] : [],
    ),
  }))
}

/** The hedge lines on a stored run's date, from that run's valuations. */
export function hedgesOfRun(book: BookFile, run: Run): HedgeLine[] {
  const open = run.trades
    .filter(({ status }) => status !== 'ended')
    .map(({ trade, status, fingerprint }) => ({
      trade,
      summary: status === 'ok' ? summaryOf(book.valuations.find(fingerprint!)!) : undefined,
    }))
  return hedgeLines(book, marketState(book, run.valuationDate), open)
}
