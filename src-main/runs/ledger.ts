// Follows a position through its fills, for its average price, realized P&L and fees.
import type { Side } from '../../src-engine/base/side.ts'
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { products } from '../../src-engine/products/index.ts'
import { tradeNumbers } from '../display/format.ts'
import { AverageCost } from '../domain/average-cost.ts'
import { rateIfKnown } from '../domain/currency.ts'
import { isClosingRow, isExerciseRow, type Dealings } from '../domain/dealings.ts'
import type { Trade } from '../domain/trade.ts'
import type { Fill, NettedRows } from './netting.ts'
import type { PastPayments, Planner } from './planner.ts'
import { currenciesOf } from './quoting.ts'

/** A fill, the position after it, and what it realized in the position's currency and in the book's. */
export interface LedgerEntry {
  fill: Fill
  quantity: number
  averagePrice: number
  realized: number
  realizedInBook: number
}

/** Units that left a position by exercise, at its average price. */
export interface ExercisedPart {
  fill: Fill
  price: number
  priceInBook: number
}

export interface Ledger {
  /** Of what is open, or was last open. */
  side: Side
  cost: AverageCost
  dealings: Dealings
  entries: LedgerEntry[]
  exercised: ExercisedPart[]
  warnings: Warning[]
}

/** The payments that a position's closed parts may have had. Only a path-dependent contract pays before it ends. */
function paymentsBeforeClosing(planner: Planner, first: Trade, fills: Fill[]): PastPayments & { warnings: Warning[] } {
  const last = fills.findLast(({ row }) => row !== first && !isExerciseRow(row))?.row.tradeDate
  if (!last || !products[first.terms.kind].follow) return { payments: [], warnings: [] }
  const past = planner.paymentsUpTo(first, last)
  if (typeof past === 'string') {
    const message = `Its realized P&L leaves out any payments before it was closed, which are not known. ${past}`
    return { payments: [], warnings: [warning('payments-unknown', message)] }
  }
  const warnings = warningIf(
    past.endedOn && past.endedOn < last,
    'closed-after-ending',
    `It is closed on ${last}, but its fixings show that it had ended on ${past.endedOn}. Check the closing trade.`,
  )
  return { ...past, warnings }
}

/** The fills up to the planner's date. */
export function ledgerOf(planner: Planner, { first, fills: all }: NettedRows): Ledger {
  const { market } = planner
  const fills = all.filter(({ row }) => row.tradeDate <= market.settings.valuationDate)
  const { currency } = currenciesOf(market, first)
  const { payments, endedOn, warnings } = paymentsBeforeClosing(planner, first, fills)
  let undated: string | undefined
  function rateOf(date: string): number {
    const { rate, isOwn } = planner.rate(currency, date)
    if (!isOwn) undated ??= date
    return rate
  }

  const cost = new AverageCost()
  const [entries, exercised, excessive]: [LedgerEntry[], ExercisedPart[], Trade[]] = [[], [], []]
  let [side, openedOn, isOpenedOnce, fees, feesInBook] = [first.side, first.tradeDate, true, 0, 0]
  for (const fill of fills) {
    const { row, units, quantity } = fill
    const { quantity: held, realized, realizedInBook } = cost
    const rate = rateOf(row.tradeDate)
    if (isExerciseRow(row)) {
      exercised.push({ fill, price: cost.price, priceInBook: cost.priceInBook })
      cost.deal(quantity, cost.price, cost.priceInBook)
    } else {
      // A closed unit has earned its price and the payments up to that day. The price replaces a final payment of that day.
      const had = payments.filter(
        ({ date }) => row !== first && (date < row.tradeDate || (date === row.tradeDate && date !== endedOn)),
      )
      const paid = sum(had.map(({ amount }) => amount)) / units
      const paidInBook = sum(had.map(({ date, amount }) => amount * rateOf(date))) / units
      cost.deal(quantity, fill.price + paid, fill.price * rate + paidInBook)
    }
    fees += row.fees ?? 0
    feesInBook += (row.fees ?? 0) * rate
    if (cost.quantity * quantity > 0) {
      if (held * quantity <= 0) [side, openedOn] = [row.side, row.tradeDate]
      if (row !== first) isOpenedOnce = false
      if (isClosingRow(row)) excessive.push(row)
    }
    entries.push({
      fill,
      quantity: cost.quantity,
      averagePrice: cost.price,
      realized: cost.realized - realized,
      realizedInBook: cost.realizedInBook - realizedInBook,
    })
  }

  const { realized, realizedInBook } = cost
  const closing = cost.quantity === 0 && { closedOn: fills.at(-1)!.row.tradeDate }
  const dealings = {
    fills: fills.length,
    realized,
    realizedInBook,
    fees,
    feesInBook,
    openedOn,
    isOpenedOnce,
    ...closing,
  }
  const doubts = [
    ...warningIf(
      excessive.length > 0,
      'closed-too-much',
      `More was closed than was open, by ${tradeNumbers(excessive)}, which reversed the position. Check for a fill that is missing or is booked twice.`,
    ),
    ...warningIf(
      undated,
      'fill-rate-missing',
      `${currency} has no exchange rate for ${undated}, so the fills of that day are converted at another day's. Import the rates.`,
    ),
    ...warningIf(
      rateIfKnown(market, currency) === null && (realized !== 0 || fees !== 0),
      'realized-without-rate',
      `There is no exchange rate for ${currency}, so its realized P&L and fees are in ${currency}, and are left out of the book's totals.`,
    ),
  ]
  return { side, cost, dealings, entries, exercised, warnings: [...warnings, ...doubts] }
}
