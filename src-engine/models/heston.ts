import { z } from 'zod'
import { call } from '../kernels/calls.ts'
import { tabulate } from '../kernels/tables.ts'
import { normalCdf } from '../numerics/normal.ts'
import { defineModel } from './definition.ts'
import type { Dynamics, ModelContext } from './dynamics.ts'
import { DRIFT_AND_VOL, driftAndVol, START_VOL, volatility } from './parameters.ts'
import { scaleLevels, startVolConditioning } from './start-vol.ts'

/** Real-world dynamics: dv = kappa·(vol² − v)·dt + volOfVol·√v·dW, where dW has correlation `rho` with the asset's noise. */
const hestonSchema = z.strictObject({
  kind: z.literal('heston'),
  ...driftAndVol,
  kappa: z.number().min(0.01).max(1000),
  volOfVol: z.number().min(0).max(20),
  rho: z.number().min(-1).max(1),
  startVol: volatility.optional(),
})

export type Heston = z.output<typeof hestonSchema>

/** The spot moves with the variance at the start of the step. The next variance has its exact conditional mean and variance. */
function hestonDynamics(model: Heston, { space, stepYears, source, assets }: ModelContext): Dynamics {
  const { mu, vol, kappa, volOfVol, rho, startVol = vol } = model
  const decay = Math.exp(-kappa * stepYears)
  const longRun = vol ** 2 * stepYears
  const dispersion = (volOfVol ** 2 * stepYears * (1 - decay)) / kappa
  const moments = [longRun * (1 - decay), decay, (longRun * dispersion * (1 - decay)) / 2, dispersion * decay] as const
  const variance = space.row(startVol ** 2 * stepYears)
  const survival = space.floats(tabulate((x) => normalCdf(-x)))
  return {
    state: [variance],
    variance,
    noises: 2,
    step: (step, from, to) =>
      call('stepHeston', source, source + assets, step, from, to, variance, mu * stepYears, ...moments, rho, survival),
  }
}

/** The filter's floor, as a share of the long-run variance. A linear filter could otherwise take the variance below 0. */
const MIN_VARIANCE = 0.05

/**
 * The annual variance after these returns, by a Kalman filter. The variance v is an AR(1), and a squared return measures
 * it with an error of variance 2·E[v²]. The return also reveals the part of v's next shock that is correlated with it,
 * rho·volOfVol·(r − mu·Δt). The gain is the steady-state one, so filtering one return at a time gives the same result.
 */
function hestonVariance(
  { mu, vol, kappa, volOfVol, rho, startVol = vol }: Heston,
  returns: readonly number[],
  stepsPerYear: number,
) {
  const [longRun, decay] = [vol ** 2, Math.exp(-kappa / stepsPerYear)]
  const dispersion = (longRun * volOfVol ** 2) / (2 * kappa)
  const [measurementVariance, renewal] = [2 * (longRun ** 2 + dispersion), 1 - decay ** 2]
  const unobserved = renewal * dispersion * (1 - rho ** 2)
  // The forecast's error variance P is the positive root of P² + ((1 − kept²)·R − Q)·P = Q·R,
  // where R is the variance of the measurement error and Q that of the unobserved shocks.
  const half = (renewal * measurementVariance - unobserved) / 2
  const forecastError = Math.sqrt(half ** 2 + unobserved * measurementVariance) - half
  const gain = forecastError / (forecastError + measurementVariance)
  let variance = startVol ** 2
  for (const r of returns) {
    const shock = r - mu / stepsPerYear
    const updated = variance + gain * (shock ** 2 * stepsPerYear - variance)
    variance = Math.max(MIN_VARIANCE * longRun, longRun + decay * (updated - longRun) + rho * volOfVol * shock)
  }
  return variance
}

export const heston = defineModel({
  schema: hestonSchema,
  name: 'Heston',
  variants: { heston: { name: 'Heston', methods: ['moments'] } },
  parameters: () => [
    ...DRIFT_AND_VOL,
    START_VOL,
    { key: 'kappa', label: 'Kappa', help: 'The rate, per year, at which variance reverts to its long-run level.' },
    { key: 'volOfVol', label: 'Vol of vol', help: 'The size of the shocks to variance.' },
    {
      key: 'rho',
      label: 'Rho',
      help: 'The correlation of shocks to variance with returns. If it is negative, falls raise volatility.',
    },
  ],
  dynamics: hestonDynamics,
  conditioning: startVolConditioning(hestonVariance),
  hasConstantVolatility: ({ volOfVol }) => volOfVol === 0,
  // The vol of vol scales with the long-run volatility, which preserves the shape of the return distribution.
  scaleVolatility: (model, scales) => ({
    ...scaleLevels(model, scales, model.volOfVol === 0),
    volOfVol: model.volOfVol * scales.longRun,
  }),
})
