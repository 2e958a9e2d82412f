import { z } from 'zod'
import { assetSchema, spotSchema } from '../../src-engine/market/market.ts'
import type { ReturnStatistics } from '../../src-engine/models/fit.ts'
import { modelSchema } from '../../src-engine/models/index.ts'

export const assetName = z.string().trim().min(1).max(60)

/** What a trader may set by hand. */
export const assetDraftSchema = z.strictObject({
  name: assetName,
  /** Left null, the spot is the last close up to the valuation date. */
  spotOverride: spotSchema.nullable(),
  dividendYield: assetSchema.shape.dividendYield.unwrap(),
  fundingSpread: assetSchema.shape.fundingSpread.unwrap(),
  model: modelSchema.nullable(),
})

export type AssetDraft = z.output<typeof assetDraftSchema>

/** How a model came from a history. Editing the model by hand removes it. */
export interface FitRecord {
  from: string
  to: string
  warnings: string[]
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
  span: { rows: number; firstDate: string; lastDate: string } | null
  /** On the valuation date. `date` is that of the close used, or null for a spot set by hand. */
  spot: { value: number; date: string | null } | null
}

export interface Correlation {
  assetIds: [number, number]
  /** What the simulation uses. */
  noise: number
  /** What the histories showed; null if `noise` was set by hand. */
  measured: { returns: number; sharedDays: number } | null
}

/** A model beside the data that it should match. */
export interface FitComparison {
  from: string
  to: string
  returns: number
  data: ReturnStatistics & { clustering: number[] }
  /** Null where the model's kurtosis is infinite. */
  model: { mean: number; stdDev: number; kurtosis: number | null; clustering: number[] | null }
}

/** The answers that settle an ambiguous file. */
export const readingSchema = z.strictObject({
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
})

export type Reading = z.output<typeof readingSchema>

export interface SeriesSummary {
  name: string
  rows: number
  firstDate: string
  lastDate: string
  firstClose: number
  lastClose: number
}

/** What an import would read, or the question that it must ask first. */
export type ImportPreview =
  | { kind: 'prices'; series: SeriesSummary[]; warnings: string[] }
  | { kind: 'question'; about: keyof Reading; message: string; answers: string[] }

/** What importing one series under a name would do, or did. */
export interface ImportEffect {
  name: string
  isNew: boolean
  added: number
  overwritten: number
}

export const correlationBetween = (correlations: Correlation[], a: number, b: number): Correlation | undefined =>
  correlations.find(({ assetIds }) => assetIds.includes(a) && assetIds.includes(b))
