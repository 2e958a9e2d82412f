import { z } from 'zod'
import { call } from '../kernels/calls.ts'
import { tabulate } from '../kernels/tables.ts'
import { range } from '../numerics/arrays.ts'
import { normalCdf } from '../numerics/normal.ts'
import { moments } from '../numerics/statistics.ts'
import { fittedStepsPerYear, type Dynamics, type ModelContext } from './dynamics.ts'
import { garchProcess, garchShape, persistence, stationary } from './garch.ts'

export const MIN_RESIDUALS = 60

/** GARCH whose noise is drawn from the history's own residuals, keyed by date. */
export const filteredHistoricalSchema = z
  .strictObject({
    kind: z.literal('filtered-historical'),
    ...garchShape,
    stepsPerYear: fittedStepsPerYear,
    residuals: z.record(z.string(), z.number().min(-100).max(100)),
  })
  .refine((model) => persistence(model) < 1, stationary)
  .refine(({ residuals }) => new Set(Object.values(residuals)).size > 1, {
    path: ['residuals'],
    error: 'must not all be the same',
  })

export type FilteredHistorical = z.output<typeof filteredHistoricalSchema>

/** Each model's residuals on the dates that all of them have, from the first model's worst day to its best. */
export function sharedResiduals(models: readonly FilteredHistorical[]): number[][] {
  const lead = models[0].residuals
  const dates = Object.keys(lead).filter((date) => models.every(({ residuals }) => Object.hasOwn(residuals, date)))
  dates.sort((a, b) => lead[a] - lead[b])
  return models.map(({ residuals }) => dates.map((date) => residuals[date]))
}

/**
 * All the assets take the same date on each step, so they move together as they did. The first one's normal noise picks
 * the date by its rank, which links it to assets under other models. Residuals are rescaled to mean 0 and variance 1.
 */
export function filteredHistoricalDynamics(
  models: readonly FilteredHistorical[],
  seats: readonly ModelContext[],
): Dynamics[] {
  const { space, source: lead } = seats[0]
  const columns = sharedResiduals(models).map((residuals) => {
    const { mean, stdDev } = moments(residuals)
    return space.floats(residuals.map((x) => (x - mean) / stdDev))
  })
  const shapeNoise = [
    call('reshapeNoise', lead, lead, space.floats(tabulate(normalCdf))),
    // The lead's own row holds the draw, so it is overwritten last.
    ...range(models.length)
      .reverse()
      .map((m) => call('pickNoise', lead, seats[m].source, columns[m], columns[m].length)),
  ]
  return models.map((model, m) => ({ ...garchProcess(model, seats[m]), shapeNoise: m === 0 ? shapeNoise : [] }))
}
