import { portion, type Progress } from '../base/progress.ts'
import { bySide, type Side } from '../base/side.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { compositeFactors } from '../job/settlement.ts'
import { range } from '../numerics/arrays.ts'
import { histogram, type Histogram } from '../numerics/histogram.ts'
import { pathAtLevel, pathsRanked } from '../numerics/ranking.ts'
import { realized, type Realized } from '../numerics/realized.ts'
import type { Sample } from '../numerics/statistics.ts'
import { ruinChance } from '../numerics/tail-measures.ts'
import { solvesSidesApart } from '../ohmc/fit-policy.ts'
import { mirrored, type HedgedSide } from '../ohmc/policy.ts'
import { rebuildPaths } from '../simulation/rebuild.ts'
import { value } from './price.ts'
import { pick, pricingRange, type PricingRange } from './pricing-range.ts'
import { withOutOfSampleRisk, type PriceResult } from './result.ts'

/** One fitting path: a side's P&L on it, and its realized volatilities and correlation. */
export interface PathPoint extends Realized {
  path: number
  pnl: number
}

/** One side's in-sample P&L, summarised for charts. */
export interface SideStudy {
  histogram: Histogram
  /** A random sample of the paths, and separately the worst and the best paths. */
  scatter: { typical: PathPoint[]; worst: PathPoint[]; best: PathPoint[] }
  /** The path whose loss is nearest the out-of-sample capital. Release 0.1.0 did not store it. */
  capitalPath?: number
  /** The paths at selected quantiles of the P&L. `level` is the fraction of paths on which the side does worse. */
  landmarks: (PathPoint & { level: number })[]
}

/** A result with the summaries that a trade's views draw. */
export interface Study extends Record<Side, SideStudy> {
  result: PriceResult
  /** Capital and bounds at each confidence level. They are out of sample if the job has `validationPaths`. */
  byConfidence: (PricingRange & { confidence: number })[]
  /** The steps on which the hedge is set. */
  hedgeDates: number[]
}

/**
 * The fitted policies, which are needed to trace a study's paths later. The buyer's is omitted if it is the negative of
 * the seller's.
 */
export interface FittedPolicies {
  seller: HedgedSide
  buyer?: HedgedSide
}

const CONFIDENCES = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999, 0.9995, 0.9999]
const LANDMARK_LEVELS = [0.0001, 0.001, 0.01, 0.05, 0.15, 0.5, 0.85, 0.95, 0.99, 0.999, 0.9999]
const TYPICAL_PATHS = 1000
const TAIL_PATHS = 100
/** A confidence is left off the chart if fewer paths than this lie beyond it. */
const MIN_PATHS_BEYOND = 5

/** The assets' prices as the contract reads them, from the factors' prices. Both are [index][step]. */
const levelsAlong = (job: Job, prices: Float64Array[]): Float64Array[] =>
  compositeFactors(job).map((k, m) => (k === undefined ? prices[m] : prices[m].map((x, step) => x * prices[k][step])))

/**
 * Returns a function that gives each path's realized statistics. It caches them, so that a path is rebuilt once for
 * both sides.
 */
function movesOf(job: Job): (pathIds: number[]) => Realized[] {
  const { market, product, settings } = job
  const known = new Map<number, Realized>()
  return (wanted) => {
    const pathIds = wanted.filter((path) => !known.has(path))
    const draws = { seed: settings.seed, threads: settings.threads, stream: 'fitting', pathIds } as const
    const rebuilt = pathIds.length > 0 ? rebuildPaths(market, draws, product.tenorSteps) : []
    rebuilt.forEach((spots, i) => known.set(pathIds[i], realized(levelsAlong(job, spots), market.stepsPerYear)))
    return wanted.map((path) => known.get(path)!)
  }
}

const pathNearest = (pnl: Float32Array, target: number): number =>
  pnl.reduce((best, one, path) => (Math.abs(one - target) < Math.abs(pnl[best] - target) ? path : best), 0)

function studySide(job: Job, pnl: Float32Array, sample: Sample, moves: ReturnType<typeof movesOf>): SideStudy {
  const { settings } = job
  const { sorted } = sample
  const levels = LANDMARK_LEVELS.filter((level) => Math.min(level, 1 - level) * settings.paths >= 1)
  const chosen = [
    range(TYPICAL_PATHS),
    pathsRanked(pnl, sorted, 0, TAIL_PATHS - 1),
    pathsRanked(pnl, sorted, pnl.length - TAIL_PATHS, pnl.length - 1),
    levels.map((level) => pathAtLevel(pnl, sorted, level)),
  ]
  moves(chosen.flat()) // rebuild all of them in one simulation
  const [typical, worst, best, landmarks] = chosen.map((pathIds) =>
    moves(pathIds).map((moved, i): PathPoint => ({ path: pathIds[i], pnl: pnl[pathIds[i]], ...moved })),
  )
  return {
    histogram: histogram(pnl, sample, Math.min(0.001, ruinChance(settings.confidence, tenorYears(job)) / 4)),
    scatter: { typical, worst, best },
    landmarks: landmarks.map((point, i) => ({ ...point, level: levels[i] })),
  }
}

export function study(job: Job, progress?: Progress): { study: Study; policies: FittedPolicies } {
  const { paths, confidence } = job.settings
  const { result, fitted, outcomes, outOfSample = outcomes } = value(job, portion(progress, 0, 0.95))
  const measurable = (level: number) => {
    const chance = ruinChance(level, outcomes.years)
    return chance < 0.5 && chance * paths >= MIN_PATHS_BEYOND
  }
  const confidences = [...new Set([...CONFIDENCES.filter(measurable), confidence])].sort((a, b) => a - b)
  const moves = movesOf(job)
  return {
    policies: { seller: fitted.seller, buyer: solvesSidesApart(job) ? fitted.buyer : undefined },
    study: {
      result,
      byConfidence: confidences.map((level) => ({
        confidence: level,
        ...pick(pricingRange(outOfSample, level), 'value'),
      })),
      hedgeDates: fitted.seller.policy.layout.steps.slice(0, -1),
      ...bySide((side) => ({
        ...studySide(job, fitted[side].pnl, outcomes.sides[side].pnl, moves),
        capitalPath: pathNearest(fitted[side].pnl, -withOutOfSampleRisk(result)[`${side}RiskCapital`]),
      })),
    },
  }
}

export const sideOf = ({ seller, buyer }: FittedPolicies, side: Side): HedgedSide =>
  side === 'seller' ? seller : (buyer ?? mirrored(seller))
