import manifest from '../../package.json' with { type: 'json' }
import { catchInputError } from '../../src-engine/base/input.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { moneyWithCurrency } from '../display/format.ts'
import { times } from '../domain/money.ts'
import { cashFlowOf, positionOf } from '../domain/position.ts'
import type { BookSettings } from '../domain/settings.ts'
import { contractOf, type Trade } from '../domain/trade.ts'
import type { PricingInputs } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'
import { ageTrade, type AgedTrade } from './ageing.ts'
import { pricingInputs } from './pricing-inputs.ts'

export const ENGINE_VERSION: string = manifest.version

/** `paid` is what the seller has paid so far, for one unit. */
type LiveContract = { paid: number; status: 'live'; inputs: PricingInputs; fingerprint: string }
type PlannedContract =
  | LiveContract
  | { paid: number; status: 'ended'; ended: NonNullable<AgedTrade['ended']> }
  | { paid: number; status: 'failed'; reason: string }

export type LiveTrade = LiveContract & { trade: Trade }
export type PlannedTrade = LiveTrade | { trade: Trade; paid: number; status: 'ended' | 'failed'; reason: string }

/** What a run would value now. A stored result is up to date if its fingerprint equals the plan's. */
export interface Plan {
  market: MarketState
  trades: PlannedTrade[]
  fingerprint: string
}

export const fingerprintOf = (inputs: unknown): string => digestOf([ENGINE_VERSION, inputs])

function planContract(book: BookFile, market: MarketState, trade: Trade): PlannedContract {
  const planned = catchInputError((): PlannedContract => {
    const { past, ended, payments } = ageTrade(book, market, trade, trade.tradeDate)
    const paid = sum(payments.map(({ amount }) => amount))
    if (ended) return { paid, status: 'ended', ended }
    const inputs = pricingInputs(market, trade, past)
    // The warnings are stored with the valuation, so their codes are hashed. Their wording is free to change.
    const fingerprint = fingerprintOf({ ...inputs, warnings: inputs.warnings.map(({ code }) => code) })
    return { paid, status: 'live', inputs, fingerprint }
  })
  return typeof planned === 'string' ? { paid: 0, status: 'failed', reason: planned } : planned
}

function planTrade(trade: Trade, contract: PlannedContract, settings: BookSettings): PlannedTrade {
  if (contract.status !== 'ended') return { trade, ...contract }
  const { paid, status, ended } = contract
  const cash = cashFlowOf(positionOf(trade, settings), paid)
  const settlement =
    cash.amount === 0
      ? 'It paid nothing.'
      : `We ${cash.amount < 0 ? 'paid' : 'received'} ${moneyWithCurrency(times(cash, Math.sign(cash.amount)))} in all.`
  return {
    trade,
    paid,
    status,
    reason: `It ${ended.early ? 'ended early' : 'expired'} on ${ended.date}. ${settlement}`,
  }
}

/** The last plan of each open book. While its market is unchanged, only new contracts need planning. */
const lastPlans = new WeakMap<
  BookFile,
  { digest: string; market: MarketState; contracts: Map<string, PlannedContract> }
>()

/** Plans a run on the valuation date, or on an `earlier` market. Trades made after that market's date are left out. */
export const planRun = (book: BookFile, earlier?: MarketState): Plan =>
  book.snapshot(() => {
    const trades = book.trades.all()
    if (!earlier) return planOn(book, marketState(book), trades)
    const traded = trades.filter(({ tradeDate }) => tradeDate <= earlier.settings.valuationDate)
    return planOn(book, earlier, traded)
  })

function planOn(book: BookFile, state: MarketState, booked: Trade[]): Plan {
  const digest = digestOf(state)
  const last = lastPlans.get(book)?.digest === digest ? lastPlans.get(book) : undefined
  const market = last?.market ?? state
  const contracts = new Map<string, PlannedContract>()
  const trades = booked.map((trade) => {
    const key = JSON.stringify([contractOf(trade), trade.tradeDate])
    const contract = contracts.get(key) ?? last?.contracts.get(key) ?? planContract(book, market, trade)
    contracts.set(key, contract)
    return planTrade(trade, contract, market.settings)
  })
  lastPlans.set(book, { digest, market, contracts })

  const live = trades.filter((planned) => planned.status === 'live')
  const held = new Set(live.flatMap(({ trade }) => trade.underlyings.map(({ assetId }) => assetId)))
  const fingerprint = fingerprintOf([
    market.settings.valuationDate,
    trades.map((planned) => {
      const { id, side, quantity } = planned.trade
      return [id, side, quantity, planned.paid, planned.status === 'live' ? planned.fingerprint : planned.status]
    }),
    market.correlations.filter(({ assetIds }) => assetIds.every((id) => held.has(id))),
  ])
  return { market, trades, fingerprint }
}
