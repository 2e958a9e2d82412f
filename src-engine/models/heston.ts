import { z } from 'zod'
import { call } from '../kernels/calls.ts'
import { tabulate } from '../kernels/tables.ts'
import { normalCdf } from '../numerics/normal.ts'
import { driftAndVol, volatility, type Dynamics, type ModelContext } from './dynamics.ts'

/** Under the real-world law: dv = kappa·(vol² − v)·dt + volOfVol·√v·dW, with dW correlated by `rho` with the asset. */
export const hestonSchema = z.strictObject({
  kind: z.literal('heston'),
  ...driftAndVol,
  kappa: z.number().min(0.01).max(1000),
  volOfVol: z.number().min(0).max(20),
  rho: z.number().min(-1).max(1),
  startVol: volatility.optional(),
})

export type Heston = z.output<typeof hestonSchema>

/** The asset moves at the variance that the step starts with. The variance then takes its exact mean and spread. */
export function hestonDynamics(model: Heston, { space, stepYears, source, assets }: ModelContext): Dynamics {
  const { mu, vol, kappa, volOfVol, rho, startVol = vol } = model
  const kept = Math.exp(-kappa * stepYears)
  const longRun = vol ** 2 * stepYears
  const spread = (volOfVol ** 2 * stepYears * (1 - kept)) / kappa
  const moments = [longRun * (1 - kept), kept, (longRun * spread * (1 - kept)) / 2, spread * kept] as const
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
