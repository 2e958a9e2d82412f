// Tests whether a history rejects a model, and whether it is long enough for a reliable fit.
import { warning, type Warning } from '../base/warnings.ts'
import { unconditioned } from '../models/conditioning.ts'
import { isResampled } from '../models/filtered-historical.ts'
import { isGarch, type Garch } from '../models/garch.ts'
import { choiceOf, MODEL_NAMES, modelSchema, type Model, type ModelChoice } from '../models/index.ts'
import { atRank, moments } from '../numerics/statistics.ts'
import { garchByLikelihood, logLikelihood } from './by-likelihood.ts'
import { kupiec } from './kupiec.ts'
import { simulatedReturns } from './simulated-returns.ts'

/** A model, and the simple returns to test it against. */
export interface ModelCheck {
  model: Model
  returns: number[]
  stepsPerYear: number
  /** False if the model was set by hand. */
  fitted: boolean
}

/** The significance level of each test. It is low, so that a true model is seldom rejected. */
const SIGNIFICANCE = 0.001
/** The critical values of χ² at that level, by degrees of freedom. */
const CRITICAL_RATIO: Record<number, number> = { 1: 10.83, 2: 13.82, 6: 22.46 }
/** The number of parameters: the drift, the volatility, alpha, beta, gamma and the degrees of freedom. */
const GJR_STUDENT_PARAMETERS = 6

/** A sharp fall is one that the model expects on this share of steps. */
const SHARP_FALL_CHANCE = 1 / 200
/** A long enough history rejects any model, so the count of sharp falls must also be wrong by this factor. */
const MATERIAL_FACTOR = 2
/** The weight of the latest squared return in the exponentially weighted variance. */
const RECENT_WEIGHT = 0.06
/** The first steps only initialise that variance, and are not counted. */
const BURN_IN_STEPS = 20

/** With fewer returns, the median error in a fit's 99% loss is over 25%. docs/models.md has the measurements. */
const RELIABLE_RETURNS = 1250

/** Divides log returns by their recent volatility. This works for every model, even one whose variance is hidden. */
function standardised(returns: number[], longRunVariance: number): number[] {
  let recent = longRunVariance
  const scores = returns.map((r) => {
    const move = Math.log1p(r)
    // The floor keeps the first move after a spell of stale prices from counting as a crash.
    const score = move / Math.sqrt(recent + longRunVariance / 100)
    recent += RECENT_WEIGHT * (move * move - recent)
    return score
  })
  return scores.slice(BURN_IN_STEPS)
}

/** Applies Kupiec's test to the falls beyond a quantile that is read from a long simulation of the model. */
function sharpFallsFailure({ model, returns, stepsPerYear }: ModelCheck): string | undefined {
  const variance = model.vol ** 2 / stepsPerYear
  const simulated = new Float64Array(
    simulatedReturns(model, stepsPerYear).flatMap((path) => standardised(path, variance)),
  ).sort()
  const threshold = atRank(simulated, SHARP_FALL_CHANCE * (simulated.length - 1))
  const scores = standardised(returns, variance)
  const falls = scores.filter((score) => score < threshold).length
  const expected = SHARP_FALL_CHANCE * scores.length
  const isMaterial = falls > MATERIAL_FACTOR * expected || falls < expected / MATERIAL_FACTOR
  if (!isMaterial || kupiec(falls, scores.length, SHARP_FALL_CHANCE) >= SIGNIFICANCE) return undefined
  const effect = falls > expected ? 'understates' : 'overstates'
  return `it has ${falls} sharp ${falls === 1 ? 'fall' : 'falls'} where the model expects ${expected.toFixed(expected < 10 ? 1 : 0)}, so the model ${effect} the tail`
}

function maximumLikelihood(
  { returns, stepsPerYear }: ModelCheck,
  features: { leverage: boolean; student: boolean },
): Garch {
  const { mean, stdDev } = moments(returns)
  const [mu, vol] = [mean * stepsPerYear, stdDev * Math.sqrt(stepsPerYear)]
  return garchByLikelihood({ mu, vol, returns, stepsPerYear, warn: () => {} }, features)
}

/**
 * A likelihood-ratio test against GJR-GARCH with Student's t, which nests every GARCH variant. A fitted model is tested
 * at its variant's maximum likelihood, because a fit by moments misses that maximum even when the variant is right.
 * A model that was set by hand is tested with its own parameters.
 */
function likelihoodFailure(check: ModelCheck, unrestricted: () => Garch): string | undefined {
  const { model, returns, stepsPerYear, fitted } = check
  if (!isGarch(model)) return undefined
  const [leverage, student] = [model.gamma !== undefined, model.dof !== undefined]
  const restrictions = fitted ? Number(!leverage) + Number(!student) : GJR_STUDENT_PARAMETERS
  if (restrictions === 0) return undefined
  const own = fitted ? maximumLikelihood(check, { leverage, student }) : (unconditioned(model) as Garch)
  const ratio = 2 * (logLikelihood(unrestricted(), returns, stepsPerYear) - logLikelihood(own, returns, stepsPerYear))
  if (!(ratio > CRITICAL_RATIO[restrictions])) return undefined
  const lacking = [!leverage && 'leverage', !student && 'fat-tailed noise'].filter(Boolean).join(' and ')
  const better = fitted ? `with ${lacking}` : 'under fitted parameters'
  return `its returns are far more likely ${better} (a likelihood ratio of ${Math.round(ratio).toLocaleString('en-US')}, where chance seldom gives over ${Math.round(CRITICAL_RATIO[restrictions])})`
}

const named = (choice: ModelChoice) => `${MODEL_NAMES[choice]} (${choice})`

/** Recommends a model that the history does not reject. The fallback, filtered historical simulation, resamples the history's own falls. */
function recommendation(check: ModelCheck, unrestricted: Garch): string {
  const passes = modelSchema.safeParse(unrestricted).success && !sharpFallsFailure({ ...check, model: unrestricted })
  if (passes) return `Fit ${named('gjr-student-t')} instead.`
  if (!isResampled(check.model) || !check.fitted) return `Fit ${named('filtered-historical')} instead.`
  return 'Look for bad prices, or fit on another window.'
}

export function rejectionWarning(check: ModelCheck): Warning | undefined {
  let known: Garch | undefined
  const unrestricted = () => (known ??= maximumLikelihood(check, { leverage: true, student: true }))
  const failure = sharpFallsFailure(check) ?? likelihoodFailure(check, unrestricted)
  const subject = `${MODEL_NAMES[choiceOf(check.model)]}${check.fitted ? '' : ' as set by hand'}`
  return failure
    ? warning('model-rejected', `The history rejects ${subject}: ${failure}. ${recommendation(check, unrestricted())}`)
    : undefined
}

export function shortHistoryWarning(returns: number, stepsPerYear: number): Warning | undefined {
  if (returns >= RELIABLE_RETURNS) return undefined
  const years = Math.round(RELIABLE_RETURNS / stepsPerYear)
  const advice = stepsPerYear < 252 ? ', or fit on daily prices' : ''
  return warning(
    'short-history',
    `The history is too short for a reliable fit: with ${returns} returns, a trade’s capital can easily be wrong by 25% or more. Use at least ${RELIABLE_RETURNS.toLocaleString('en-US')} (${years} years)${advice}.`,
  )
}

export function adequacyWarnings(check: ModelCheck): Warning[] {
  const { returns, stepsPerYear, fitted } = check
  const isConstant = moments(returns).stdDev === 0
  return [
    isConstant ? undefined : rejectionWarning(check),
    fitted ? shortHistoryWarning(returns.length, stepsPerYear) : undefined,
  ].filter((one) => one !== undefined)
}
