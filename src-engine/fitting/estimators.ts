import type { MethodOf, Model, ModelChoice } from '../models/index.ts'
import { fitFilteredHistorical, garchByLikelihood } from './by-likelihood.ts'
import { garchByMoments, hestonByMoments } from './by-moments.ts'
import { fitGaram } from './garam.ts'
import type { FitSample } from './statistics.ts'

/** Returns a model in its long-run state. The caller validates it and conditions it on the latest returns. */
export type Estimator = (sample: FitSample) => Model

/** One estimator for each variant and method that the models declare. The compiler names any that is missing. */
export const ESTIMATORS: { [Choice in ModelChoice]: Record<MethodOf<Choice>, Estimator> } = {
  garch: { moments: garchByMoments, likelihood: (sample) => garchByLikelihood(sample) },
  gjr: { likelihood: (sample) => garchByLikelihood(sample, { leverage: true }) },
  'student-t': { likelihood: (sample) => garchByLikelihood(sample, { student: true }) },
  'gjr-student-t': { likelihood: (sample) => garchByLikelihood(sample, { leverage: true, student: true }) },
  heston: { moments: hestonByMoments },
  garam: { moments: fitGaram },
  'filtered-historical': { likelihood: fitFilteredHistorical },
}
