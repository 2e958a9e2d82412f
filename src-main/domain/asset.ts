import { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { ReturnDiagnostics } from '../../src-engine/fitting/diagnostics.ts'
import { curveSchema, type Curve } from '../../src-engine/market/curve.ts'
import { assetSchema, spotSchema } from '../../src-engine/market/market.ts'
import { conditionsOf } from '../../src-engine/models/conditioning.ts'
import { FIT_METHODS, type Conditions, type FitMethod } from '../../src-engine/models/definition.ts'
import { choiceOf, MODEL_CHOICES, modelSchema, type Model, type ModelChoice } from '../../src-engine/models/index.ts'
import { volatility } from '../../src-engine/models/parameters.ts'
import { decimal } from '../../src-engine/numerics/decimal.ts'
import { currencyCode } from './currency-codes.ts'
import { isoDate, STEP_LENGTHS, stepsPerYearSchema } from './dates.ts'
import { DIVIDEND_CHOICES, dividendSchema, type Dividend, type DividendsInForce } from './dividends.ts'
import type { HistoryDays } from './history-days.ts'
import { CALENDAR_NAMES } from './holidays.ts'
import { futureSchema, OPTION_STYLES, type Deliverable, type SettlementPrice } from './listed-contracts.ts'
import type { BookSettings } from './settings.ts'
import type { Split, SplitRecord } from './splits.ts'

export const assetName = z.string().trim().min(1).max(60)

/** `spot` is a share, an index or a commodity. `currency` is an exchange rate, named by its ISO code. */
export const ASSET_KINDS = ['spot', 'currency', 'future'] as const

/** The largest correlation of noise that is simulated. */
export const MAX_NOISE = 0.999
export const noiseSchema = decimal(-MAX_NOISE, MAX_NOISE)

/** The asset whose model another borrows, and the terms. */
export const proxySchema = z.strictObject({
  assetId: z.int().positive(),
  /** The borrower's long-run volatility. Today's is in the same proportion to it as the lender's. */
  vol: volatility,
  /** The correlation of the borrower's noise with the lender's. */
  correlation: noiseSchema,
})

export type Proxy = z.output<typeof proxySchema>

/** What an asset is and where it trades. Every field has a default, which describes an asset of a format-1 book. */
export const assetProfileSchema = z.object({
  kind: z.enum(ASSET_KINDS).default('spot'),
  /** The currency of its prices, which may be a minor unit such as GBp. Null means the book's. */
  currency: currencyCode.nullable().default(null),
  /** Null means the book's, and `history` the days on which it has closes. */
  calendar: z
    .enum([...CALENDAR_NAMES, 'history'])
    .nullable()
    .default(null),
  dividendSource: z.enum(DIVIDEND_CHOICES).default('auto'),
  /** The style of its listed options. `optionStyleOf` decides if it is null. */
  optionStyle: z.enum(OPTION_STYLES).nullable().default(null),
  future: futureSchema.nullable().default(null),
  /** The future in which its hedge orders are given. */
  hedgeWithId: z.int().positive().nullable().default(null),
  /** A currency's discount curve, if it is set by hand. Null means the last one imported for it. */
  curve: curveSchema.nullable().default(null),
  /** Set if it has no model of its own, and borrows another asset's. */
  proxy: proxySchema.nullable().default(null),
})

/** The fields of an asset that a user can set by hand. */
export const assetDraftSchema = z.strictObject({
  name: assetName,
  /** If null, the spot is the last close up to the valuation date. */
  spotOverride: spotSchema.nullable(),
  dividendYield: assetSchema.shape.dividendYield.unwrap(),
  fundingSpread: assetSchema.shape.fundingSpread.unwrap(),
  cashDividends: z.array(dividendSchema).max(200),
  tradingCost: assetSchema.shape.tradingCost.unwrap(),
  /** The number of its model's steps in a year. */
  stepsPerYear: stepsPerYearSchema,
  model: modelSchema.nullable(),
  ...assetProfileSchema.shape,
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
  ...assetProfileSchema.parse({}),
})

/** The fields of an asset that `assetDraftSchema` accepts. A borrowed model is not the asset's own. */
export function draftOf(asset: AssetDraft & { borrowsModel?: boolean }): AssetDraft {
  const keys = Object.keys(assetDraftSchema.shape) as (keyof AssetDraft)[]
  return {
    ...(Object.fromEntries(keys.map((key) => [key, asset[key]])) as AssetDraft),
    model: asset.borrowsModel ? null : asset.model,
  }
}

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
  /** The ex-dates of splits, recorded or undone since, that changed a return inside the window. */
  outdatedBy?: string[]
  warnings: Warning[]
}

export interface BookAsset extends AssetDraft {
  id: number
  /** The file that its history came from. */
  source: string | null
  simulated: boolean
  fit: FitRecord | null
  /** The valuation dates on which `spotOverride` and `cashDividends` were entered. Later splits adjust them. */
  spotSetOn: string | null
  dividendsSetOn: string | null
}

export interface History {
  dates: string[]
  closes: number[]
}

/** Prices as they were traded, with no adjustment for splits. An open is null where it is not known. */
export interface TradedHistory extends History {
  opens?: (number | null)[]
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
  /** True if `model` is not its own, but its proxy's at the stated volatility, or a future's underlying's. */
  borrowsModel: boolean
  dividends: DividendsInForce
  /** All its splits in force, oldest first, those after the valuation date included. */
  splits: Split[]
  /** Its adjusted roots whose deliverables are on record. */
  deliverableRoots: string[]
  /** A currency's discount curve in force. `date` is null unless it was imported. */
  discounting: { curve: Curve; date: string | null } | null
  /** Its trading days, if its calendar is that of its history. */
  historyDays: HistoryDays | null
}

/** A book's settings and assets on one date. */
export interface BookMarket {
  settings: BookSettings
  assets: AssetView[]
}

export interface Correlation {
  assetIds: [number, number]
  /** The correlation of the two assets' noise, which the simulation uses. */
  noise: number
  /** Null if `noise` was set by hand. */
  measured: {
    /** The correlation of historical returns that `noise` is matched to. */
    returns: number
    sharedSteps: number
    /** For daily steps: the correlation of same-day returns, and the one over several days. */
    daily?: number
    multiDay?: number
    /** Whether the assets close at different hours, so that `returns` is the multi-day figure. */
    asynchronous?: boolean
  } | null
  /** True if it is not stored, but is that of a future's underlying. */
  borrowed?: boolean
  /** True if it is not stored, but follows from a borrower's stated correlation with its lender. */
  proxied?: boolean
}

/** What the book keeps on record for an asset, oldest first. Amounts and prices are as they were paid. */
export interface AssetRecords {
  dividends: Dividend[]
  splits: SplitRecord[]
  settlements: SettlementPrice[]
  deliverables: Deliverable[]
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

/** The fewest closes that a model is fitted to: one more than the engine's `MIN_RETURNS`, which the window cannot import. */
export const MIN_CLOSES = 61

/** Whether an asset's history is long enough for a fit, as far as its extent shows. */
export const hasClosesToFit = ({ span }: Pick<AssetView, 'span'>, { valuationDate }: BookSettings): boolean =>
  span !== null && span.rows >= MIN_CLOSES && span.firstDate < valuationDate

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

/** As `correlationBetween`, for looking up every pair of a large book. */
export function correlationLookup(correlations: Correlation[]): (a: number, b: number) => Correlation | undefined {
  const keyOf = (a: number, b: number) => `${Math.min(a, b)} ${Math.max(a, b)}`
  const byPair = new Map(correlations.map((pair) => [keyOf(...pair.assetIds), pair]))
  return (a, b) => byPair.get(keyOf(a, b))
}

export const correlationBetween = (correlations: Correlation[], a: number, b: number): Correlation | undefined =>
  correlations.find(({ assetIds }) => assetIds.includes(a) && assetIds.includes(b))
