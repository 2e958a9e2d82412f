import { z } from 'zod'
import { call, type Call } from '../kernels/calls.ts'
import { tabulate } from '../kernels/tables.ts'

import { normalCdf } from '../numerics/normal.ts'
import { moments } from '../numerics/statistics.ts'
import { defineModel } from './definition.ts'
import type { ModelContext } from './dynamics.ts'
import {
  GARCH_PARAMETERS,
  garchProcess,
  garchShape,
  garchVolatility,
  persistence,
  stationary,
} from './garch-process.ts'
import { fittedStepsPerYear } from './parameters.ts'

export const MIN_RESIDUALS = 60

/** GARCH whose noise is drawn from the history's own residuals, keyed by date. */
const filteredHistoricalSchema = z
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

/** Whether a model resamples its history. The assets that do so draw the same date, and not correlated normals. */
export const isResampled = (model: { kind: string }): model is FilteredHistorical =>
  model.kind === 'filtered-historical'

/** The models of the assets that are under filtered historical simulation. */
export const resampledModels = (assets: readonly { model: { kind: string } }[]): FilteredHistorical[] =>
  assets.map(({ model }) => model).filter(isResampled)

/** Each model's residuals on the dates that all the models share, ordered from the first model's worst day to its best. */
export function sharedResiduals(models: readonly FilteredHistorical[]): number[][] {
  const lead = models[0].residuals
  const dates = Object.keys(lead).filter((date) => models.every(({ residuals }) => Object.hasOwn(residuals, date)))
  dates.sort((a, b) => lead[a] - lead[b])
  return models.map(({ residuals }) => dates.map((date) => residuals[date]))
}

/**
 * All the assets draw the same date on each step, so they move together as they did in history. The rank of the first
 * asset's normal draw picks the date, which keeps its correlation with assets under other models. Residuals are
 * rescaled to mean 0 and variance 1.
 */
function drawSharedDate(peers: readonly { model: FilteredHistorical; context: ModelContext }[]): Call[] {
  const { space, source: lead } = peers[0].context
  const columns = sharedResiduals(peers.map(({ model }) => model)).map((residuals) => {
    const { mean, stdDev } = moments(residuals)
    return space.floats(residuals.map((x) => (x - mean) / stdDev))
  })
  return [
    call('reshapeNoise', lead, lead, space.floats(tabulate(normalCdf))),
    // The first asset's noise row holds the draw, so it is overwritten last.
    ...peers.map(({ context }, m) => call('pickNoise', lead, context.source, columns[m], columns[m].length)).reverse(),
  ]
}

export const filteredHistorical = defineModel({
  schema: filteredHistoricalSchema,
  name: 'Filtered historical',
  variants: { 'filtered-historical': { name: 'Filtered historical', methods: ['likelihood'] } },
  parameters: () => GARCH_PARAMETERS,
  dynamics: (model, context, peers) => ({
    ...garchProcess(model, context),
    shapeNoise: context.source === peers[0].context.source ? drawSharedDate(peers) : [],
    movesWith: peers.map((peer) => peer.context.source),
  }),
  ...garchVolatility,
})
