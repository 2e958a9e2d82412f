import { createHash } from 'node:crypto'
import { orRefusal } from '../../src-engine/input.ts'
import { products } from '../../src-engine/products/index.ts'
import manifest from '../../package.json' with { type: 'json' }
import type { PricingInputs, Trade } from '../api/trade.ts'
import { hasEnded, pricingInputs } from '../book/pricing-inputs.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'

export const ENGINE_VERSION: string = manifest.version

export type LiveTrade = { trade: Trade; status: 'live'; inputs: PricingInputs; fingerprint: string }
export type PlannedTrade = LiveTrade | { trade: Trade; status: 'ended' | 'failed'; reason: string }

/** What a run would be asked now. A result is fresh for as long as its fingerprint is the plan's. */
export interface Plan {
  market: MarketState
  trades: PlannedTrade[]
  fingerprint: string
}

const fingerprintOf = (inputs: unknown) =>
  createHash('sha256')
    .update(JSON.stringify([ENGINE_VERSION, inputs]))
    .digest('hex')

function planTrade(market: MarketState, trade: Trade): PlannedTrade {
  if (hasEnded(market, trade)) return { trade, status: 'ended', reason: `It expired on ${trade.expiry}.` }
  const { label, follow } = products[trade.terms.kind]
  if (follow && trade.tradeDate !== market.settings.valuationDate) {
    return {
      trade,
      status: 'failed',
      reason: `${label} depends on its own path, and can be valued only on its trade date, ${trade.tradeDate}.`,
    }
  }
  const inputs = orRefusal(() => pricingInputs(market, trade))
  return typeof inputs === 'string'
    ? { trade, status: 'failed', reason: inputs }
    : { trade, status: 'live', inputs, fingerprint: fingerprintOf(inputs) }
}

export function planRun(book: BookFile): Plan {
  const market = marketState(book)
  const trades = book.trades.all().map((trade) => planTrade(market, trade))
  const live = trades.filter((planned) => planned.status === 'live')
  const held = new Set(live.flatMap(({ trade }) => trade.underlyings.map(({ assetId }) => assetId)))
  const fingerprint = fingerprintOf([
    live.map((planned) => [planned.trade.id, planned.fingerprint, planned.trade.side, planned.trade.quantity]),
    market.correlations.filter(({ assetIds }) => assetIds.every((id) => held.has(id))),
  ])
  return { market, trades, fingerprint }
}
