// The engine as a library. It needs no book, no SQLite and no window. docs/library.md describes it.
// Inside the engine a warning is { code, message }. The library returns `warnings` as text, beside `warningCodes`.
import type { Progress } from './base/progress.ts'
import { plainWarnings, type PlainWarnings } from './base/warnings.ts'
import * as fitting from './fitting/index.ts'
import type { JobInput } from './job/job.ts'
import * as pricing from './valuation/price.ts'
import type * as results from './valuation/result.ts'
import * as sweeping from './valuation/sweep.ts'

export { InputError, type Problem } from './base/input.ts'
export type { Progress } from './base/progress.ts'
export type { FitRequest } from './fitting/index.ts'
export { jobJsonSchema, parseJob, type Job, type JobInput } from './job/job.ts'
export type { Market } from './market/market.ts'
export { conditionOn } from './models/conditioning.ts'
export type { Model } from './models/index.ts'
export { fitPolicy } from './ohmc/fit-policy.ts'
export type { Policy } from './ohmc/policy.ts'
export type { Product } from './products/index.ts'
export { hedgeProfile, type HedgeProfile } from './valuation/hedge-profile.ts'

export type Fit = PlainWarnings<fitting.Fit>
export type PriceResult = PlainWarnings<results.PriceResult>
export type Sweep = PlainWarnings<sweeping.Sweep>

/**
 * Finds a contract's optimal hedge, and turns the risk that remains into a range of prices.
 *
 * @param job The market, the product and the settings, as docs/jobs.md describes them. Defaults are filled in.
 * @param progress Called from time to time with the share of the work done, from 0 to 1.
 * @returns What `hurdle price` prints. Amounts are per unit of the contract, in the spot's currency, discounted to today.
 * @throws InputError if the job is invalid; its `problems` name the fields.
 * @example
 * const model = { kind: 'garch', mu: 0.07, vol: 0.16, alpha: 0.08, beta: 0.9 } as const
 * const { buyerBound, averageHedgingCost, sellerBound } = price({
 *   market: { assets: [{ name: 'SPX', spot: 100, model }], curve: { rate: 0.03 } },
 *   product: { kind: 'european', right: 'put', strike: 95, tenorSteps: 21 },
 *   settings: { paths: 20_000 },
 * })
 */
export const price = (job: JobInput, progress?: Progress): PriceResult => plainWarnings(pricing.price(job, progress))

/**
 * Fits a real-world model to a price history, and warns if the history rejects the model or is too short for it.
 *
 * @param request.dates The date of each close, as YYYY-MM-DD, oldest first.
 * @param request.closes Closing prices, one step apart. At least 61 are needed.
 * @param request.stepsPerYear 252 for daily closes, 52 for weekly and 12 for monthly.
 * @param request.model `garch` (the default), `gjr`, `student-t`, `gjr-student-t`, `heston`, `garam` or `filtered-historical`.
 * @param request.method `moments` or `likelihood`. Only `garch` takes both, and its default is `moments`.
 * @returns The model, conditioned on the last close and ready for a job, with the statistics of the returns per step.
 * @throws InputError if the history is too short or does not move, or if the method cannot fit the model.
 * @example
 * const { model, warnings } = fitModel({ dates, closes, stepsPerYear: 252, model: 'gjr-student-t' })
 */
export const fitModel = (request: fitting.FitRequest): Fit => plainWarnings(fitting.fitModel(request))

/**
 * Prices a job at each value of one input. Every point uses the job's seed, so the differences between points are more
 * precise than their standard errors suggest.
 *
 * @param request.job A job from `parseJob`.
 * @param request.input `hedge-interval`, `strike`, `tenor`, `correlation`, `kurtosis`, `model` or `hedge-mode`.
 * @param request.values The values of a numeric input, with intervals and tenors in steps. A default range if omitted.
 * @param request.histories For `model` only: each asset's `dates` and `closes`, to which every model is fitted.
 * @param request.fresh Whether to measure risk and bounds out of sample, on the job's `validationPaths`.
 * @param progress Called from time to time with the share of the work done, from 0 to 1.
 * @returns A point for each value, with either its `result` or the reason for its `refusal`.
 * @throws InputError if the job has no such input, such as a correlation with one asset.
 * @example
 * const { points } = sweep({ job: parseJob(job), input: 'strike', values: [90, 95, 100] })
 * const asks = points.map(({ result }) => result?.sellerBound)
 */
export const sweep = (request: Parameters<typeof sweeping.sweep>[0], progress?: Progress): Sweep =>
  plainWarnings(sweeping.sweep(request, progress))
