import { z } from 'zod'
import { warningIf } from '../base/warnings.ts'
import { call } from '../kernels/calls.ts'
import { TABLE_POINTS } from '../kernels/tables.ts'
import { memoize } from '../numerics/memoize.ts'
import { studentFromNormal } from '../numerics/student.ts'
import { defineModel } from './definition.ts'
import { hasFiniteKurtosis, kurtosisOf, squaredReturnAutocorrelations } from './garch-moments.ts'
import {
  GARCH_PARAMETERS,
  garchProcess,
  garchShape,
  garchVolatility,
  persistence,
  stationary,
} from './garch-process.ts'

const garchSchema = z
  .strictObject({
    kind: z.literal('garch'),
    ...garchShape,
    /** Makes the noise Student's t, with this many degrees of freedom. */
    dof: z.number().min(3).max(200).optional(),
  })
  .refine((model) => persistence(model) < 1, stationary)

export type Garch = z.output<typeof garchSchema>

export const isGarch = (model: { kind: string }): model is Garch => model.kind === 'garch'

/** Whether a model is GARCH(1,1) with normal noise and no leverage effect, whose moments are in garch-moments.ts. */
export const isPlainGarch = (model: { kind: string }): model is Garch => isGarch(model) && !model.gamma && !model.dof

const studentTable = memoize((dof: number) => studentFromNormal(dof, TABLE_POINTS))

/** GARCH(1,1), optionally with GJR's leverage effect and with Student's t noise. */
export const garch = defineModel({
  schema: garchSchema,
  name: 'GARCH',
  variants: {
    garch: { name: 'GARCH(1,1)', methods: ['moments', 'likelihood'] },
    gjr: { name: 'GJR-GARCH', methods: ['likelihood'] },
    'student-t': { name: 'Student-t GARCH', methods: ['likelihood'] },
    'gjr-student-t': { name: 'Student-t GJR-GARCH', methods: ['likelihood'] },
  },
  variantOf({ gamma, dof }) {
    if (gamma === undefined) return dof === undefined ? 'garch' : 'student-t'
    return dof === undefined ? 'gjr' : 'gjr-student-t'
  },
  parameters: () => [
    ...GARCH_PARAMETERS,
    {
      key: 'dof',
      label: 'Degrees of freedom',
      help: 'The degrees of freedom of Student’s t noise: the fewer, the fatter the tails. If left empty, the noise is normal.',
    },
  ],
  dynamics(model, context) {
    const dynamics = garchProcess(model, context)
    if (model.dof === undefined) return dynamics
    // Each normal draw is mapped to the same quantile of Student's t, which preserves the dependence between assets.
    const table = context.space.floats(studentTable(model.dof))
    return { ...dynamics, shapeNoise: [call('reshapeNoise', context.source, context.source, table)] }
  },
  ...garchVolatility,
  exactMoments: (model, lags) =>
    isPlainGarch(model) && hasFiniteKurtosis(model)
      ? { kurtosis: kurtosisOf(model), clustering: squaredReturnAutocorrelations(model, lags) }
      : undefined,
  warnings: (model, assetName) =>
    warningIf(
      !hasFiniteKurtosis(model),
      'infinite-kurtosis',
      `${assetName}'s model has infinite kurtosis, so its tail estimates converge slowly and their standard errors are understated.`,
    ),
})
