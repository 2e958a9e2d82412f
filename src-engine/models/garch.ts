import { z } from 'zod'
import { call } from '../kernels/calls.ts'
import { decimal } from '../decimal.ts'
import type { Dynamics } from './dynamics.ts'

const volatility = decimal(0.001, 5)

export const garchSchema = z
  .strictObject({
    kind: z.literal('garch'),
    /** The drift of the price, without dividends. */
    mu: decimal(-2, 2),
    /** The long-run volatility. */
    vol: volatility,
    alpha: z.number().min(0).lt(1),
    beta: z.number().min(0).lt(1),
    /** Today's volatility; `vol` if left out. */
    startVol: volatility.optional(),
  })
  .refine(({ alpha, beta }) => alpha + beta < 1, {
    path: ['beta'],
    error: 'alpha + beta must be below 1, or volatility has no long-run level',
  })

export type Garch = z.output<typeof garchSchema>

/** σ²ₖ = (1 − α − β)·vol² + σ²ₖ₋₁·(β + α·ε²ₖ₋₁), and s ← s·exp((mu − σ²/2)·Δt + σ·√Δt·ε). */
export function garchDynamics({ mu, vol, alpha, beta, startVol = vol }: Garch, stepYears: number): Dynamics {
  const omega = (1 - alpha - beta) * vol ** 2 * stepYears
  return {
    startingState: [startVol ** 2 * stepYears],
    step: ({ source, step, spotFrom, spotTo, state: [variance] }) =>
      call('stepGarch', source, step, spotFrom, spotTo, variance, mu * stepYears, omega, alpha, beta),
  }
}
