import type { Progress } from '../../src-engine/base/progress.ts'
import type { Basket } from '../../src-engine/overlay/basket.ts'
import { overlay } from '../../src-engine/overlay/overlay.ts'
import { singleNameHedge, type SingleNameTrial } from '../../src-engine/overlay/single-name-hedge.ts'
import { besideDynamic } from '../../src-engine/static-hedges/beside-dynamic.ts'
import { modelVolatility } from '../../src-engine/static-hedges/model-volatility.ts'
import { staticHedge } from '../../src-engine/static-hedges/static-hedge.ts'

export const labTasks = {
  staticHedge,
  besideDynamic,
  modelVolatility,
  overlay,
  singleNameHedge: ({ basket, trial }: { basket: Basket; trial: SingleNameTrial }, progress: Progress) =>
    singleNameHedge(basket, trial, progress),
}
