import { z } from 'zod'
import { decimal } from '../../src-engine/base/decimal.ts'
import type { Side } from '../../src-engine/base/side.ts'
import { volatility } from '../../src-engine/models/dynamics.ts'
import type { Sensitivity } from '../../src-engine/overlay/basket.ts'
import { overlayChoicesSchema } from '../../src-engine/overlay/choices.ts'
import type { Overlay, OverlayLeg } from '../../src-engine/overlay/overlay.ts'
import type { SingleNameHedge } from '../../src-engine/overlay/single-name-hedge.ts'
import type { ProductKind } from '../../src-engine/products/index.ts'
import type { HedgeComparison } from '../../src-engine/static-hedges/beside-dynamic.ts'
import {
  staticChoicesShape,
  staticJobSchema,
  surfaceShape,
  type StaticJob,
} from '../../src-engine/static-hedges/job.ts'
import type { SimulatedUnwind, StaticHedge } from '../../src-engine/static-hedges/static-hedge.ts'
import { id, type TradeDraft } from '../domain/trade.ts'

/** The products of a book that have a static hedge. */
export const STATIC_KINDS: readonly ProductKind[] = ['barrier', 'double-barrier', 'ladder', 'lookback', 'variance-swap']

export const labInputs = {
  'lab.staticHedge': staticJobSchema,
  'lab.tradeHedge': z.strictObject({
    id,
    ...staticChoicesShape,
    /** In place of what the asset's chain, or its model, gives. */
    market: z.strictObject(surfaceShape).pick({ atmVol: true, skew: true, smile: true }).partial().prefault({}),
  }),
  /** With no `id`, for the whole book. */
  'lab.overlay': overlayChoicesSchema.extend({ id: id.optional() }),
  'lab.basket': z
    .strictObject({
      id,
      /** The basket's own implied volatility, or the asset whose chain gives it. */
      indexVol: volatility.optional(),
      indexAssetId: id.optional(),
      volDoubt: decimal(0, 1).default(0.33),
      correlationDoubt: decimal(0, 1).default(0.33),
    })
    .refine(({ indexVol, indexAssetId }) => !indexVol || !indexAssetId, {
      path: ['indexVol'],
      error: 'cannot be given together with an index',
    }),
}

/** A hedge as the trades that would book it, at the prices shown. */
interface Bookable {
  trades: TradeDraft[]
}

export type EnteredHedge = StaticHedge & { simulation: SimulatedUnwind }

export interface TradeHedge extends StaticHedge, Bookable {
  /** What was hedged, and on what market. `marketSource` says in words where its volatilities are from. */
  job: Pick<StaticJob, 'option' | 'market'>
  marketSource: string
  /** With each leg's date, and the units that the whole trade needs on its own side. */
  legs: (StaticHedge['legs'][number] & { expiry: string; order: number })[]
  comparison: HedgeComparison
}

export interface BookOverlay extends Overlay, Bookable {
  /** Whose cost is shown. */
  side: Side
  legs: (OverlayLeg & { assetName: string; expiry: string })[]
}

export interface BasketReport {
  vol: number
  /** Of one option, by Black's formula at that volatility. */
  value: number
  /** The average between its names. */
  correlation: number
  names: { name: string; weight: number; vol: number; isImplied: boolean; sensitivity: Sensitivity }[]
  toVols: Sensitivity
  toCorrelation: Sensitivity
  /** Given the index's volatility. */
  implied?: { indexVol: number; correlation: number }
  singleNames: SingleNameHedge
  warnings: string[]
}

export interface LabAnswers {
  'lab.staticHedge': EnteredHedge
  'lab.tradeHedge': TradeHedge
  'lab.overlay': BookOverlay
  'lab.basket': BasketReport
}
