import { z } from 'zod'
import { decimal } from '../../src-engine/numerics/decimal.ts'
import { id } from './trade.ts'

const spotMove = decimal(-0.95, 5)

export const stressSchema = z.strictObject({
  name: z.string().trim().min(1).max(60),
  /** The return of every asset that is not listed in `assets`, apart from exchange rates. */
  spot: spotMove.default(0),
  /** The return of every foreign currency that is not listed in `assets`, against the book's. */
  fx: spotMove.optional(),
  assets: z
    .array(z.strictObject({ assetId: id, spot: spotMove }))
    .max(100)
    .default([]),
  /** The relative changes in every asset's volatility: today's, and the long-run level that it reverts to. */
  volatility: decimal(-0.9, 5).default(0),
  longRunVolatility: decimal(-0.9, 5).optional(),
  correlation: decimal(-2, 2).default(0),
  rate: decimal(-0.2, 0.2).default(0),
})

export type Stress = z.output<typeof stressSchema>

export const blankStress = (name: string): Stress => ({
  name,
  spot: 0,
  assets: [],
  volatility: 0,
  correlation: 0,
  rate: 0,
})

export const DEFAULT_STRESSES: Stress[] = [
  { ...blankStress('Crash'), spot: -0.2, volatility: 0.75, correlation: 0.3 },
  { ...blankStress('Sell-off'), spot: -0.1, volatility: 0.3, correlation: 0.15 },
  { ...blankStress('Rally'), spot: 0.1, volatility: -0.15 },
  { ...blankStress('Correlations fall'), correlation: -0.3 },
  { ...blankStress('Rates rise'), rate: 0.01 },
]
