// Ages a trade: applies its assets' real closes since the trade date as fixings.
import { InputError } from '../../src-engine/base/input.ts'
import { products, productSchema } from '../../src-engine/products/index.ts'
import { applyFixings } from '../../src-engine/products/lifecycle.ts'
import type { AssetView, History } from '../domain/asset.ts'
import { Calendar } from '../domain/calendar.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import type { TradeLife } from '../domain/trade-history.ts'
import { productOf, type Contract } from '../domain/trade.ts'
import { onSharedDates } from '../market-data/histories.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { assetById, assetUnitsOf, commonSteps, type PastFixings } from './pricing-inputs.ts'

export interface AgedTrade extends TradeLife {
  /** Set for a path-dependent contract that is still live. */
  past?: PastFixings
  ended?: { date: string; early: boolean }
}

const NEW: AgedTrade = { fixings: { dates: [], closes: [] }, payments: [], variables: {} }

const histories = new WeakMap<MarketState, Map<number, History & { from: string }>>()

/** An asset's closes up to the state's date, from `from` or before. Thousands of trades share them, so they are cached. */
function closesSince(book: BookFile, state: MarketState, id: number, from: string): History {
  const known = histories.get(state) ?? histories.set(state, new Map()).get(state)!
  if (!known.has(id) || known.get(id)!.from > from)
    known.set(id, { from, ...book.assets.history(id, from, state.settings.valuationDate) })
  return known.get(id)!
}

/**
 * An asset's fixings on the given dates, up to the first that it lacks. A daily one is that day's close; a weekly or a
 * monthly one is the last close within its step. A spot set by hand stands in for the valuation date's.
 */
function fixingsOf(
  book: BookFile,
  state: MarketState,
  { id, spot, stepsPerYear }: AssetView,
  dates: string[],
): number[] {
  const { settings } = state
  const calendar = new Calendar(settings)
  const oldestFor = (date: string) =>
    stepsPerYear === STEP_LENGTHS.daily ? date : calendar.addDays(calendar.addSteps(date, -1, stepsPerYear), 1)
  const history = closesSince(book, state, id, oldestFor(dates[0]))
  const fixings: number[] = []
  let at = -1
  for (const date of dates) {
    while (history.dates[at + 1] <= date) at++
    if (date === settings.valuationDate && spot?.date === null) fixings.push(spot.value)
    else if (at >= 0 && history.dates[at] >= oldestFor(date)) fixings.push(history.closes[at])
    else break
  }
  return fixings
}

/** Throws an `InputError` that names the first fixing that is needed and missing. */
export function ageTrade(book: BookFile, state: MarketState, contract: Contract, tradeDate: string): AgedTrade {
  const { valuationDate } = state.settings
  const { terms, underlyings, expiry } = contract
  if (tradeDate > valuationDate) throw new InputError(`It is traded on ${tradeDate}, after the valuation date.`)
  const calendar = new Calendar(state.settings)
  const { follow } = products[terms.kind]
  const hasExpired = calendar.addDays(expiry, 0) <= valuationDate
  if (!hasExpired && (!follow || tradeDate === valuationDate)) return NEW

  const assets = underlyings.map(({ assetId }) => assetById(state, assetId))
  const stepsPerYear = commonSteps(assets)
  const schedule = follow ? calendar.schedule(tradeDate, expiry, stepsPerYear) : [calendar.addDays(expiry, 0)]
  const due = schedule.filter((date) => date <= valuationDate)
  const units = assetUnitsOf(contract)
  const known = assets.map((asset, m) => fixingsOf(book, state, asset, due).map((close) => close * units[m]))
  const count = Math.min(...known.map(({ length }) => length))
  const closes = known.map((fixings) => fixings.slice(0, count))

  // Parsed for the terms that were left to their defaults.
  const product = { ...productSchema.parse(productOf(terms, 1)), tenorSteps: schedule.length - 1 }
  // Fixings after a knock-out do not matter.
  const lifecycle = count > 0 ? applyFixings(product, closes, stepsPerYear) : undefined
  if (!lifecycle || (lifecycle.endedAt === null && count < due.length)) {
    const [{ name }, date] = [assets[known.findIndex(({ length }) => length === count)], due[count]]
    const remedy = date === valuationDate ? 'set its spot' : 'list the day as a holiday in Settings'
    throw new InputError(`${name} has no close for ${date}, which is a fixing of this trade. Import it, or ${remedy}.`)
  }
  const lived = (lifecycle.endedAt ?? count - 1) + 1
  return {
    fixings: { dates: due.slice(0, lived), closes: closes.map((fixings) => fixings.slice(0, lived)) },
    payments: lifecycle.payments.map(({ step, amount }) => ({ date: schedule[step], amount })),
    variables: lifecycle.variables,
    ...(lifecycle.endedAt === null
      ? { past: { history: closes, tenorSteps: schedule.length - count } }
      : { ended: { date: schedule[lifecycle.endedAt], early: lifecycle.endedAt < schedule.length - 1 } }),
  }
}

/** A trade's life for display. A trade that is not path-dependent has no fixings, so its assets' closes are shown instead. */
export function lifeOfTrade(book: BookFile, id: number): TradeLife {
  const [trade, state] = [book.trades.get(id), marketState(book)]
  const { fixings, payments, variables } = ageTrade(book, state, trade, trade.tradeDate)
  if (products[trade.terms.kind].follow) return { fixings, payments, variables }
  const until = trade.expiry < state.settings.valuationDate ? trade.expiry : state.settings.valuationDate
  const { dates, closes } = onSharedDates(
    trade.underlyings.map(({ assetId }) => book.assets.history(assetId, trade.tradeDate, until)),
  )
  const units = assetUnitsOf(trade)
  return {
    fixings: { dates, closes: closes.map((series, m) => series.map((close) => close * units[m])) },
    payments,
    variables,
  }
}
