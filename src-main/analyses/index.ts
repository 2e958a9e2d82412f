import { backtest } from './backtest/definition.ts'
import { basket } from './basket/definition.ts'
import { capital } from './capital/definition.ts'
import type { AnalysisCode, AnalysisDefinition } from './define.ts'
import { earlyExercise } from './exercise/definition.ts'
import { explain } from './explain/definition.ts'
import { hedgeOrders } from './hedges/definition.ts'
import { modelRisk } from './model-risk/definition.ts'
import { overlay } from './overlay/definition.ts'
import { openPositions } from './positions/definition.ts'
import { repeat } from './repeat/definition.ts'
import { replay } from './replay/definition.ts'
import { screen } from './screen/definition.ts'
import { staticHedge } from './static-hedge/definition.ts'
import { stressTest } from './stress/definition.ts'
import { whatIf } from './what-if/definition.ts'

const entry = <Definition extends AnalysisDefinition, Code extends AnalysisCode<Definition>>(
  definition: Definition,
  load: () => Promise<Code>,
) => ({ definition, load })

/** Every analysis, in the order of `--help` and of the report's sections. */
const listed = [
  entry(stressTest, () => import('./stress/run.ts')),
  entry(capital, () => import('./capital/run.ts')),
  entry(openPositions, () => import('./positions/run.ts')),
  entry(hedgeOrders, () => import('./hedges/run.ts')),
  entry(earlyExercise, () => import('./exercise/run.ts')),
  entry(explain, () => import('./explain/run.ts')),
  entry(repeat, () => import('./repeat/run.ts')),
  entry(replay, () => import('./replay/run.ts')),
  entry(whatIf, () => import('./what-if/run.ts')),
  entry(backtest, () => import('./backtest/run.ts')),
  entry(screen, () => import('./screen/run.ts')),
  entry(modelRisk, () => import('./model-risk/run.ts')),
  entry(staticHedge, () => import('./static-hedge/run.ts')),
  entry(overlay, () => import('./overlay/run.ts')),
  entry(basket, () => import('./basket/run.ts')),
]

type Entry = (typeof listed)[number]
type Intersection<Union> = (Union extends unknown ? (part: Union) => void : never) extends (all: infer All) => void
  ? All
  : never

/** Every analysis's call definitions and call handlers, by the call's name. */
export type AnalysisCalls = Intersection<Entry['definition']['calls']>
export type AnalysisHandlers = Intersection<Awaited<ReturnType<Entry['load']>>['calls']>

/** For the hosts and the report, which treat all analyses alike. */
export const analyses = listed as unknown as {
  definition: AnalysisDefinition
  load(): Promise<AnalysisCode<AnalysisDefinition>>
}[]
