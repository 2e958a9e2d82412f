// The P&L of a holding on record. As in the engine, a holding is funded each day at its market value by a loan in its own
// currency, and each day's gain is converted at that day's exchange rate.
import { discountFactor, type Curve } from '../../src-engine/market/curve.ts'
import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'
import type { AssetView, History } from '../domain/asset.ts'
import { currencyOf, exchangeRate, majorOf } from '../domain/currency.ts'
import type { Dividend } from '../domain/dividends.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import { splitFactor } from '../domain/splits.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'

/** A purchase or a sale, in today's shares. A null price is that day's close. */
export interface Lot {
  date: string
  quantity: number
  price: number | null
  isDelivery: boolean
  account?: string
  /** For the whole lot, in the asset's currency. */
  fees?: number
}

/** In the book's currency. `pnl` includes the others, and `fees` is positive where they are paid. */
export interface Account {
  pnl: number
  dividends: number
  funding: number
  fees: number
}

const DAY = 1 / TRADING_DAYS_PER_YEAR

/** Reads a history at rising dates. It gives the last close up to each, or undefined before the first. */
function reader({ dates, closes }: History): (date: string) => number | undefined {
  let at = -1
  return (date) => {
    while (dates[at + 1] <= date) at++
    return closes[at]
  }
}

const historyFrom = (book: BookFile, id: number, from: string, to: string) =>
  book.assets.history(id, book.assets.lastClose(id, from)?.date ?? from, to)

/** A day's interest on 1, at the curve in force on that day. Before the first curve it is at today's. */
function interestIn(book: BookFile, code: string, today: string): (date: string) => number {
  const latest = book.curveOn(code, today)
  const overnight = (curve: Curve = { rate: 0 }) => 1 / discountFactor(curve, DAY) - 1
  return (date) => overnight(((latest?.date && book.curveOn(code, date)) || latest)?.curve)
}

/** The dividends on record and those that were entered, for one share of today. The record decides a date that is in both. */
function dividendsPaid(book: BookFile, { id, splits, cashDividends, dividendsSetOn }: AssetView, today: string) {
  const recorded = book.dividends.perShareOn(id, today)
  const entered = cashDividends
    .filter(({ exDate }) => !recorded.some((one) => one.exDate === exDate))
    .map(({ exDate, amount }): Dividend => ({
      exDate,
      amount: amount / splitFactor(splits, dividendsSetOn ?? today, today),
    }))
  return { cash: [...recorded, ...entered], recordEnds: recorded.at(-1)?.exDate ?? '' }
}

/** `lots` are in order of date. The asset must have a spot, and its currency a rate. */
export function accountOf(book: BookFile, state: MarketState, asset: AssetView, lots: Lot[]): Account {
  const { id, name, kind, future, fundingSpread } = asset
  const today = state.settings.valuationDate
  const [first, last] = [lots[0].date, future && future.expiry < today ? future.expiry : today]
  const code = currencyOf(asset, state.settings)
  const { asset: rates, rate: todaysRate } = exchangeRate(state, code)
  const closeOn = reader(historyFrom(book, id, first, today))
  const pastRate = reader(rates ? historyFrom(book, rates.id, first, today) : { dates: [], closes: [] })
  const rateOn = (date: string) => (date < today && (pastRate(date) ?? 0) / majorOf(code).perMajor) || todaysRate
  const official = (on: 'open' | 'close') => book.settlements.find(id, last, on)
  const finalPrice =
    (last === future?.expiry ? (official('open') ?? official('close')) : undefined) ??
    (last === today ? undefined : book.assets.lastClose(id, last)?.value) ??
    asset.spot!.value

  const interest = interestIn(book, code, today)
  const { cash, recordEnds } = dividendsPaid(book, asset, today)
  // A yield accrues only after the record ends, so that no dividend counts twice.
  const yieldOn = (date: string) => (date < recordEnds ? 0 : Math.expm1(asset.dividends.yield * DAY))
  const earned = kind === 'currency' ? interestIn(book, name, today) : yieldOn
  const calendar = assetCalendar(asset, state.settings)

  const account = { pnl: 0, dividends: 0, funding: 0, fees: 0 }
  let [held, price, next, before] = [0, 0, 0, first]
  for (let date = first < last ? first : last; ; date = [calendar.addDays(date, 1), last].sort()[0]) {
    const isCarried = held !== 0 && kind !== 'future'
    const accrues = isCarried && calendar.isOpen(date)
    const due = isCarried ? cash.filter(({ exDate }) => exDate > before && exDate <= date) : []
    const dividends =
      held * (due.reduce((total, { amount }) => total + amount, 0) + (accrues ? price * earned(before) : 0))
    const funding = accrues ? -held * price * (interest(before) + Math.expm1(fundingSpread * DAY)) : 0
    // Before the history starts, the holding is marked at its last traded price.
    const close =
      date === last
        ? finalPrice
        : (closeOn(date) ?? (lots[next]?.date <= date ? (lots[next].price ?? finalPrice) : price))
    let [gain, fees] = [held * (close - price), 0]
    for (; next < lots.length && (lots[next].date <= date || date === last); next++) {
      const lot = lots[next]
      gain +=
        lot.quantity *
        (close - (lot.price ?? (lot.date < date ? closeOfDay(book, asset, lot.date, today) : undefined) ?? close))
      held += lot.quantity
      fees += lot.fees ?? 0
    }
    const rate = rateOn(date)
    account.dividends += dividends * rate
    account.funding += funding * rate
    account.fees += fees * rate
    account.pnl += (gain + dividends + funding - fees) * rate
    if (date === last) return account
    ;[price, before] = [close, date]
  }
}

/** The last close up to a day on which the market was shut, for one share of today. */
export function closeOfDay(book: BookFile, { id, splits }: AssetView, date: string, today: string): number | undefined {
  const close = book.assets.lastClose(id, date)
  return close ? close.value / splitFactor(splits, date, today) : undefined
}
