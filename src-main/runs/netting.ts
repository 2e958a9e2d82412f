// Decides which rows of the book are fills of one position, and puts them in order and in the same units.
import { append } from '../../src-engine/numerics/collections.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { AssetView } from '../domain/asset.ts'
import type { Origin } from '../domain/deal.ts'
import { isListedOption, isSettlementEvent } from '../domain/dealings.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import { unitsSold } from '../domain/position.ts'
import type { Trade } from '../domain/trade.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { currenciesOf } from './quoting.ts'
import { restateIfPossible } from './restating.ts'

/** One row of a position. Its quantity and price are restated, as the blotter shows them. */
export interface Fill {
  row: Trade
  /** The row whose contract it is written in: the trade that it closes, or else itself. */
  basis: Trade
  /** The restated units in one booked unit. */
  units: number
  /** Negative for a sale. */
  quantity: number
  price: number
}

export interface NettedRows {
  /** The row that gives the position its id, its contract and its hedge settings. */
  first: Trade
  /** In the order in which they were dealt, with any that are dated after the market's date. */
  fills: Fill[]
}

/** An exchange rounds a strike to the cent after a split, so 700 becomes 233.33 after a 3-for-1. */
export const comparableStrike = (strike: number, asset?: Pick<AssetView, 'splits'>): number =>
  asset?.splits.length ? Math.round(toFigures(strike * 100, 12)) / 100 : toFigures(strike, 12)

/** Reads each row's listed contract and units. Thousands of fills share a few contracts, so each is worked out once. */
function contractReader(book: BookFile, market: MarketState): (row: Trade) => { contract: string; units: number } {
  const assets = new Map(market.assets.map((asset) => [asset.id, asset]))
  const known = new Map<string, { contract: string; units: number }>()
  return (row) => {
    const { terms, listing, underlyings, expiry, tradeDate } = row
    if (!isListedOption(row) || row.exercisedOn || row.closes)
      return { contract: '', units: restateIfPossible(book, market, row).units }
    const asset = assets.get(underlyings[0].assetId)
    const root = (listing!.root ?? asset?.name ?? '').toUpperCase()
    const bermudanSteps = terms.exerciseEverySteps ?? 1
    const series = `${underlyings[0].assetId}|${root}|${listing!.settlesOn}|${terms.right}|${terms.settlement === 'foreign' ? undefined : terms.settlement}|${bermudanSteps}`
    const splitsBefore = asset?.splits.filter(({ exDate }) => exDate <= tradeDate).length
    const asWritten = `${series}|${terms.strike}|${expiry}|${row.currency}|${splitsBefore}`
    if (!known.has(asWritten)) {
      const { contract, units } = restateIfPossible(book, market, row)
      const strike = comparableStrike(Number(contract.terms.strike), asset)
      // Until 2015 an option expired on the Saturday, and a statement may give that day or the Friday.
      const lastDay = asset ? assetCalendar(asset, market.settings).addDays(expiry, 0) : expiry
      known.set(asWritten, { contract: `${series}|${strike}|${lastDay}|${currenciesOf(market, row).currency}`, units })
    }
    return known.get(asWritten)!
  }
}

/**
 * Sorts deals, given in order of id, by date, time and id. One with no time stays after those of its day that were
 * booked before it, and an expiry, an assignment or an exercise with no time ends its day.
 */
export function inOrderDealt<Deal>(deals: Deal[], whenOf: (deal: Deal) => { date: string; origin?: Origin }): Deal[] {
  const latest = new Map<string, string>()
  const timed = deals.map((deal) => {
    const { date, origin } = whenOf(deal)
    const soFar = latest.get(date) ?? ''
    if (origin?.time && origin.time > soFar) latest.set(date, origin.time)
    return { deal, at: date + (origin?.time ?? (isSettlementEvent(origin?.event) ? '99' : soFar)) }
  })
  return timed.sort((a, b) => (a.at < b.at ? -1 : a.at > b.at ? 1 : 0)).map(({ deal }) => deal)
}

/** The trade that a row closes, through any rows between. A row that closes nothing in the book is its own. */
function basisOf(row: Trade, byId: Map<number, Trade>): Trade {
  let basis = row
  for (let steps = 0; basis.closes !== undefined; steps++) {
    const closed = byId.get(basis.closes)
    if (!closed || steps > byId.size) return row
    basis = closed
  }
  return basis
}

/** Groups the rows, given in order of id, into positions. It needs no market data but the splits. */
export function netRows(book: BookFile, market: MarketState, rows: Trade[]): NettedRows[] {
  const byId = new Map(rows.map((row) => [row.id, row]))
  const read = contractReader(book, market)
  const groups = new Map<string | number, Fill[]>()
  for (const row of rows) {
    const basis = basisOf(row, byId)
    const { contract, units } = read(basis)
    const key = contract ? `${contract}|${basis.account ?? ''}` : basis.id
    const quantity = units === 1 ? -unitsSold(row) : toFigures(-unitsSold(row) * units, 13)
    append(groups, key, { row, basis, units, quantity, price: row.tradedPrice / units })
  }
  const today = market.settings.valuationDate
  return [...groups.values()].map((fills) => {
    const opening = fills.filter(({ row, basis }) => row === basis)
    return {
      first: (opening.find(({ row }) => row.tradeDate <= today) ?? opening[0]).row,
      fills: inOrderDealt(fills, ({ row }) => ({ date: row.tradeDate, origin: row.origin })),
    }
  })
}

/** The position that a row is a fill of. Throws an `InputError` if the book has no such row. */
export function rowsNettedWith(book: BookFile, market: MarketState, id: number): NettedRows {
  const { assetId } = book.trades.get(id).underlyings[0]
  const candidates = book.trades.all().filter((row) => row.closes || row.underlyings[0].assetId === assetId)
  return netRows(book, market, candidates).find(({ fills }) => fills.some(({ row }) => row.id === id))!
}
