// The terms that products share: how each is validated, and how the ticket asks for it.
import { z } from 'zod'
import { payoffSign, type Right } from '../numerics/black-scholes.ts'
import { toFigures } from '../numerics/rounding.ts'
import type { PathValue } from './path-value.ts'

export type Term = { key: string; label: string; help: string } & (
  | { input: 'choice'; options: readonly string[] }
  | { input: 'switch'; defaultValue: boolean }
  /**
   * The numeric inputs. A term with no `defaultValue` is optional.
   * - `level`: a price of the asset, whose `defaultValue` is a fraction of spot.
   * - `levels`, `weights`: one number for each asset.
   * - `amount`: currency per unit of the contract.
   * - `ratio`: a decimal, shown in percent.
   * - `steps`: a number of steps.
   */
  | { input: 'level' | 'levels' | 'weights' | 'amount' | 'ratio' | 'steps'; defaultValue?: number }
)

export const isPerAsset = ({ input }: Term): boolean => input === 'levels' || input === 'weights'

export const MAX_TENOR_STEPS = 30 * 252
export const steps = z.int().min(1).max(MAX_TENOR_STEPS)
export const tenorSteps = steps
export const level = z.number().positive().max(1e12)
export const levels = z.array(level).min(1)
export const amount = z.number().min(0).max(1e12)
export const right = z.enum(['call', 'put'])

export const rightTerm: Term = {
  key: 'right',
  label: 'Right',
  help: 'A call pays above the strike, a put below it.',
  input: 'choice',
  options: ['put', 'call'],
}

export const strikeTerm: Term = {
  key: 'strike',
  label: 'Strike',
  help: 'The level from which the option pays.',
  input: 'level',
  defaultValue: 1,
}

export const strikesTerm: Term = {
  key: 'strikes',
  label: 'Strike',
  help: "The level from which this asset's option pays.",
  input: 'levels',
  defaultValue: 0.9,
}

export const notionalTerm: Term = {
  key: 'notional',
  label: 'Notional',
  help: 'The notional amount of one unit of the contract.',
  input: 'amount',
  defaultValue: 100,
}

export const intrinsic = (optionRight: Right, strike: number, spot: number): number =>
  Math.max(0, payoffSign(optionRight) * (spot - strike))

/** The amount by which an option is in the money on every path. It is negative out of the money. */
export const moneyness = (optionRight: Right, strike: number, spot: PathValue): PathValue =>
  spot.minus(strike).times(payoffSign(optionRight))

/** The intrinsic value on every path. */
export const intrinsicOf = (optionRight: Right, strike: number, spot: PathValue): PathValue =>
  moneyness(optionRight, strike, spot).max(0)

/** Formats 0.85 as "85%". */
export const asPercent = (ratio: number): string => `${toFigures(100 * ratio, 6)}%`
