import { catchInputError, InputError } from '../base/input.ts'
import { estimateModel, type FitRequest } from '../fitting/index.ts'
import { HEDGE_MODES } from '../job/hedge-modes.ts'
import type { Job } from '../job/job.ts'
import { factorsOf } from '../market/factors.ts'
import { resampledModels } from '../models/filtered-historical.ts'
import { isPlainGarch } from '../models/garch.ts'
import { MODEL_CHOICES, MODEL_NAMES, type Model } from '../models/index.ts'
import { toFigures } from '../numerics/rounding.ts'
import { paysTradingCosts } from '../ohmc/trading-costs.ts'
import type { SweepInput } from './sweep-inputs.ts'

export interface SweepRequest {
  job: Job
  input: SweepInput
  /** The values to try for a numeric input. If they are omitted, a default range is used. */
  values?: number[]
  /** For a sweep over models: each asset's closes, sampled at the job's step length. */
  histories?: Pick<FitRequest, 'dates' | 'closes'>[]
}

/** A job with one input changed, or the reason why there is none. */
export interface Variant {
  value: number | string
  job: Job | string
}

/** The variance persistence α + β to use when the job's model has constant volatility. */
const DEFAULT_PERSISTENCE = 0.95

const refuse = (reason: string) => InputError.at('input', reason)
const tidy = (values: number[]) => [...new Set(values.map((x) => toFigures(x, 6)))].sort((a, b) => a - b)

const withModels = (job: Job, models: Model[]): Job => ({
  ...job,
  market: { ...job.market, assets: job.market.assets.map((asset, m) => ({ ...asset, model: models[m] })) },
})

/** Several strikes move in proportion to the first. */
function strikes({ job, values }: SweepRequest): Variant[] {
  const { product, market } = job
  const own = 'strikes' in product ? product.strikes[0] : (product as { strike?: number }).strike
  if (own === undefined) throw refuse('this contract has no strike to sweep')
  const unit = product.kind === 'spread' ? market.assets[0].spot : product.kind === 'cliquet' ? 0.5 : own
  return (values ?? tidy([-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2].map((move) => own + move * unit))).map((value) => {
    const moved =
      'strikes' in product
        ? { ...product, strikes: product.strikes.map((strike) => (strike * value) / own) }
        : { ...product, strike: value }
    return { value, job: { ...job, product: moved } }
  })
}

function correlations({ job, values }: SweepRequest): Variant[] {
  const { assets } = job.market
  if (assets.length < 2) throw refuse('a single asset has no correlation to sweep')
  if (resampledModels(assets).length > 1) {
    throw refuse('filtered historical simulation takes its correlation from the history, so it cannot be swept')
  }
  const defaults = [-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 0.9].filter((value) => value > -1 / (assets.length - 1))
  return (values ?? defaults).map((value) => {
    // The currencies keep their own correlations.
    const correlation = factorsOf(job.market).map((_, m, factors) =>
      factors.map((_, n) =>
        m === n ? 1 : Math.max(m, n) < assets.length ? value : (job.market.correlation?.[m][n] ?? 0),
      ),
    )
    return { value, job: { ...job, market: { ...job.market, correlation } } }
  })
}

/** At the same persistence p = α + β, kurtosis κ needs α = √((1 − p²)(κ − 3)/2κ). */
function kurtoses({ job, values = [3, 4, 6, 9, 14, 20, 30] }: SweepRequest): Variant[] {
  const models = job.market.assets.map(({ name, model }) => {
    if (!isPlainGarch(model))
      throw refuse(`kurtosis can be swept under GARCH(1,1) only, which is not the model of ${name}`)
    return model
  })
  return values.map((value) => {
    if (value < 3) return { value, job: 'GARCH has a kurtosis of at least 3.' }
    const reshaped = models.map((model) => {
      const persistence = model.alpha + model.beta || DEFAULT_PERSISTENCE
      const alpha = Math.sqrt(((1 - persistence ** 2) * (value - 3)) / (2 * value))
      return { ...model, alpha, beta: persistence - alpha }
    })
    return { value, job: withModels(job, reshaped) }
  })
}

/** Fits every model to the histories. The innovations' correlations are not changed. */
function models({ job, histories }: SweepRequest): Variant[] {
  const { assets, stepsPerYear } = job.market
  if (histories?.length !== assets.length) throw refuse('a sweep over models needs a price history for each asset')
  // Only some models have an observable variance, so the job cannot require conditioning on it.
  const settings = {
    ...job.settings,
    volatility: job.settings.volatility === 'model' ? undefined : job.settings.volatility,
  }
  return MODEL_CHOICES.map((model) => ({
    value: MODEL_NAMES[model],
    job: catchInputError(() =>
      withModels(
        { ...job, settings },
        histories.map((history) => estimateModel({ ...history, stepsPerYear, model }).model),
      ),
    ),
  }))
}

function hedgeModes({ job }: SweepRequest): Variant[] {
  return Object.entries(HEDGE_MODES).map(([letter, { name, settings }]) => {
    const localSortino = settings.localSortino && (job.settings.localSortino || settings.localSortino)
    const variant = { ...job, settings: { ...job.settings, ...settings, localSortino } }
    const costless = settings.transactionCosts && !paysTradingCosts(variant)
    return { value: `(${letter}) ${name}`, job: costless ? 'No trading cost is set.' : variant }
  })
}

export const variants: Record<SweepInput, (request: SweepRequest) => Variant[]> = {
  'hedge-interval': ({ job, values }) => {
    const defaults = tidy([1, 2, 3, 5, 10, 21, 42, 63, job.settings.hedgeEverySteps]).filter(
      (steps) => steps <= job.product.tenorSteps,
    )
    return (values ?? defaults).map((value) => ({
      value,
      job: { ...job, settings: { ...job.settings, hedgeEverySteps: value } },
    }))
  },
  tenor: ({ job, values }) => {
    const defaults = tidy([0.25, 0.5, 0.75, 1, 1.5, 2].map((share) => Math.ceil(share * job.product.tenorSteps)))
    return (values ?? defaults).map((value) => ({
      value,
      job: { ...job, product: { ...job.product, tenorSteps: value } },
    }))
  },
  strike: strikes,
  correlation: correlations,
  kurtosis: kurtoses,
  model: models,
  'hedge-mode': hedgeModes,
}
