import { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { ReturnDiagnostics } from '../../src-engine/fitting/diagnostics.ts'
import { assetSchema, spotSchema } from '../../src-engine/market/market.ts'
import { conditionsOf } from '../../src-engine/models/conditioning.ts'
import { FIT_METHODS, type Conditions, type FitMethod } from '../../src-engine/models/definition.ts'
import { choiceOf, MODEL_CHOICES, modelSchema, type Model, type ModelChoice } from '../../src-engine/models/index.ts'
import { isoDate, STEP_LENGTHS, stepsPerYearSchema } from './dates.ts'

export const assetName = z.string().trim().min(1).max(60)

/** The fields of an asset that a user can set by hand. */
export const assetDraftSchema = z.strictObject({
  name: assetName,
  /** If null, the spot is the last close up to the valuation date. */
  spotOverride: spotSchema.nullable(),
  dividendYield: assetSchema.shape.dividendYield.unwrap(),
  fundingSpread: assetSchema.shape.fundingSpread.unwrap(),
  cashDividends: z.array(z.strictObject({ exDate: isoDate, amount: z.number().positive().max(1e12) })).max(200),
  tradingCost: assetSchema.shape.tradingCost.unwrap(),
  /** The number of its model's steps in a year. */
  stepsPerYear: stepsPerYearSchema,
  model: modelSchema.nullable(),
})

export type AssetDraft = z.output<typeof assetDraftSchema>

export const blankAsset = (name: string): AssetDraft => ({
  name,
  spotOverride: null,
  dividendYield: 0,
  fundingSpread: 0,
  cashDividends: [],
  tradingCost: 0,
  stepsPerYear: STEP_LENGTHS.daily,
  model: null,
})

/** A request to fit an asset's model. */
export const fitRequestSchema = z.strictObject({
  id: z.int().positive(),
  /** The window of closes. By default it is the whole history up to the valuation date. */
  from: isoDate.optional(),
  to: isoDate.optional(),
  /** `defaultFit` chooses the model and the method if they are omitted. */
  model: z.enum(MODEL_CHOICES).optional(),
  method: z.enum(FIT_METHODS).optional(),
  /** The history's own frequency if omitted. */
  stepsPerYear: stepsPerYearSchema.optional(),
})

export type AssetFitRequest = z.output<typeof fitRequestSchema>

/** How a model was fitted to a history. Editing the model by hand removes this record. */
export interface FitRecord {
  from: string
  to: string
  method: FitMethod
  warnings: Warning[]
}

export interface BookAsset extends AssetDraft {
  id: number
  /** The file that its history came from. */
  source: string | null
  simulated: boolean
  fit: FitRecord | null
}

export interface History {
  dates: string[]
  closes: number[]
}

export interface AssetView extends BookAsset {
  /** The extent of the asset's closes. `revision` counts the imports that wrote to them. */
  span: { rows: number; firstDate: string; lastDate: string; revision: number } | null
  /** The spot on the valuation date. `date` is that of the close used, or null for a spot set by hand. */
  spot: { value: number; date: string | null } | null
  /** The dates on which the asset has an option chain, oldest first. */
  chainDates: string[]
  /** The model's state, filtered from the returns up to the valuation date. Null if there are no recent returns. */
  conditions: Conditions | null
}

export interface Correlation {
  assetIds: [number, number]
  /** The correlation of the two assets' noise, which the simulation uses. */
  noise: number
  /** The correlation of the historical returns, and their count; null if `noise` was set by hand. */
  measured: { returns: number; sharedSteps: number } | null
}

/** A model's diagnostics, compared with those of its history. */
export interface FitComparison {
  from: string
  to: string
  returns: number
  data: ReturnDiagnostics
  /** Estimated from a long simulation, except for moments that the model has in closed form. */
  model: ReturnDiagnostics
  /** Whether the history rejects the model or is too short for it. They are computed on demand, so old fits get them too. */
  warnings: Warning[]
}

/** The default model for an asset's first fit. On the S&P 500 it passes its backtest, and plain GARCH does not. */
export const FIRST_MODEL: ModelChoice = 'gjr-student-t'

/**
 * Chooses what to fit when no model is named. An asset keeps its model and its method. `FIRST_MODEL` cannot be fitted
 * by moments, so naming only that method means plain GARCH.
 */
export function defaultFit(
  { model, fit }: Pick<BookAsset, 'model' | 'fit'>,
  method?: FitMethod,
): { model: ModelChoice; method?: FitMethod } {
  const choice = model ? choiceOf(model) : FIRST_MODEL
  if (choice === FIRST_MODEL && method === 'moments') return { model: 'garch', method }
  return { model: choice, method: method ?? fit?.method }
}

/** An asset's model with today's state. A volatility set by hand takes precedence over the filtered one. */
export function conditionedModel({ model, conditions }: Pick<AssetView, 'model' | 'conditions'>): Model | null {
  return model && conditionsOf(model).startVol === undefined ? { ...model, ...conditions } : model
}

export const correlationBetween = (correlations: Correlation[], a: number, b: number): Correlation | undefined =>
  correlations.find(({ assetIds }) => assetIds.includes(a) && assetIds.includes(b))
