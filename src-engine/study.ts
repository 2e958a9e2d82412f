import { portion, type Job, type Progress } from './job.ts'
import { rebuildPaths } from './models/rebuild.ts'
import { range } from './numerics/arrays.ts'
import type { Policy } from './ohmc/policy.ts'
import { value, type PriceResult } from './price.ts'
import { ruinChance } from './risk/capital.ts'
import { histogram, type Histogram } from './risk/histogram.ts'
import { pick, pricingRange, type RangeFigures } from './risk/pricing-range.ts'
import { pathAtLevel, rankPaths } from './risk/ranking.ts'
import { realized, type Realized } from './risk/realized.ts'

/** One fitting path: the seller's P&L, and how its assets moved. */
export interface PathPoint extends Realized {
  path: number
  pnl: number
}

/** A result with the summaries that a trade's views draw. */
export interface Study {
  result: PriceResult
  byConfidence: (RangeFigures & { confidence: number })[]
  histogram: Histogram
  /** A plain sample of the paths, and apart from it the seller's worst and best. */
  scatter: { typical: PathPoint[]; lowest: PathPoint[]; highest: PathPoint[] }
  /** `level` is the share of paths on which the seller does worse. */
  landmarks: (PathPoint & { level: number })[]
}

/** What it takes to open any of a study's paths later. */
export interface Replay {
  policy: Policy
  pnl: Float32Array
}

const CONFIDENCES = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999, 0.9995, 0.9999]
const LANDMARK_LEVELS = [0.0001, 0.001, 0.01, 0.05, 0.15, 0.5, 0.85, 0.95, 0.99, 0.999, 0.9999]
const TYPICAL_PATHS = 1000
const TAIL_PATHS = 100
/** A confidence is left off the chart if fewer paths than this lie beyond it. */
const FEWEST_PATHS_BEYOND = 5

function pathPoints({ market, product, settings }: Job, pnl: Float32Array, pathIds: number[]): PathPoint[] {
  const spots = rebuildPaths(market, { seed: settings.seed, stream: 'fitting', pathIds }, product.tenorSteps)
  return pathIds.map((path, i) => ({ path, pnl: pnl[path], ...realized(spots[i], market.stepsPerYear) }))
}

export function study(job: Job, progress?: Progress): { study: Study; replay: Replay } {
  const { paths, confidence } = job.settings
  const { result, fitted, outcomes } = value(job, portion(progress, 0, 0.95))
  const { pnl, policy } = fitted
  const ranked = rankPaths(pnl)
  const points = (pathIds: Iterable<number>) => pathPoints(job, pnl, [...pathIds])

  const measurable = (level: number) => {
    const chance = ruinChance(level, outcomes.years)
    return chance < 0.5 && chance * paths >= FEWEST_PATHS_BEYOND
  }
  const confidences = [...new Set([...CONFIDENCES.filter(measurable), confidence])].sort((a, b) => a - b)
  const levels = LANDMARK_LEVELS.filter((level) => Math.min(level, 1 - level) * paths >= 1)

  return {
    replay: { policy, pnl },
    study: {
      result,
      byConfidence: confidences.map((level) => ({
        confidence: level,
        ...pick(pricingRange(outcomes, level), 'value'),
      })),
      histogram: histogram(pnl, outcomes.sellerPnl, Math.min(0.001, ruinChance(confidence, outcomes.years) / 4)),
      scatter: {
        typical: points(range(TYPICAL_PATHS)),
        lowest: points(ranked.subarray(0, TAIL_PATHS)),
        highest: points(ranked.subarray(-TAIL_PATHS)),
      },
      landmarks: points(levels.map((level) => pathAtLevel(ranked, level))).map((point, i) => ({
        ...point,
        level: levels[i],
      })),
    },
  }
}
