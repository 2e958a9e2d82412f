// The GARCH variance recursion, which the GARCH models and filtered historical simulation share.
import { z } from 'zod'
import { call } from '../kernels/calls.ts'
import type { VolatilityScales } from './definition.ts'
import type { Dynamics, ModelContext } from './dynamics.ts'
import { DRIFT_AND_VOL, driftAndVol, START_VOL, volatility, type Parameter } from './parameters.ts'
import { scaleLevels, startVolConditioning } from './start-vol.ts'

export const garchShape = {
  ...driftAndVol,
  alpha: z.number().min(0).lt(1),
  beta: z.number().min(0).lt(1),
  /** GJR's leverage effect: what a fall adds to alpha. */
  gamma: z.number().min(0).lt(2).optional(),
  /** Today's volatility; `vol` if left out. */
  startVol: volatility.optional(),
}

export type GarchProcess = z.output<z.ZodObject<typeof garchShape>>

/** The share of a shock to variance that remains one step later. */
export const persistence = ({ alpha, beta, gamma = 0 }: Omit<GarchProcess, 'mu' | 'vol'>): number =>
  alpha + beta + gamma / 2

export const stationary = {
  path: ['beta'],
  error: 'alpha + beta must be below 1, counting half of any gamma, or volatility has no long-run level',
}

/** A cap on the variance per step. Without it, fat-tailed noise would occasionally make a price overflow. */
const MAX_STEP_VARIANCE = 1

/** σ²ₖ = (1 − persistence)·vol² + σ²ₖ₋₁·(β + (α + γ·[ε < 0])·ε²ₖ₋₁), and s ← s·exp((mu − σ²/2)·Δt + σ·√Δt·ε). */
export function garchProcess(model: GarchProcess, { space, stepYears, source }: ModelContext): Dynamics {
  const { mu, vol, alpha, beta, gamma = 0, startVol = vol } = model
  const omega = (1 - persistence(model)) * vol ** 2 * stepYears
  const variance = space.row(startVol ** 2 * stepYears)
  const ceiling = Math.max(MAX_STEP_VARIANCE, 100 * vol ** 2 * stepYears)
  return {
    state: [variance],
    variance,
    noises: 1,
    step: (step, from, to) =>
      call('stepGarch', source, step, from, to, variance, mu * stepYears, omega, alpha, beta, gamma, ceiling),
  }
}

/** The variance per step of each simple return, given the returns before it, followed by that of the next step. */
export function garchVariances(model: GarchProcess, returns: readonly number[], stepsPerYear: number): Float64Array {
  const { mu, vol, alpha, beta, gamma = 0, startVol = vol } = model
  const longRun = vol ** 2 / stepsPerYear
  const omega = (1 - persistence(model)) * longRun
  const variances = new Float64Array(returns.length + 1).fill(startVol ** 2 / stepsPerYear)
  for (let k = 0; k < returns.length; k++) {
    const shock = returns[k] - mu / stepsPerYear
    variances[k + 1] = omega + beta * variances[k] + (shock < 0 ? alpha + gamma : alpha) * shock * shock
  }
  return variances
}

/**
 * The annual volatility that a model forecasts over the next n steps: the square root of the mean expected variance.
 * With persistence p, that mean is  vol² + (startVol² − vol²)·(1 − pⁿ)/(n·(1 − p)).
 */
export function forecastVolatility(model: GarchProcess, steps: number): number {
  const { vol, startVol = vol } = model
  const p = persistence(model)
  return Math.sqrt(vol ** 2 + ((startVol ** 2 - vol ** 2) * (1 - p ** steps)) / (steps * (1 - p)))
}

/** Whether a model's variance follows this recursion. */
export const isGarchProcess = <M extends object>(model: M): model is M & GarchProcess =>
  'alpha' in model && 'beta' in model

export const GARCH_PARAMETERS: Parameter[] = [
  ...DRIFT_AND_VOL,
  START_VOL,
  { key: 'alpha', label: 'Alpha', help: 'How strongly a large move raises the next step’s variance.' },
  { key: 'beta', label: 'Beta', help: 'The share of this step’s variance that carries over to the next step.' },
  {
    key: 'gamma',
    label: 'Gamma',
    help: 'The leverage effect: what a fall adds to alpha. If left empty, there is none.',
  },
]

const hasConstantVolatility = ({ alpha, gamma }: GarchProcess) => alpha === 0 && !gamma

/** The parts of a model's definition that follow from the recursion. */
export const garchVolatility = {
  conditioning: startVolConditioning<GarchProcess>(
    (model, returns, stepsPerYear) => garchVariances(model, returns, stepsPerYear).at(-1)! * stepsPerYear,
  ),
  observedVariances: garchVariances,
  hasConstantVolatility,
  scaleVolatility: <M extends GarchProcess>(model: M, scales: VolatilityScales): M =>
    scaleLevels(model, scales, hasConstantVolatility(model)),
}
