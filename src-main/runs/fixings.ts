// The prices that a contract has fixed at so far.
import { InputError } from '../../src-engine/base/input.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView, History } from '../domain/asset.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import { borrowingOf } from '../domain/proxy.ts'
import { splitFactor } from '../domain/splits.ts'
import { ECB_DAYS } from '../domain/stale-inputs.ts'
import type { MarketState } from '../market-data/market-state.ts'
import { closeEstimator } from '../market-data/proxies.ts'
import type { BookFile } from '../store/book-file.ts'
import { rateOn, type Quoting } from './quoting.ts'

const histories = new WeakMap<MarketState, Map<number, History & { from: string }>>()

/** An asset's closes from `from` or before, in the shares of `lastDay`. Thousands of trades share them, so they are cached. */
function closesSince(
  book: BookFile,
  state: MarketState,
  { id, splits }: AssetView,
  from: string,
  lastDay: string,
): History {
  const { valuationDate } = state.settings
  if (splitFactor(splits, lastDay, valuationDate) !== 1) return book.assets.history(id, from, lastDay)
  const known = histories.get(state) ?? histories.set(state, new Map()).get(state)!
  if (!known.has(id) || known.get(id)!.from > from)
    known.set(id, { from, ...book.assets.history(id, from, valuationDate) })
  return known.get(id)!
}

/** Estimates the closes that a borrower lacks. A contract that has ended is never settled on estimates. */
function estimatorFor(
  book: BookFile,
  state: MarketState,
  asset: AssetView,
  own: History,
  from: string,
  lastDay: string,
) {
  const { valuationDate } = state.settings
  const [borrowing, { spot, spotSetOn }] = [borrowingOf(state.assets, asset), asset]
  if (!borrowing || !spot || lastDay < valuationDate || from >= valuationDate) return undefined
  const date = [spot.date ?? spotSetOn ?? valuationDate, valuationDate].sort()[0]
  return closeEstimator(book, borrowing, own, { value: spot.value, date }, from)
}

/** Prices on some dates, up to the first that is missing. `gap` then says which one that is, and what to do. */
export interface Fixings {
  prices: number[]
  gap?: string
  /** The first date whose price is an estimate. */
  estimatedOn?: string
}

/**
 * An asset's closes on the given dates. A daily one is that day's close, or the last one if its market was shut; a weekly
 * or a monthly one is the last close within its step. A spot set by hand stands in for the valuation date's. The
 * earlier closes that a borrower lacks are estimated from its lender's.
 */
export function closesOn(
  book: BookFile,
  state: MarketState,
  asset: AssetView,
  dates: string[],
  lastDay: string,
): Fixings {
  const [{ settings }, { name, spot, stepsPerYear }] = [state, asset]
  const calendar = assetCalendar(asset, settings)
  const isDaily = stepsPerYear === STEP_LENGTHS.daily
  const lastOpen = (date: string) =>
    [calendar, ...(asset.kind === 'currency' ? [ECB_DAYS] : [])].map((one) => one.addDays(date, 0)).sort()[0]
  const oldestFor = (date: string) =>
    isDaily ? lastOpen(date) : calendar.addDays(calendar.addSteps(date, -1, stepsPerYear), 1)
  const history = closesSince(book, state, asset, oldestFor(dates[0]), lastDay)
  const estimate = estimatorFor(book, state, asset, history, dates[0], lastDay)
  const prices: number[] = []
  let estimatedOn: string | undefined
  let at = -1
  for (const date of dates) {
    while (history.dates[at + 1] <= date) at++
    if (date === settings.valuationDate && spot?.date === null) prices.push(spot.value)
    else if (at >= 0 && history.dates[at] >= oldestFor(date)) prices.push(history.closes[at])
    else if (estimate && date < settings.valuationDate) {
      prices.push(estimate(date))
      estimatedOn ??= date
    } else {
      const holiday =
        asset.calendar && asset.calendar !== settings.calendar
          ? 'check its calendar in Market data'
          : 'list the day as a holiday in Settings, or give the asset its own calendar'
      const settled = dates.length === 1 && date === lastDay && !asset.span
      const remedy =
        date === settings.valuationDate
          ? 'set its spot'
          : settled
            ? 'if the trade expired then, enter its settlement price in Market data'
            : holiday
      const missing = isDaily ? oldestFor(date) : date
      return {
        prices,
        estimatedOn,
        gap: `${name} has no close for ${missing}, which is a fixing of this trade. Import it, or ${remedy}.`,
      }
    }
  }
  return { prices, estimatedOn }
}

/** The price that an option settles at: the exchange's official one if it is entered, and otherwise the open or the close. */
export function settlementPrice(
  book: BookFile,
  state: MarketState,
  asset: AssetView,
  date: string,
  on: 'open' | 'close',
): Fixings & { warnings: Warning[] } {
  const official = book.settlements.find(asset.id, date, on)
  if (official !== undefined) return { prices: [official], warnings: [] }
  if (on === 'close') return { ...closesOn(book, state, asset, [date], date), warnings: [] }
  const open = book.assets.openOn(asset.id, date)
  const remedy = 'Enter the official settlement price in Market data, or with `hurdle settlement`'
  if (open === null)
    throw new InputError(
      `It settles on ${asset.name}'s opening of ${date}, which the book does not have. ${remedy}, or import the opens.`,
    )
  const message = `It is settled on ${asset.name}'s open of ${date}, ${open}, which stands in for the official price and may differ from it. ${remedy}.`
  return { prices: [open], warnings: [warning('open-as-settlement', message)] }
}

/** One underlying's prices on some dates, as the contract reads them. */
export function asContractLevels(
  book: BookFile,
  state: MarketState,
  { scales, convertedFrom }: Quoting,
  m: number,
  dates: string[],
  { prices, ...rest }: Fixings,
): Fixings {
  const [code, levels] = [convertedFrom[m], [] as number[]]
  for (const [i, price] of prices.entries()) {
    const { rate, isOwn } = code ? rateOn(book, state, code, dates[i]) : { rate: 1, isOwn: true }
    if (!isOwn)
      return {
        prices: levels,
        gap: `${code} has no exchange rate for ${dates[i]}, which is a fixing of this trade. Import it.`,
      }
    levels.push(price * scales[m] * rate)
  }
  return { prices: levels, ...rest }
}
