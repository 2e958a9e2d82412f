import { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { ReturnDiagnostics } from '../../src-engine/fitting/diagnostics.ts'
import { assetSchema, spotSchema } from '../../src-engine/market/market.ts'
import { conditionsOf } from '../../src-engine/models/conditioning.ts'
import type { Conditions, FitMethod } from '../../src-engine/models/definition.ts'
import { choiceOf, modelSchema, type Model, type ModelChoice } from '../../src-engine/models/index.ts'
import { isoDate, STEP_LENGTHS, stepsPerYearSchema } from './dates.ts'

export const assetName = z.string().trim().min(1).max(60)

/** What a trader may set by hand. */
export const assetDraftSchema = z.strictObject({
  name: assetName,
  /** Left null, the spot is the last close up to the valuation date. */
  spotOverride: spotSchema.nullable(),
  dividendYield: assetSchema.shape.dividendYield.unwrap(),
  fundingSpread: assetSchema.shape.fundingSpread.unwrap(),
  cashDividends: z.array(z.strictObject({ exDate: isoDate, amount: z.number().positive().max(1e12) })).max(200),
  tradingCost: assetSchema.shape.tradingCost.unwrap(),
  /** The step that its model moves by. */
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

/** How a model came from a history. Editing the model by hand removes it. */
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
  /** Of its closes. The revision counts the imports into them. */
  span: { rows: number; firstDate: string; lastDate: string; revision: number } | null
  /** On the valuation date. `date` is that of the close used, or null for a spot set by hand. */
  spot: { value: number; date: string | null } | null
  /** The days that it has an option chain for, oldest first. */
  chainDates: string[]
  /** What its model takes from the returns up to the valuation date. Null if there are no recent ones. */
  conditions: Conditions | null
}

export interface Correlation {
  assetIds: [number, number]
  /** What the simulation uses. */
  noise: number
  /** What the histories showed; null if `noise` was set by hand. */
  measured: { returns: number; sharedSteps: number } | null
}

/** A model beside the data that it should match. */
export interface FitComparison {
  from: string
  to: string
  returns: number
  data: ReturnDiagnostics
  /** From a long simulation, bar the moments of GARCH(1,1), which are exact. */
  model: ReturnDiagnostics
  /** These say if the history rejects the model or is too short for it. They are not stored, so an old fit gets them too. */
  warnings: Warning[]
}

/** A book's first fit. On the S&P 500 it passes its backtest, and plain GARCH does not. */
export const FIRST_MODEL: ModelChoice = 'gjr-student-t'

/**
 * Chooses what to fit when no model is named. An asset keeps its model and its method. The first model cannot be fitted
 * by moments, so asking for that method alone means plain GARCH.
 */
export function defaultFit(
  { model, fit }: Pick<BookAsset, 'model' | 'fit'>,
  method?: FitMethod,
): { model: ModelChoice; method?: FitMethod } {
  const usual = model ? choiceOf(model) : FIRST_MODEL
  if (usual === FIRST_MODEL && method === 'moments') return { model: 'garch', method }
  return { model: usual, method: method ?? fit?.method }
}

/** An asset's model as it stands today. A volatility that the trader has set wins over the filtered one. */
export function conditionedModel({ model, conditions }: Pick<AssetView, 'model' | 'conditions'>): Model | null {
  return model && conditionsOf(model).startVol === undefined ? { ...model, ...conditions } : model
}

export const correlationBetween = (correlations: Correlation[], a: number, b: number): Correlation | undefined =>
  correlations.find(({ assetIds }) => assetIds.includes(a) && assetIds.includes(b))
