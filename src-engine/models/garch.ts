import { z } from 'zod'
import { call } from '../kernels/calls.ts'
import { TABLE_POINTS } from '../kernels/tables.ts'
import { memoize } from '../numerics/memoize.ts'
import { studentFromNormal } from '../numerics/student.ts'
import { driftAndVol, volatility, type Dynamics, type ModelContext } from './dynamics.ts'

export const garchShape = {
  ...driftAndVol,
  alpha: z.number().min(0).lt(1),
  beta: z.number().min(0).lt(1),
  /** GJR's leverage: what a fall adds to alpha. */
  gamma: z.number().min(0).lt(2).optional(),
  /** Today's volatility; `vol` if left out. */
  startVol: volatility.optional(),
}

export type GarchProcess = z.output<z.ZodObject<typeof garchShape>>

/** The share of a shock to variance that is left a step later. */
export const persistence = ({ alpha, beta, gamma = 0 }: Omit<GarchProcess, 'mu' | 'vol'>): number =>
  alpha + beta + gamma / 2

export const stationary = {
  path: ['beta'],
  error: 'alpha + beta must be below 1, with half of any gamma, or volatility has no long-run level',
}

export const garchSchema = z
  .strictObject({
    kind: z.literal('garch'),
    ...garchShape,
    /** Makes the noise Student's t, with this many degrees of freedom. */
    dof: z.number().min(3).max(200).optional(),
  })
  .refine((model) => persistence(model) < 1, stationary)

export type Garch = z.output<typeof garchSchema>

/** Under fat-tailed noise, a variance with no ceiling would now and then throw a price past what the arithmetic holds. */
const LARGEST_STEP_VARIANCE = 1

/** σ²ₖ = (1 − persistence)·vol² + σ²ₖ₋₁·(β + (α + γ·[ε < 0])·ε²ₖ₋₁), and s ← s·exp((mu − σ²/2)·Δt + σ·√Δt·ε). */
export function garchProcess(model: GarchProcess, { space, stepYears, source }: ModelContext): Dynamics {
  const { mu, vol, alpha, beta, gamma = 0, startVol = vol } = model
  const omega = (1 - persistence(model)) * vol ** 2 * stepYears
  const variance = space.row(startVol ** 2 * stepYears)
  const ceiling = Math.max(LARGEST_STEP_VARIANCE, 100 * vol ** 2 * stepYears)
  return {
    state: [variance],
    variance,
    noises: 1,
    step: (step, from, to) =>
      call('stepGarch', source, step, from, to, variance, mu * stepYears, omega, alpha, beta, gamma, ceiling),
  }
}

const studentTable = memoize((dof: number) => studentFromNormal(dof, TABLE_POINTS))

/** Student's noise is the normal noise of the same rank, so assets keep their link. */
export function garchDynamics(model: Garch, context: ModelContext): Dynamics {
  const dynamics = garchProcess(model, context)
  if (model.dof === undefined) return dynamics
  const table = context.space.floats(studentTable(model.dof))
  return { ...dynamics, shapeNoise: [call('reshapeNoise', context.source, context.source, table)] }
}
