import { blackScholes } from './black-scholes.ts'
import { heston } from './heston.ts'
import { varianceGamma } from './variance-gamma.ts'

export const formulas = { 'black-scholes': blackScholes, 'variance-gamma': varianceGamma, heston }

export type FormulaName = keyof typeof formulas

export const FORMULA_NAMES = Object.keys(formulas) as FormulaName[]
