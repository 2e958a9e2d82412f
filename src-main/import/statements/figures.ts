// A line's multiplier, price and fees, each checked against its cash amount.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { majorOf } from '../../domain/currency-codes.ts'
import { DEFAULT_MULTIPLIER } from '../trades/entry.ts'
import type { Row } from '../trades/row.ts'
import { IBKR, signsCommissions, TASTYTRADE } from './brokers.ts'
import { checkCash, factorError, impliedMultiplier, type Cash } from './cash.ts'
import type { LineContext } from './context.ts'
import { isOnFuture, type Held } from './instruments.ts'

export interface Figures {
  /** Undefined for a future, or an option on one, whose line does not show it. */
  multiplier?: number
  /** Set if the multiplier is only the usual one for a listed option. */
  isAssumed: boolean
  /** For one unit. */
  price?: number
  isPriceFromCost: boolean
  mark?: number
  fees: number
}

/** Interactive Brokers' transaction history gives a price in its own currency, and all amounts in the account's. */
const currencyOfAmounts = ({ file, headings }: LineContext) =>
  headings.currency === 'pricecurrency' ? file.baseCurrency : undefined

function feesOf(row: Row, context: LineContext, currency?: string): number {
  const { file, note } = context
  const charged = row.name('commissionCurrency') || currencyOfAmounts(context)
  const isOther = charged && currency && charged !== currency
  if (isOther) note(row, 'fees-in-other-currency', 'A commission in another currency than its trade is not booked')
  const amounts = [isOther ? 0 : row.number('commission'), row.number('fees'), row.number('tax')]
  const costs = amounts.map((amount = 0) => (signsCommissions(file.broker) ? -amount : Math.abs(amount)))
  return toFigures(costs[0] + costs[1] + costs[2], 12) + 0
}

/** Treasury futures are quoted in 32nds, as 110'165 for 110 + 16.5/32, and their options in 64ths, as 0"45. */
function priceIn(row: Row, field: string): number | undefined {
  const [, points, mark, ticks, part = '0'] = /^(\d+)('{1,2}|")(\d\d)(\d)?$/.exec(row.text(field)) ?? []
  if (!mark) return row.number(field)
  // The last digit is the first decimal of a number of eighths: 2 is 0.25, and 7 is 0.75.
  return Number(points) + (Number(ticks) + Math.ceil(Number(part) * 0.8) / 8) / (mark === "'" ? 32 : 64)
}

/** The cash amount that should equal quantity × multiplier × price. A future's is its margin or its P&L at most brokers. */
export function cashOf(
  row: Row,
  context: LineContext,
  fees: number,
  currency?: string,
  isFuture = false,
): Cash | undefined {
  const { file, table } = context
  const isInBase = (currencyOfAmounts(context) ?? currency) !== currency
  if (isInBase || (isFuture && file.broker !== IBKR)) return undefined
  const amount = row.numberIfAny(table.role === 'positions' ? 'cost' : 'amount')
  return amount ? { amount: Math.abs(amount), fees: Math.abs(fees) } : undefined
}

function statedMultiplier(row: Row, instrument: Held, { reading, file }: LineContext): number | undefined {
  const stated = row.multiplier()
  if (instrument.kind === 'share') return stated ?? 1
  if (!stated && !isOnFuture(instrument) && /[a-z]/i.test(row.text('multiplier')) && !reading.multiplier)
    throw row.refusal('multiplier', `"${row.text('multiplier')}" is not a number`)
  // tastytrade writes 1 for futures, whatever their size.
  const own = isOnFuture(instrument) && stated === 1 && file.broker === TASTYTRADE ? undefined : stated
  return own ?? instrument.multiplier ?? (isOnFuture(instrument) ? undefined : reading.multiplier)
}

/** The sizes that a listed option's cash may show. A size of 1 is more often a price for the whole contract, so it is asked. */
const OPTION_SIZES = [5, 10, 20, 25, 50, 100, 150, 250, 500, 1000]

interface Prices {
  /** The price for one unit, or else the one for a whole contract. */
  perUnit?: number
  perContract?: number
  mark?: number
}

function pricesOf(row: Row, instrument: Held, { table, file, reading, headings }: LineContext): Prices {
  const { kind } = instrument
  const [isTastytrade, heading] = [file.broker === TASTYTRADE, headings.price]
  // Some brokers sign a price as cash. Only a future's can really be negative.
  const unsigned = (price?: number) => (price && (kind !== 'future' || isTastytrade) ? Math.abs(price) : price)
  // Beside a total cost, a position's plain "Price" is the market's.
  if (table.role === 'positions' && table.map.cost && heading === 'price')
    return { mark: unsigned(row.numberIfAny('price')) }
  const [written, mark] = [unsigned(priceIn(row, 'price')), unsigned(row.numberIfAny('mark'))]
  // tastytrade gives the price of a future, or of an option on one, only in the description.
  const described = isTastytrade && isOnFuture(instrument) ? / @ (-?[\d.]+)$/.exec(row.text('description')) : null
  if (described) return { perUnit: Number(described[1]), mark }
  const usual = isTastytrade && table.role === 'fills' && heading === 'averageprice' ? 'contract' : 'unit'
  if (kind !== 'option' || (reading.pricesPer ?? usual) === 'unit') return { perUnit: written, mark }
  return { perContract: written }
}

const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/

/** `contracts` is the line's own quantity, without its sign. Returns 'bond' for a security that is priced in percent. */
export function readFigures(
  row: Row,
  instrument: Held,
  contracts: number,
  currency: string | undefined,
  context: LineContext,
): Figures | 'bond' {
  const { table, note } = context
  const { kind } = instrument
  const isListed = kind === 'option' && !instrument.isOnFuture
  const fees = table.role === 'positions' ? 0 : feesOf(row, context, currency)
  const cash = cashOf(row, context, fees, currency, kind === 'future')
  const { perUnit, perContract, mark } = pricesOf(row, instrument, context)
  const valued =
    table.role === 'positions' && kind !== 'future' && (row.numberIfAny('marketValue') ?? row.numberIfAny('amount'))
  const value = valued ? { amount: Math.abs(valued), fees: 0 } : undefined

  const stated = statedMultiplier(row, instrument, context)
  const implied = stated
    ? undefined
    : [
        cash && perUnit && impliedMultiplier(cash, contracts * Math.abs(perUnit)),
        value && mark && impliedMultiplier(value, contracts * mark),
      ].find((size) => size && (!isListed || OPTION_SIZES.includes(size)))
  const multiplier = stated ?? implied ?? (isListed ? DEFAULT_MULTIPLIER : undefined)
  if (isListed && implied && implied !== DEFAULT_MULTIPLIER)
    note(row, 'multiplier-from-cash', `The cash amount shows a multiplier of ${implied}`)
  const total = perContract ?? (cash && kind !== 'future' ? cash.amount / contracts : undefined)
  const price = perUnit ?? (total === undefined ? undefined : toFigures(total / (multiplier ?? 1), 12))

  for (const [amount, each, what] of [
    [cash, price, 'cash amount'],
    [value, mark, 'market value'],
  ] as const) {
    if (!amount || each === undefined || !multiplier) continue
    const found = checkCash(amount, Math.abs(contracts * multiplier * each))
    // Prices in pence go with amounts in pounds.
    if (found === 'agrees' || (found === 'hundredth' && currency && majorOf(currency).perMajor === 100)) continue
    if (found === 'hundredth' && kind === 'share' && ISIN.test(instrument.name) && currency !== 'GBP') return 'bond'
    if (found !== 'differs')
      throw factorError(
        row.line,
        amount,
        [contracts, multiplier, each],
        kind === 'option' && found === 'hundredth' && !perContract,
      )
    note(row, 'cash-differs', `Quantity × multiplier × price differs from the ${what}`)
  }
  return {
    multiplier,
    isAssumed: isListed && !stated && !implied,
    price,
    isPriceFromCost: perUnit === undefined,
    mark,
    fees,
  }
}
