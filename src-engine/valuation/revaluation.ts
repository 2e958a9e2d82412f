// A scenario can take a trade far outside the spots and volatilities that its policy was fitted on, so it is fitted again.
import type { Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import type { Job } from '../job/job.ts'
import { fitPolicy } from '../ohmc/fit-policy.ts'
import { hedgeSteps } from '../ohmc/layout.ts'
import { paysTradingCosts } from '../ohmc/trading-costs.ts'
import { lifecycleSoFar } from './advance.ts'

/** The quicker fits. A cost hardly depends on how often the contract is hedged, and a change in it even less. */
const REDUCED = {
  coarse: { paths: 6144, nodes: 8, hedgeDates: 16 },
  fine: { paths: 24_576, nodes: 10, hedgeDates: 32 },
}

/** `full` is the job's own settings, and so gives a run's figures exactly. */
export type Precision = keyof typeof REDUCED | 'full'

export const FINER: Record<Precision, Precision> = { coarse: 'fine', fine: 'full', full: 'full' }

/** One side of a contract as a run valued it, for one unit. */
export interface ValuedContract {
  job: Job
  side: Side
  /** What the side must receive to break even. A buyer's is the negative of its price. */
  charge: number
  /** The units of each asset that it holds. */
  hedgeRatios: number[]
  pnlStdDev: number
}

/** One side of what a contract has yet to pay, for one unit. */
export interface Revaluation extends Pick<ValuedContract, 'charge' | 'hedgeRatios'> {
  /** The residual P&L on each fitting path; none if the contract has ended. */
  pnl: Float32Array
}

/** The first interval stays the job's own, so that today's hedge is the one for it. */
function thinnedSteps(job: Job, dates: number): number[] {
  const steps = hedgeSteps(job)
  const stride = Math.ceil((steps.length - 1) / dates)
  return steps.filter((_, i) => i <= 1 || (steps.length - 1 - i) % stride === 0)
}

/** Fits of one precision share their random numbers, so their difference is more accurate than either. */
export function revalue(job: Job, side: Side, precision: Precision): Revaluation {
  if (lifecycleSoFar(job).endedAt !== null)
    return { charge: 0, hedgeRatios: job.market.assets.map(() => 0), pnl: new Float32Array() }
  if (precision === 'full' || job.settings.paths <= REDUCED[precision].paths) return fitPolicy(job)[side]
  const { paths, nodes, hedgeDates } = REDUCED[precision]
  const settings = { ...job.settings, paths, nodes: Math.min(nodes, job.settings.nodes ?? nodes) }
  // Trading costs grow with the number of hedge dates, so a trade that pays them keeps all of its own.
  const steps = paysTradingCosts(job) ? undefined : thinnedSteps(job, hedgeDates)
  return fitPolicy({ ...job, settings }, { steps })[side]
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
 * How far Σ weight·charge may be from the same on the job's own settings. Shared random numbers cancel much of the noise,
 * but not the bias of fewer nodes and hedge dates, for which the noisiest fit's own standard error is allowed.
 */
export const revaluationError = (weights: number[], fits: Revaluation[]): number =>
  Math.hypot(errorOfSum(weights, fits), Math.max(0, ...fits.map((fit) => errorOfSum([1], [fit]))))

/** A book's P&L is refined until its error is this share of it, or of a small part of its trades' standard deviation. */
const TOLERANCE = 0.015
const SMALL_PNL = 0.05

/** In money, from each trade's standard deviation in money. */
export const toleranceFor = (pnl: number, stdDevs: number[], smallPnl = SMALL_PNL): number =>
  TOLERANCE * Math.max(Math.abs(pnl), smallPnl * Math.hypot(...stdDevs))

/** What each side must receive, by a coarse fit. */
export const charges = (contracts: Pick<ValuedContract, 'job' | 'side'>[], progress?: Progress): number[] =>
  contracts.map(({ job, side }, i) => {
    progress?.(i / contracts.length)
    return revalue(job, side, 'coarse').charge
  })
