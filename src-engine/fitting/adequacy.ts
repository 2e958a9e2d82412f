// Whether a history rejects a model, and whether it is long enough to pin one down.
import { warning, type Warning } from '../base/warnings.ts'
import { unconditioned } from '../models/conditioning.ts'
import { isResampled } from '../models/filtered-historical.ts'
import { isGarch, type Garch } from '../models/garch.ts'
import { choiceOf, MODEL_NAMES, modelSchema, type Model, type ModelChoice } from '../models/index.ts'
import { atRank, moments } from '../numerics/statistics.ts'
import { garchByLikelihood, logLikelihood } from './by-likelihood.ts'
import { kupiec } from './kupiec.ts'
import { simulatedReturns } from './simulated-returns.ts'

/** A model beside the simple returns that it should explain. */
export interface Trial {
  model: Model
  returns: number[]
  stepsPerYear: number
  /** This is false if the model was set by hand. */
  fitted: boolean
}

/** Each test is at this level, so that a true model is seldom rejected. */
const SIGNIFICANCE = 0.001
/** The χ² that is passed with that chance, by degrees of freedom. */
const CRITICAL_RATIO: Record<number, number> = { 1: 10.83, 2: 13.82, 6: 22.46 }
/** They are the drift, the volatility, alpha, beta, gamma and the degrees of freedom. */
const GJR_STUDENT_PARAMETERS = 6

/** A sharp fall is one that the model expects on this share of steps. */
const SHARP_FALL_CHANCE = 1 / 200
/** A long enough history rejects any model, so the count must also be wrong by this factor. */
const MATERIAL_FACTOR = 2
/** The weight of the latest squared return in the recent variance. */
const RECENT_WEIGHT = 0.06
/** The first steps only start the recent variance, and are not counted. */
const SETTLING_STEPS = 20

/** On fewer returns, the median error of a fit's 99% loss is over a quarter. docs/models.md has the measurements. */
const ENOUGH_RETURNS = 1250

/** Divides log returns by their recent volatility. This measure suits every model, even one whose variance is hidden. */
function standardised(returns: number[], longRunVariance: number): number[] {
  let recent = longRunVariance
  const scores = returns.map((r) => {
    const move = Math.log1p(r)
    // The floor keeps the first move after a spell of stale prices from counting as a crash.
    const score = move / Math.sqrt(recent + longRunVariance / 100)
    recent += RECENT_WEIGHT * (move * move - recent)
    return score
  })
  return scores.slice(SETTLING_STEPS)
}

/** Applies Kupiec's test to the falls beyond a quantile that is read from a long simulation of the model. */
function sharpFallsFault({ model, returns, stepsPerYear }: Trial): string | undefined {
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
  return `it has ${falls} sharp falls where the model expects ${expected.toFixed(expected < 10 ? 1 : 0)}, so the model ${effect} the tail`
}

function likeliest({ returns, stepsPerYear }: Trial, features: { leverage: boolean; student: boolean }): Garch {
  const { mean, stdDev } = moments(returns)
  const [mu, vol] = [mean * stepsPerYear, stdDev * Math.sqrt(stepsPerYear)]
  return garchByLikelihood({ mu, vol, returns, stepsPerYear, warn: () => {} }, features)
}

/**
 * Tests the likelihood ratio against GJR-GARCH with Student's t, of which every GARCH here is a special case. A fitted
 * model is judged at the best that its kind can do, because a fit by moments misses the peak even when the kind is
 * right. A model that was set by hand is judged as it stands.
 */
function likelihoodFault(trial: Trial, fullest: () => Garch): string | undefined {
  const { model, returns, stepsPerYear, fitted } = trial
  if (!isGarch(model)) return undefined
  const [leverage, student] = [model.gamma !== undefined, model.dof !== undefined]
  const freed = fitted ? Number(!leverage) + Number(!student) : GJR_STUDENT_PARAMETERS
  if (freed === 0) return undefined
  const own = fitted ? likeliest(trial, { leverage, student }) : (unconditioned(model) as Garch)
  const ratio = 2 * (logLikelihood(fullest(), returns, stepsPerYear) - logLikelihood(own, returns, stepsPerYear))
  if (!(ratio > CRITICAL_RATIO[freed])) return undefined
  const lacking = [!leverage && 'leverage', !student && 'fat-tailed noise'].filter(Boolean).join(' and ')
  const better = fitted ? `with ${lacking}` : 'under fitted parameters'
  return `its returns are far likelier ${better} (a likelihood ratio of ${Math.round(ratio).toLocaleString('en-US')}, where chance seldom gives over ${Math.round(CRITICAL_RATIO[freed])})`
}

const named = (choice: ModelChoice) => `${MODEL_NAMES[choice]} (${choice})`

/** Recommends a model that the history does not reject. Filtered historical simulation draws the history's own falls. */
function remedy(trial: Trial, fullest: Garch): string {
  const passes = modelSchema.safeParse(fullest).success && !sharpFallsFault({ ...trial, model: fullest })
  if (passes) return `Fit ${named('gjr-student-t')} instead.`
  if (!isResampled(trial.model) || !trial.fitted) return `Fit ${named('filtered-historical')} instead.`
  return 'Look for bad prices, or fit on another window.'
}

export function rejectionWarning(trial: Trial): Warning | undefined {
  let known: Garch | undefined
  const fullest = () => (known ??= likeliest(trial, { leverage: true, student: true }))
  const fault = sharpFallsFault(trial) ?? likelihoodFault(trial, fullest)
  const subject = `${MODEL_NAMES[choiceOf(trial.model)]}${trial.fitted ? '' : ' as it was set'}`
  return fault
    ? warning('model-rejected', `The history rejects ${subject}: ${fault}. ${remedy(trial, fullest())}`)
    : undefined
}

export function shortHistoryWarning(returns: number, stepsPerYear: number): Warning | undefined {
  if (returns >= ENOUGH_RETURNS) return undefined
  const years = Math.round(ENOUGH_RETURNS / stepsPerYear)
  const advice = stepsPerYear < 252 ? ', or fit on daily prices' : ''
  return warning(
    'short-history',
    `The history is too short to pin the model down: on ${returns} returns, a trade’s capital may well be wrong by a quarter or more. Use at least ${ENOUGH_RETURNS.toLocaleString('en-US')} (${years} years)${advice}.`,
  )
}

export function adequacyWarnings(trial: Trial): Warning[] {
  const { returns, stepsPerYear, fitted } = trial
  const isStill = moments(returns).stdDev === 0
  return [
    isStill ? undefined : rejectionWarning(trial),
    fitted ? shortHistoryWarning(returns.length, stepsPerYear) : undefined,
  ].filter((one) => one !== undefined)
}
