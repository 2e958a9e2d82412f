// The holdings on record: the hedges that were booked, and the shares that options have delivered.
import { InputError } from '../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import type { AssetView } from '../domain/asset.ts'
import { currencyOf, isForeign, rateIfKnown } from '../domain/currency.ts'
import { addWeekdays } from '../domain/dates.ts'
import type { HedgeDraft, HoldingLine } from '../domain/hedges.ts'
import { moneyOf } from '../domain/money.ts'
import type { RunAsset } from '../domain/run.ts'
import { splitFactor } from '../domain/splits.ts'
import { assetIdsOf } from '../domain/trade.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { accountOf, type Lot } from './hedge-account.ts'
import { inOrderDealt } from './netting.ts'
import { planSome, type Plan, type PlannedTrade } from './plan.ts'

const physicalTrades = (book: BookFile, state: MarketState): PlannedTrade[] =>
  planSome(
    book,
    state,
    ({ first: { listing, expiry }, fills }) =>
      listing?.delivery === 'physical' &&
      (expiry <= addWeekdays(state.settings.valuationDate, 5) || fills.some(({ row }) => row.exercisedOn)),
  )

/** Each asset's purchases and sales up to the state's date, in order and in that date's shares. */
export function lotsOnRecord(
  book: BookFile,
  state: MarketState,
  trades = physicalTrades(book, state),
): Map<number, Lot[]> {
  const today = state.settings.valuationDate
  const deliveries = trades.flatMap((planned) => (planned.status === 'ended' && planned.delivery) || [])
  const hedges = inOrderDealt(book.hedges.all(), (hedge) => hedge)
  const all: (Lot & { assetId: number })[] = [
    ...hedges.map((hedge) => ({ ...hedge, isDelivery: false })),
    ...deliveries.map((delivery) => ({ ...delivery, isDelivery: true })),
  ].sort((a, b) => (a.date < b.date ? -1 : a.date > b.date ? 1 : 0))
  const lots = new Map(state.assets.map(({ id }) => [id, [] as Lot[]]))
  const splitsOf = new Map(state.assets.map(({ id, splits }) => [id, splits]))
  for (const { assetId, date, quantity, price, isDelivery, account, fees } of all) {
    if (date > today || !lots.has(assetId)) continue
    const ratio = splitFactor(splitsOf.get(assetId)!, date, today)
    const lot: Lot = { date, quantity: quantity * ratio, price: price === null ? null : price / ratio, isDelivery }
    if (account) lot.account = account
    if (fees) lot.fees = fees
    lots.get(assetId)!.push(lot)
  }
  return lots
}

/** Rounding removes floating-point residue, so that a flat position reads as 0. */
export const netQuantity = (lots: Lot[]): number => Number(sum(lots.map(({ quantity }) => quantity)).toFixed(8)) + 0

/** A future is settled in cash at the close of its expiry, and is no longer held after that. */
export const hasExpired = ({ future }: AssetView, { settings }: MarketState): boolean =>
  future !== null && future.expiry <= settings.valuationDate

/** Every asset on the state's date, with the holding of it on record. Give a plan's `trades` if there is one at hand. */
export function holdingsOnRecord(book: BookFile, state: MarketState, trades?: PlannedTrade[]): RunAsset[] {
  const lots = lotsOnRecord(book, state, trades)
  return state.assets.map((asset) => {
    const { id, name, spot } = asset
    const [own, currency] = [lots.get(id)!, currencyOf(asset, state.settings)]
    const exchangeRate = rateIfKnown(state, currency)
    const account = own.length > 0 && spot && exchangeRate !== null ? accountOf(book, state, asset, own) : undefined
    const { pnl: hedgePnl = 0, dividends = 0, funding = 0, fees } = account ?? {}
    const held = hasExpired(asset, state) ? 0 : netQuantity(own)
    const parts = { dividends, funding, ...(fees && { fees }) }
    return { id, name, spot: spot?.value ?? null, held, hedgePnl, currency, exchangeRate, ...parts }
  })
}

/** Says what is missing from the P&L of a holding on record. */
export function holdingWarnings(book: BookFile, state: MarketState, asset: AssetView, held: number): Warning[] {
  if (held === 0) return []
  const [{ name, kind }, { settings }] = [asset, state]
  const code = currencyOf(asset, settings)
  const unfunded = (kind === 'currency' ? [name] : kind === 'spot' ? [code] : []).find(
    (one) => isForeign(one, settings) && !book.curveOn(one, settings.valuationDate),
  )
  return [
    ...warningIf(
      rateIfKnown(state, code) === null,
      'holding-without-rate',
      `There is no exchange rate for ${code}, so the holding of ${name} is left out of the P&L.`,
    ),
    ...warningIf(
      unfunded,
      'holding-without-curve',
      `${unfunded} has no discount curve, so the holding of ${name} pays and earns no interest in it.`,
    ),
  ]
}

/** The assets that have been held, with the P&L of each so far. */
export function holdingLines(book: BookFile): HoldingLine[] {
  const state = marketState(book)
  const money = (amount = 0) => moneyOf(amount, state.settings.currency)
  return holdingsOnRecord(book, state)
    .filter(({ held, hedgePnl }) => held !== 0 || hedgePnl !== 0)
    .map(({ id, name, held, hedgePnl, dividends, funding, fees }) => ({
      ...{ assetId: id, name, held },
      ...{ pnl: money(hedgePnl), dividends: money(dividends), funding: money(funding), fees: money(fees) },
    }))
}

export function bookHedges(book: BookFile, hedges: HedgeDraft[]): void {
  const assets = new Map(book.assets.all().map((asset) => [asset.id, asset]))
  for (const [i, { assetId, date, price }] of hedges.entries()) {
    const asset = assets.get(assetId)
    if (!asset) throw InputError.at(`hedges[${i}].assetId`, 'is not an asset of this book')
    if (asset.future && date > asset.future.expiry)
      throw InputError.at(`hedges[${i}].date`, `must not be after the expiry of ${asset.name}, ${asset.future.expiry}`)
    if (asset.kind === 'currency' && price !== null && price <= 0)
      throw InputError.at(`hedges[${i}].price`, 'must be above 0 for a currency')
  }
  book.transaction(() => hedges.forEach((hedge) => book.hedges.save(hedge)))
}

const MAX_NAMED = 5
export const OUTRIGHT_HOLDINGS = 'holdings-outside-capital'

/** Capital is that of the trades under their optimal hedges, so it leaves out a holding of an asset that no open trade is on. */
export function outrightWarnings(
  { market, trades }: Plan,
  assets: Pick<RunAsset, 'id' | 'name' | 'held'>[],
): Warning[] {
  const traded = new Set(trades.flatMap(({ status, trade }) => (status === 'ended' ? [] : assetIdsOf(trade))))
  const hedging = market.assets.filter(
    ({ id, kind, future }) => traded.has(id) || kind === 'currency' || traded.has(future?.underlyingId ?? 0),
  )
  const hedgeIds = new Set(hedging.flatMap(({ id, hedgeWithId }) => [id, hedgeWithId]))
  const names = assets.filter(({ id, held }) => held !== 0 && !hedgeIds.has(id)).map(({ name }) => name)
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : ''
  return warningIf(
    names.length > 0,
    OUTRIGHT_HOLDINGS,
    `The capital and the VaR leave out the holdings of ${names.slice(0, MAX_NAMED).join(', ')}${more}, which hedge no trade.`,
  )
}
