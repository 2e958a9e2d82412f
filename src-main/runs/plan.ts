import { orRefusal } from '../../src-engine/input.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import manifest from '../../package.json' with { type: 'json' }
import { contractOf, type PricingInputs, type Trade } from '../api/trade.ts'
import { age } from '../book/ageing.ts'
import { pricingInputs } from '../book/pricing-inputs.ts'
import { money } from '../charts/format.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'

export const ENGINE_VERSION: string = manifest.version

/** `paid` is what the seller has paid so far, for one unit. */
export type LiveTrade = { trade: Trade; paid: number; status: 'live'; inputs: PricingInputs; fingerprint: string }
export type PlannedTrade = LiveTrade | { trade: Trade; paid: number; status: 'ended' | 'failed'; reason: string }

/** What a run would be asked now. A result is fresh for as long as its fingerprint is the plan's. */
export interface Plan {
  market: MarketState
  trades: PlannedTrade[]
  fingerprint: string
}

export const fingerprintOf = (inputs: unknown): string => digestOf([ENGINE_VERSION, inputs])

export const contractDigest = (trade: Trade): string => digestOf([contractOf(trade), trade.tradeDate])

function settlement({ side, quantity }: Trade, paid: number, currency: string): string {
  if (paid === 0) return 'It paid nothing.'
  return `We ${(side === 'seller') === paid > 0 ? 'paid' : 'received'} ${money(Math.abs(paid * quantity))} ${currency} in all.`
}

function planTrade(book: BookFile, market: MarketState, trade: Trade): PlannedTrade {
  const planned = orRefusal((): PlannedTrade => {
    const { past, ended, payments } = age(book, market, trade, trade.tradeDate)
    const paid = sum(payments.map(({ amount }) => amount))
    if (ended) {
      const reason = `It ${ended.early ? 'ended early' : 'expired'} on ${ended.date}. ${settlement(trade, paid, market.settings.currency)}`
      return { trade, paid, status: 'ended', reason }
    }
    const inputs = pricingInputs(market, trade, past)
    return { trade, paid, status: 'live', inputs, fingerprint: fingerprintOf(inputs) }
  })
  return typeof planned === 'string' ? { trade, paid: 0, status: 'failed', reason: planned } : planned
}

/** The last plan of each open book. While its market stands, only the trades that changed are planned again. */
const lastPlans = new WeakMap<BookFile, { digest: string; market: MarketState; byTrade: Map<string, PlannedTrade> }>()

/** On the book's own market, unless another is given. */
export const planRun = (book: BookFile, state?: MarketState): Plan =>
  book.snapshot(() => planOn(book, state ?? marketState(book)))

function planOn(book: BookFile, state: MarketState): Plan {
  const digest = digestOf(state)
  const last = lastPlans.get(book)?.digest === digest ? lastPlans.get(book) : undefined
  const market = last?.market ?? state
  const byTrade = new Map<string, PlannedTrade>()
  for (const trade of book.trades.all()) {
    const key = JSON.stringify(trade)
    byTrade.set(key, last?.byTrade.get(key) ?? planTrade(book, market, trade))
  }
  lastPlans.set(book, { digest, market, byTrade })

  const trades = [...byTrade.values()]
  const live = trades.filter((planned) => planned.status === 'live')
  const held = new Set(live.flatMap(({ trade }) => trade.underlyings.map(({ assetId }) => assetId)))
  const fingerprint = fingerprintOf([
    market.settings.valuationDate,
    trades.map(({ trade, paid, ...planned }) => [
      trade.id,
      trade.side,
      trade.quantity,
      paid,
      'fingerprint' in planned ? planned.fingerprint : planned.status,
    ]),
    market.correlations.filter(({ assetIds }) => assetIds.every((id) => held.has(id))),
  ])
  return { market, trades, fingerprint }
}
