// One line for each position and for each account's holding, before they are netted with each other.
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { AssetView } from '../../domain/asset.ts'
import { AverageCost } from '../../domain/average-cost.ts'
import { currencyOf, rateIfKnown } from '../../domain/currency.ts'
import { dealtAmounts, realizedAmounts } from '../../domain/dealings.ts'
import { isAdjustedRoot } from '../../domain/option-roots.ts'
import { unitsSold } from '../../domain/position.ts'
import { assetIdsOf, describeTerms, isPlainOption, isRebased } from '../../domain/trade.ts'
import { closeOfDay, type Lot } from '../../runs/hedge-account.ts'
import { hasExpired } from '../../runs/holdings.ts'
import { comparableStrike } from '../../runs/netting.ts'
import type { PlannedTrade } from '../../runs/plan.ts'
import type { Planner } from '../../runs/planner.ts'
import type { PositionLine } from './definition.ts'

/** Lines with the same `key` are in the same instrument. The quantity is 0 if nothing is open. */
export type KeyedLine = PositionLine & { key: string }

/** One that cannot be valued is open all the same, up to its expiry. On that day it is open until the book can settle it. */
function isOpen({ status, trade }: PlannedTrade, today: string): boolean {
  if (status !== 'failed') return status === 'live'
  const { tradeDate, expiry, exercisedOn, closes } = trade
  return tradeDate <= today && expiry >= today && !(exercisedOn && exercisedOn <= today) && closes === undefined
}

export function tradeLine({ book, market }: Planner, planned: PlannedTrade): KeyedLine {
  const { trade, standing, status } = planned
  const { id, terms, listing, expiry } = trade
  const assets = assetIdsOf(trade).map((assetId) => market.assets.find((asset) => asset.id === assetId))
  const strike = typeof terms.strike === 'number' && !isRebased(terms.kind) ? terms.strike : null
  const isPlain = isPlainOption(terms.kind) && Number(terms.exerciseEverySteps ?? 1) === 1
  const root = listing?.root ?? ''
  const remarks = [
    isAdjustedRoot(root, assets[0]) && !book.deliverables.find(root) && `adjusted root ${root}`,
    (terms.settlement === 'quanto' || terms.settlement === 'composite') && terms.settlement,
  ].filter(Boolean)
  const description = isPlain && remarks.length === 0 ? null : [describeTerms(terms), ...remarks].join(', ')
  const option = isPlain && [terms.right, comparableStrike(strike!, assets[0]), expiry, standing.currency, remarks]
  return {
    key: option ? String([assetIdsOf(trade), option]) : `trade ${id}`,
    account: trade.account ?? null,
    underlying: assets.map((asset) => asset?.name ?? '(deleted)').join(' / '),
    right: terms.right === 'call' || terms.right === 'put' ? terms.right : null,
    strike,
    expiry,
    quantity: isOpen(planned, market.settings.valuationDate) ? -unitsSold(trade) : 0,
    description,
    currency: standing.currency,
    averagePrice: trade.tradedPrice,
    ...realizedAmounts(trade, status === 'ended', standing, market.settings.currency),
    tradeIds: [id],
  }
}

/** One line for each account that has dealt in the asset. An expired future is closed at its final price, if that is known. */
export function holdingLinesOf(planner: Planner, asset: AssetView, lots: Lot[]): KeyedLine[] {
  const { book, market } = planner
  const currency = currencyOf(asset, market.settings)
  const conversion = { currency, exchangeRate: rateIfKnown(market, currency) }
  const closeOn = (date: string) =>
    date === market.settings.valuationDate
      ? asset.spot?.value
      : closeOfDay(book, asset, date, market.settings.valuationDate)
  return groupsOf(lots, ({ account }) => account ?? '').map((own) => {
    const cost = new AverageCost()
    let [fees, feesInBook, isPriced] = [0, 0, true]
    function deal({ date, quantity, price: dealt, fees: charged = 0 }: Omit<Lot, 'isDelivery'>): void {
      const [price, { rate }] = [dealt ?? closeOn(date), planner.rate(currency, date)]
      isPriced &&= price !== undefined
      cost.deal(quantity, price ?? 0, (price ?? 0) * rate)
      fees += charged
      feesInBook += charged * rate
    }
    own.forEach(deal)
    if (hasExpired(asset, market) && cost.quantity !== 0) {
      const date = asset.future!.expiry
      const official = book.settlements.find(asset.id, date, 'open') ?? book.settlements.find(asset.id, date, 'close')
      deal({ date, quantity: -cost.quantity, price: official ?? null })
    }
    const dealings = { realized: cost.realized, realizedInBook: cost.realizedInBook, fees, feesInBook }
    const amounts = dealtAmounts({ ...conversion, dealings }, market.settings.currency)
    return {
      key: `asset ${asset.id}`,
      account: own[0].account ?? null,
      ...{ underlying: asset.name, right: null, strike: null, expiry: null },
      quantity: cost.quantity,
      description: null,
      currency,
      averagePrice: isPriced ? toFigures(cost.price, 14) : null,
      realizedPnl: isPriced ? amounts.realizedPnl : null,
      fees: amounts.fees,
      tradeIds: [],
    }
  })
}
