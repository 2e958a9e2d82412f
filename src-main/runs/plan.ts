import { moneyWithCurrency, price, units } from '../display/format.ts'
import { moneyOf, type Money } from '../domain/money.ts'
import { cashFlowOf, positionOf, unitsSold } from '../domain/position.ts'
import type { TradeStanding } from '../domain/run.ts'
import { inNewUnits } from '../domain/trade-splits.ts'
import { contractOf, type Trade } from '../domain/trade.ts'
import { factorIdsOf, type PricingInputs } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'
import type { Ending } from './ageing.ts'
import { assetById } from './engine-market.ts'
import { fingerprintOf, planContract, type PlannedContract } from './plan-contract.ts'

export { ENGINE_VERSION, fingerprintOf } from './plan-contract.ts'

/** A purchase of an asset at a price of its own date, or a sale if the quantity is negative. */
export interface Delivery {
  assetId: number
  date: string
  quantity: number
  price: number
}

interface Planned {
  /** Restated for splits and for an adjusted root's deliverable. */
  trade: Trade
  booked: Trade
  /** What the seller has paid so far, for one unit. */
  paid: number
  standing: TradeStanding
}

export type LiveTrade = Planned & { status: 'live'; inputs: PricingInputs; fingerprint: string }
export type PlannedTrade = LiveTrade | (Planned & { status: 'ended' | 'failed'; reason: string; delivery?: Delivery })

/** What a run would value now. A stored result is up to date if its fingerprint equals the plan's. */
export interface Plan {
  market: MarketState
  trades: PlannedTrade[]
  fingerprint: string
}

const inWords = ({ amount, currency }: Money) => moneyWithCurrency(moneyOf(Math.abs(amount), currency))

function endingOf({ trade, paid, standing }: Planned, { date, how, delivery }: Ending, market: MarketState) {
  const verb = { exercised: trade.side === 'seller' ? 'was assigned' : 'was exercised', called: 'was called' }
  const opening = `It ${how === 'exercised' || how === 'called' ? verb[how] : how} on ${date}.`
  const cash = cashFlowOf(positionOf(trade, market.settings, standing), paid)
  const inBook = moneyOf(trade.quantity * standing.paidInBook, market.settings.currency)
  const total = cash.currency === inBook.currency ? inWords(cash) : `${inWords(cash)} (${inWords(inBook)})`
  if (!delivery) {
    const settlement =
      cash.amount === 0 ? 'It paid nothing.' : `We ${cash.amount < 0 ? 'paid' : 'received'} ${total} in all.`
    return { reason: `${opening} ${settlement}` }
  }
  const { id, name } = assetById(market, trade.underlyings[0].assetId)
  const quantity = -unitsSold(trade) * delivery.shares
  const shares = `${quantity > 0 ? 'bought' : 'sold'} ${units(Math.abs(quantity))} ${name} at the strike of ${price(Number(trade.terms.strike))}`
  return {
    reason: `${opening} We ${shares}, a ${cash.amount < 0 ? 'loss' : 'gain'} of ${total} on that day's price.`,
    delivery: { assetId: id, date, quantity, price: delivery.price },
  }
}

function planTrade(booked: Trade, contract: PlannedContract, market: MarketState): PlannedTrade {
  const { outcome, restated, currency, exchangeRate, openingRate, paid, paidInBook, warnings } = contract
  const trade = inNewUnits({ ...booked, ...restated.contract }, restated.units)
  const premiumInBook = trade.tradedPrice * openingRate
  const standing = { currency, exchangeRate, premiumInBook, paidInBook, splitRatios: restated.splitRatios, warnings }
  const planned = { trade, booked, paid, standing }
  if (outcome.status !== 'ended') return { ...planned, ...outcome }
  return { ...planned, status: 'ended', ...endingOf(planned, outcome.ended, market) }
}

/** Plans one trade, which need not be booked in this form. */
export const planOne = (book: BookFile, market: MarketState, booked: Trade): PlannedTrade =>
  planTrade(booked, planContract(book, market, booked), market)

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
  const digest = digestOf([state, book.settlements.all(), book.deliverables.all()])
  const last = lastPlans.get(book)?.digest === digest ? lastPlans.get(book) : undefined
  const market = last?.market ?? state
  const contracts = new Map<string, PlannedContract>()
  const trades = booked.map((trade) => {
    const key = JSON.stringify([contractOf(trade), trade.tradeDate, trade.exercisedOn])
    const contract = contracts.get(key) ?? last?.contracts.get(key) ?? planContract(book, market, trade)
    contracts.set(key, contract)
    return planTrade(trade, contract, market)
  })
  lastPlans.set(book, { digest, market, contracts })

  const live = trades.filter((planned) => planned.status === 'live')
  const held = new Set(live.flatMap(({ trade, inputs }) => factorIdsOf(inputs, trade)))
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
