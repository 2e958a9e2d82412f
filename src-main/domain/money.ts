import { sum } from '../../src-engine/numerics/arrays.ts'

/** An amount of one currency. Prices and risk for one unit of a contract are plain numbers. */
export interface Money {
  amount: number
  currency: string
}

export const moneyOf = (amount: number, currency: string): Money => ({ amount, currency })

/** The sum of amounts that are all in `currency`. Amounts in different currencies are never added. */
export function totalOf(amounts: readonly Money[], currency: string): Money {
  const foreign = amounts.find((one) => one.currency !== currency)
  if (foreign) throw new Error(`An amount in ${foreign.currency} cannot be added to one in ${currency}.`)
  return moneyOf(sum(amounts.map(({ amount }) => amount)), currency)
}

/** The sum of those amounts that are in `currency`. The caller warns of any others. */
export const totalIn = (amounts: readonly Money[], currency: string): Money =>
  totalOf(
    amounts.filter((one) => one.currency === currency),
    currency,
  )

export const times = ({ amount, currency }: Money, factor: number): Money => moneyOf(amount * factor, currency)

export const dividedBy = ({ amount, currency }: Money, divisor: number): Money => moneyOf(amount / divisor, currency)

export const plus = (a: Money, b: Money): Money => totalOf([a, b], a.currency)

export const minus = (a: Money, b: Money): Money => plus(a, times(b, -1))

export const isMoney = (value: unknown): value is Money =>
  typeof value === 'object' && value !== null && Object.keys(value).join() === 'amount,currency'

/** A replacer for `JSON.stringify`. Commands print an amount as a plain number, and its currency once beside it. */
export const moneyAsNumber = (_key: string, value: unknown): unknown => (isMoney(value) ? value.amount : value)
