// Plans one position: what its fills leave open, in its contract as that stands today.
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { moneyWithCurrency, price, tradeNumbers, units } from '../display/format.ts'
import { rateIfKnown } from '../domain/currency.ts'
import type { DealEvent } from '../domain/deal.ts'
import { dealtAmounts, isExerciseRow } from '../domain/dealings.ts'
import { moneyOf, type Money } from '../domain/money.ts'
import { cashFlowOf, positionOf, unitsSold } from '../domain/position.ts'
import type { TradeStanding } from '../domain/run.ts'
import { inNewUnits } from '../domain/trade-splits.ts'
import { contractOf, type Trade } from '../domain/trade.ts'
import type { PricingInputs } from '../domain/valuation.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { Ending } from './ageing.ts'
import { assetById } from './engine-market.ts'
import { ledgerOf, type ExercisedPart, type Ledger } from './ledger.ts'
import type { NettedRows } from './netting.ts'
import type { PlannedContract } from './plan-contract.ts'
import type { Planner } from './planner.ts'
import { currenciesOf } from './quoting.ts'
import { restateIfPossible } from './restating.ts'

/** A purchase of an asset at a price of its own date, or a sale if the quantity is negative. */
export interface Delivery {
  assetId: number
  date: string
  quantity: number
  price: number
  account?: string
}

interface Planned {
  /**
   * The position, restated for splits and for an adjusted root's deliverable. It has the net side and quantity, which is 0
   * if it is flat, and the average price of what is open.
   */
  trade: Trade
  /** Its first row, as the book keeps it. */
  booked: Trade
  /** Its rows up to the valuation date, in the order in which they were dealt. */
  fillIds: number[]
  /** What the seller has paid so far, for one unit. */
  paid: number
  standing: TradeStanding
}

export type LiveTrade = Planned & { status: 'live'; inputs: PricingInputs; fingerprint: string }
export type PlannedTrade = LiveTrade | (Planned & { status: 'ended' | 'failed'; reason: string; delivery?: Delivery })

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
    delivery: { assetId: id, date, quantity, price: delivery.price, ...(trade.account && { account: trade.account }) },
  }
}

/** One row on its own, as it was booked. */
function plannedRow(booked: Trade, contract: PlannedContract): Planned {
  const { restated, currency, exchangeRate, openingRate, paid, paidInBook, warnings } = contract
  const trade = inNewUnits({ ...booked, ...restated.contract }, restated.units)
  const premiumInBook = trade.tradedPrice * openingRate
  const standing = { currency, exchangeRate, premiumInBook, paidInBook, splitRatios: restated.splitRatios, warnings }
  return { trade, booked, fillIds: [booked.id], paid, standing }
}

function withOutcome(planned: Planned, { outcome }: PlannedContract, market: MarketState): PlannedTrade {
  if (outcome.status !== 'ended') return { ...planned, ...outcome }
  return { ...planned, status: 'ended', ...endingOf(planned, outcome.ended, market) }
}

/** Plans one row as a trade on its own. It need not be booked in this form. */
export function planRow(planner: Planner, booked: Trade): PlannedTrade {
  const contract = planner.contract(booked)
  return withOutcome(plannedRow(booked, contract), contract, planner.market)
}

/** Gives a position's first row the side, quantity, price and dealings of all its fills. */
function netted({ trade, standing, ...planned }: Planned, ledger: Ledger): Planned {
  const { side, cost, dealings, entries, warnings } = ledger
  const net = { side, quantity: Math.abs(cost.quantity), tradedPrice: toFigures(cost.price, 14) }
  return {
    ...planned,
    trade: entries.length > 1 ? { ...trade, ...net, fees: undefined } : trade,
    fillIds: entries.map(({ fill }) => fill.row.id),
    standing: { ...standing, premiumInBook: cost.priceInBook, dealings, warnings: [...standing.warnings, ...warnings] },
  }
}

const CLOSED_BY: Record<DealEvent, string> = {
  fill: 'was closed',
  position: 'was closed to agree with a statement',
  expiry: 'expired',
  assignment: 'was assigned',
  exercise: 'was exercised',
  conversion: 'was converted to another contract',
  transfer: 'was moved to another account',
}

/** A flat position's contract is not aged or valued, so it needs no market data. */
function planFlat({ book, market }: Planner, booked: Trade, ledger: Ledger): PlannedTrade {
  const { contract, splitRatios } = restateIfPossible(book, market, booked)
  const { currency } = currenciesOf(market, booked)
  const conversion = { currency, exchangeRate: rateIfKnown(market, currency) }
  const standing = { ...conversion, premiumInBook: 0, paidInBook: 0, splitRatios, warnings: [] }
  const planned = netted({ trade: { ...booked, ...contract }, booked, fillIds: [], paid: 0, standing }, ledger)

  const { row } = ledger.entries.at(-1)!.fill
  const how = isExerciseRow(row) ? 'ended early' : CLOSED_BY[row.origin?.event ?? 'fill']
  const { realizedPnl, fees } = dealtAmounts(planned.standing, market.settings.currency)
  const beforeFees = fees.amount === 0 ? '' : `, before fees of ${moneyWithCurrency(fees)}`
  const where = isExerciseRow(row) ? `, and its last units were settled as ${tradeNumbers([row])}` : ''
  const reason = `It ${how} on ${row.tradeDate}${where}. Its realized P&L is ${moneyWithCurrency(realizedPnl)}${beforeFees}.`
  return { ...planned, status: 'ended', reason }
}

/** The exercised part of a position is a trade of its own, at the position's average price of that day. */
function planExercised(
  planner: Planner,
  first: Trade,
  { fill, price: average, priceInBook }: ExercisedPart,
): PlannedTrade {
  const { row, basis, units: perBooked } = fill
  const part: Trade = {
    ...row,
    ...contractOf(basis),
    terms: { ...basis.terms, kind: first.terms.kind },
    listing: first.listing,
    side: row.side === 'seller' ? 'buyer' : 'seller',
    tradeDate: basis.tradeDate,
    tradedPrice: toFigures(average * perBooked, 14),
    fees: undefined,
  }
  const contract = planner.contract(part)
  const planned = plannedRow(part, contract)
  const standing = { ...planned.standing, premiumInBook: (priceInBook * perBooked) / contract.restated.units }
  return withOutcome({ ...planned, booked: row, standing }, contract, planner.market)
}

/** A position, followed by any parts of it that have been exercised. */
export function planPosition(planner: Planner, rows: NettedRows): PlannedTrade[] {
  const { first, fills } = rows
  if (first.closes !== undefined) {
    const reason = `It closes trade ${first.closes}, which is not in the book. Restore that trade, or delete this one.`
    return [{ ...plannedRow(first, planner.contract(first)), status: 'failed', reason }]
  }
  const isAhead = first.tradeDate > planner.market.settings.valuationDate
  if (isAhead || (fills.length === 1 && !first.fees)) return [planRow(planner, first)]

  const ledger = ledgerOf(planner, rows)
  const parts = ledger.exercised.map((part) => planExercised(planner, first, part))
  if (ledger.cost.quantity === 0) return [planFlat(planner, first, ledger), ...parts]
  const contract = planner.contract(first)
  return [withOutcome(netted(plannedRow(first, contract), ledger), contract, planner.market), ...parts]
}
