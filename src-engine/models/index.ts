import { z } from 'zod'
import { filteredHistoricalSchema, type FilteredHistorical } from './filtered-historical.ts'
import { garamSchema } from './garam.ts'
import { garchSchema } from './garch.ts'
import { hestonSchema } from './heston.ts'

export const modelSchema = z.discriminatedUnion('kind', [
  garchSchema,
  hestonSchema,
  garamSchema,
  filteredHistoricalSchema,
])

export type Model = z.output<typeof modelSchema>

/** What can be fitted, by the name that a command takes. The first four are all of kind `garch`. */
export const MODEL_NAMES = {
  garch: 'GARCH(1,1)',
  gjr: 'GJR-GARCH',
  'student-t': 'Student-t GARCH',
  'gjr-student-t': 'Student-t GJR-GARCH',
  heston: 'Heston',
  garam: 'GARAM',
  'filtered-historical': 'Filtered historical',
}

export type ModelChoice = keyof typeof MODEL_NAMES
export const MODEL_CHOICES = Object.keys(MODEL_NAMES) as ModelChoice[]

export function choiceOf(model: Model): ModelChoice {
  if (model.kind !== 'garch') return model.kind
  if (model.gamma === undefined) return model.dof === undefined ? 'garch' : 'student-t'
  return model.dof === undefined ? 'gjr' : 'gjr-student-t'
}

/** Whether a trader can know the model's variance from the returns so far. Heston's and GARAM's are hidden. */
export const hasKnownVariance = ({ kind }: Model): boolean => kind === 'garch' || kind === 'filtered-historical'

export const hasConstantVolatility = (model: Model): boolean =>
  model.kind === 'heston' ? model.volOfVol === 0 : model.kind !== 'garam' && model.alpha === 0 && !model.gamma

/** The models of those assets that are under filtered historical simulation. */
export const resampledModels = (assets: readonly { model: Model }[]): FilteredHistorical[] =>
  assets.map(({ model }) => model).filter((model) => model.kind === 'filtered-historical')
