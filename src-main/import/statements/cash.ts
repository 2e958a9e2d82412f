// Checks quantity × multiplier × price against a line's cash amount.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { plain } from '../../display/format.ts'
import { Ambiguity } from '../ambiguity.ts'
import { LineError } from '../line-error.ts'

/** A line's cash amount, which may be before or after its fees. Both are without their signs. */
export interface Cash {
  amount: number
  fees: number
}

/** Allows for a rounded price, and for fees that the line does not list. */
const TOLERANCE = 0.02
const UNLISTED_FEES = 10

/** Whether the cash is within a relative `tolerance` of a value, with its fees or without. */
const fits = ({ amount, fees }: Cash, value: number, tolerance = TOLERANCE) =>
  [amount, amount + fees, Math.abs(amount - fees)].some((gross) => Math.abs(gross - value) <= tolerance * value + 0.011)

/** The multiplier that the cash implies, if that is a round number such as 10, 50 or 62,500. */
export function impliedMultiplier({ amount, fees }: Cash, quantityTimesPrice: number): number | undefined {
  for (const figures of [1, 2, 3])
    for (const gross of [amount, amount + fees, Math.abs(amount - fees)]) {
      const ratio = gross / quantityTimesPrice
      const round = ratio > 0 && Number.isFinite(ratio) ? toFigures(ratio, figures) : NaN
      if (Math.abs(ratio / round - 1) < 1e-4) return round
    }
  return undefined
}

export type CashCheck = 'agrees' | 'differs' | 'hundred times' | 'hundredth'

/** How the cash compares with the value that the line's other figures give. */
export function checkCash(cash: Cash, value: number): CashCheck {
  if (value === 0 || cash.amount === 0 || fits(cash, value)) return 'agrees'
  const isSmall = Math.abs(cash.amount - value) <= cash.fees + UNLISTED_FEES
  if (fits(cash, value * 100, 0.2) && !isSmall) return 'hundred times'
  if (fits(cash, value / 100, 0.2) && !isSmall) return 'hundredth'
  return isSmall ? 'agrees' : 'differs'
}

/** The error for a factor of 100. If a price for the whole contract would explain it, the user is asked. */
export function factorError(line: number, cash: Cash, figures: number[], mayBePerContract: boolean): Error {
  const value = figures.reduce((product, figure) => product * figure)
  const factor = cash.amount > value ? '100 times that' : 'a hundredth of that'
  const message = `Line ${line}: quantity × multiplier × price is ${figures.map(plain).join(' × ')} = ${plain(value)}, but the cash amount, ${plain(cash.amount)}, is ${factor}.`
  if (!mayBePerContract)
    return new LineError(
      `${message} Check the multiplier, and whether the price is in pence. If the amount is in another currency, mark its column as not used.`,
    )
  const choices = [
    { reading: { pricesPer: 'contract' as const }, label: 'prices are for a whole contract' },
    { reading: { multiplier: 1 }, label: 'quantities are already in units' },
  ]
  return new Ambiguity('pricesPer', choices, message)
}
