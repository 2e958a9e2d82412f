import type { MethodOf, Model, ModelChoice } from '../models/index.ts'
import { fitFilteredHistorical, garchByLikelihood } from './by-likelihood.ts'
import { garchByMoments, hestonByMoments } from './by-moments.ts'
import { fitGaram } from './garam.ts'
import type { Evidence } from './statistics.ts'

/** Returns a model in its long-run state. The caller validates it and conditions it on the latest returns. */
export type Estimator = (evidence: Evidence) => Model

/** One estimator for each variant and method that the models declare. The compiler names any that is missing. */
export const ESTIMATORS: { [Choice in ModelChoice]: Record<MethodOf<Choice>, Estimator> } = {
  garch: { moments: garchByMoments, likelihood: (evidence) => garchByLikelihood(evidence) },
  gjr: { likelihood: (evidence) => garchByLikelihood(evidence, { leverage: true }) },
  'student-t': { likelihood: (evidence) => garchByLikelihood(evidence, { student: true }) },
  'gjr-student-t': { likelihood: (evidence) => garchByLikelihood(evidence, { leverage: true, student: true }) },
  heston: { moments: hestonByMoments },
  garam: { moments: fitGaram },
  'filtered-historical': { likelihood: fitFilteredHistorical },
}
