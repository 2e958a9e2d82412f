import { InputError } from '../../src-engine/base/input.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import type { HedgeDraft, HedgeLine } from '../domain/hedges.ts'
import { notionalOf, positionHedge, pricingCurrency } from '../domain/position.ts'
import { staleInputs } from '../domain/stale-inputs.ts'
import type { Trade } from '../domain/trade.ts'
import { summaryOf, type ValuationSummary } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run, RunAsset } from '../store/runs.ts'

/** Every asset on the state's date, with the holding of it on record. */
export function holdingsOnRecord(book: BookFile, { assets, settings }: MarketState): RunAsset[] {
  const currency = pricingCurrency(settings)
  const hedges = book.hedges.all().filter(({ date }) => date <= settings.valuationDate)
  return assets.map(({ id, name, spot }) => {
    const own = hedges.filter(({ assetId }) => assetId === id)
    const gains = own.map(({ quantity, price, date }) =>
      spot
        ? notionalOf(quantity, spot.value - (price ?? book.assets.lastClose(id, date)?.value ?? spot.value), currency)
            .amount
        : 0,
    )
    // Rounding removes floating-point residue, so that a flat position reads as 0.
    const held = Number(sum(own.map(({ quantity }) => quantity)).toFixed(8))
    return { id, name, spot: spot?.value ?? null, held, hedgePnl: sum(gains) }
  })
}

/** One line for each asset that is traded or held. A trade with no `summary` has no up-to-date valuation. */
export function hedgeLines(
  book: BookFile,
  market: MarketState,
  open: { trade: Trade; summary?: ValuationSummary }[],
): HedgeLine[] {
  const lines = new Map(
    holdingsOnRecord(book, market).map(({ id, name, spot, held }, m) => {
      const spotDate = market.assets[m].spot?.date ?? null
      return [
        id,
        {
          assetId: id,
          name,
          currency: pricingCurrency(market.settings),
          spot,
          spotDate,
          held,
          optimal: 0,
          error: 0,
          complete: true,
        },
      ]
    }),
  )
  /** For each traded asset, those that share a trade with it, and itself. */
  const tradedWith = new Map<number, Set<number>>()
  for (const { trade, summary } of open) {
    trade.underlyings.forEach(({ assetId }, m) => {
      const line = lines.get(assetId)
      const others = tradedWith.get(assetId) ?? tradedWith.set(assetId, new Set()).get(assetId)!
      for (const other of trade.underlyings) others.add(other.assetId)
      if (line && !summary) line.complete = false
      if (!line || !summary) return
      line.optimal += positionHedge(trade, summary.holdings[trade.side][m])
      line.error = Math.hypot(line.error, positionHedge(trade, summary.holdingErrors[m]))
    })
  }
  return [...lines.values()]
    .filter(({ assetId, held }) => held !== 0 || tradedWith.has(assetId))
    .map((line) => ({
      ...line,
      staleInputs: staleInputs(market, [...(tradedWith.get(line.assetId) ?? [])], [line.assetId]),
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

export function bookHedges(book: BookFile, hedges: HedgeDraft[]): void {
  const names = book.assets.names({ deleted: false })
  const unknown = hedges.findIndex(({ assetId }) => !names.has(assetId))
  if (unknown >= 0) throw InputError.at(`hedges[${unknown}].assetId`, 'is not an asset of this book')
  book.transaction(() => hedges.forEach((hedge) => book.hedges.save(hedge)))
}
