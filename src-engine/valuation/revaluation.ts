// Revalues a trade by refitting it. A scenario can move far outside the spots and volatilities on which its policy was
// fitted.
import type { Progress } from '../base/progress.ts'
import { signOf, type Side } from '../base/side.ts'
import type { Job } from '../job/job.ts'
import { factorsOf } from '../market/factors.ts'
import { fitPolicy, type FittedPolicy } from '../ohmc/fit-policy.ts'
import { hedgeSteps } from '../ohmc/layout.ts'
import { paysTradingCosts } from '../ohmc/trading-costs.ts'
import { lifecycleSoFar } from './advance.ts'
import { exerciseLimit, isExercisedToday } from './exercise.ts'
import { withinLimit } from './pricing-range.ts'

/**
 * The sizes of the reduced fits. The cost depends little on the hedging frequency, and a change in the cost even less.
 */
const REDUCED = {
  coarse: { paths: 6144, nodes: 8, hedgeDates: 16 },
  fine: { paths: 24_576, nodes: 10, hedgeDates: 32 },
}

/** The size of a fit. `full` uses the job's own settings, and so reproduces a book run exactly. */
export type Precision = keyof typeof REDUCED | 'full'

export const FINER: Record<Precision, Precision> = { coarse: 'fine', fine: 'full', full: 'full' }

/** One side of a contract as valued by a book run, per unit. */
export interface ValuedContract {
  job: Job
  side: Side
  /** The premium that the side must receive to break even. For a buyer it is minus the price paid. */
  charge: number
  /** The units of each factor in its hedge. */
  hedgeRatios: number[]
  pnlStdDev: number
}

/** One side's value of a contract's remaining payments, per unit. */
export interface Revaluation extends Pick<ValuedContract, 'charge' | 'hedgeRatios'> {
  /** The residual P&L on each fitting path. It is empty if the contract has ended. */
  pnl: Float32Array
  /** If exercise today is optimal, what the side would pay on it. For a buyer it is minus what it would receive. */
  exercisePayment?: number
}

/**
 * Thins the hedge dates to about `dates`. The first interval is kept, so that today's hedge is for the job's own
 * interval.
 */
function thinnedSteps(job: Job, dates: number): number[] {
  const steps = hedgeSteps(job)
  const stride = Math.ceil((steps.length - 1) / dates)
  return steps.filter((_, i) => i <= 1 || (steps.length - 1 - i) % stride === 0)
}

/** One side of a fit. A contract that can be exercised today is valued with that choice, but hedged as if it were kept. */
function revaluationOf(job: Job, side: Side, fitted: FittedPolicy): Revaluation {
  const limit = exerciseLimit(job, fitted)
  if (!limit) return fitted[side]
  const sign = signOf(side)
  return {
    ...fitted[side],
    charge: sign * withinLimit(sign * fitted[side].charge, limit),
    ...(isExercisedToday(job, fitted) && { exercisePayment: sign * limit.value }),
  }
}

/**
 * Refits a contract. Fits of the same precision share random numbers, so their difference is more accurate than either
 * fit.
 */
export function revalue(job: Job, side: Side, precision: Precision): Revaluation {
  if (lifecycleSoFar(job).endedAt !== null)
    return { charge: 0, hedgeRatios: factorsOf(job.market).map(() => 0), pnl: new Float32Array() }
  if (precision === 'full' || job.settings.paths <= REDUCED[precision].paths)
    return revaluationOf(job, side, fitPolicy(job))
  const { paths, nodes, hedgeDates } = REDUCED[precision]
  const settings = { ...job.settings, paths, nodes: Math.min(nodes, job.settings.nodes ?? nodes) }
  // Trading costs grow with the number of hedge dates, so a trade that pays them keeps all of its own.
  const steps = paysTradingCosts(job) ? undefined : thinnedSteps(job, hedgeDates)
  return revaluationOf(job, side, fitPolicy({ ...job, settings }, { steps }))
}

/** The standard error of Σ weight·charge over fits of one precision, from their P&L path by path. */
export function errorOfSum(weights: number[], fits: Revaluation[]): number {
  const totals = new Float64Array(Math.max(0, ...fits.map(({ pnl }) => pnl.length)))
  fits.forEach(({ pnl }, i) => {
    for (let path = 0; path < pnl.length; path++) totals[path] += weights[i] * pnl[path]
  })
  // Each P&L has a mean of 0.
  return Math.sqrt(totals.reduce((squares, total) => squares + total * total, 0)) / (totals.length || 1)
}

/**
 * Estimates the error of Σ weight·charge relative to full fits. Shared random numbers cancel much of the noise, but not
 * the bias from fewer nodes and hedge dates. The noisiest fit's standard error is added as an allowance for that bias.
 */
export const revaluationError = (weights: number[], fits: Revaluation[]): number =>
  Math.hypot(errorOfSum(weights, fits), Math.max(0, ...fits.map((fit) => errorOfSum([1], [fit]))))

/**
 * A book's P&L is refined until its error is this fraction of the P&L, or of `SMALL_PNL` times the trades' standard
 * deviation if that is larger.
 */
const TOLERANCE = 0.015
const SMALL_PNL = 0.05

/**
 * The error allowed in a book's P&L. The P&L, each trade's standard deviation and the result are in the book's
 * currency.
 */
export const toleranceFor = (pnl: number, stdDevs: number[], smallPnl = SMALL_PNL): number =>
  TOLERANCE * Math.max(Math.abs(pnl), smallPnl * Math.hypot(...stdDevs))

/** Each contract's break-even premium per unit, from a coarse fit. */
export const charges = (contracts: Pick<ValuedContract, 'job' | 'side'>[], progress?: Progress): number[] =>
  contracts.map(({ job, side }, i) => {
    progress?.(i / contracts.length)
    return revalue(job, side, 'coarse').charge
  })
