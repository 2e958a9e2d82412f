// The one API between the window and everything else. Every host validates a call against `inputs` before acting.
import { z } from 'zod'
import { decimal } from '../../src-engine/numerics/decimal.ts'
import type { HedgeProfile } from '../../src-engine/valuation/hedge-profile.ts'
import { SWEEP_INPUTS } from '../../src-engine/valuation/sweep-inputs.ts'
import type { Sweep } from '../../src-engine/valuation/sweep.ts'
import { analyses, type AnalysisCalls, type AnalysisHandlers } from '../analyses/index.ts'
import {
  assetDraftSchema,
  fitRequestSchema,
  noiseSchema,
  type AssetRecords,
  type FitComparison,
  type History,
} from '../domain/asset.ts'
import type { Backup } from '../domain/backup.ts'
import type { RunProgress } from '../domain/book-view.ts'
import { closingSchema, type BookedRow, type FillLine } from '../domain/closing.ts'
import { isoDate } from '../domain/dates.ts'
import { dividendSchema } from '../domain/dividends.ts'
import { hedgeSchema, type Hedge, type HoldingLine } from '../domain/hedges.ts'
import {
  chosenSeriesSchema,
  readingSchema,
  UPLOAD_BYTES,
  type ImportOutcome,
  type ImportPreview,
} from '../domain/import.ts'
import { deliverableSchema, settlementPriceSchema } from '../domain/listed-contracts.ts'
import { listedOrdersSchema, type BookedOrders } from '../domain/listed-orders.ts'
import type { RunHeading } from '../domain/run.ts'
import { bookSettingsSchema } from '../domain/settings.ts'
import { REPORT_FORMATS, sheetSchema, TABLE_FORMATS, type Delivery } from '../domain/sheets.ts'
import { splitSchema } from '../domain/splits.ts'
import { AUDIT_KINDS, type AuditEntry, type TradeLife } from '../domain/trade-history.ts'
import { byId, contractSchema, exerciseSchema, id, nothing, tradeSchema } from '../domain/trade.ts'
import type { RangeAtInterval, RankedPath, TradeStudy, TradeValuation } from '../domain/valuation.ts'
import type { Command } from './commands.ts'
import { themeSchema, type WorkstationView } from './workstation.ts'

/** If `path` is left out, the host asks for one with its own dialog. */
const bookPath = z.strictObject({ path: z.string().trim().min(1).max(4096).optional() })
const chosenSeries = z.strictObject({ series: chosenSeriesSchema })
const assetPair = z.tuple([id, id]).refine(([a, b]) => a !== b, { error: 'must be two different assets' })

/** The input of each call that belongs to no analysis. */
const coreInputs = {
  'workstation.view': nothing,
  'workstation.setTheme': z.strictObject({ theme: themeSchema }),
  'workstation.dismissAlert': nothing,

  'book.new': bookPath,
  'book.open': bookPath,
  'book.openSample': nothing,
  'book.configure': bookSettingsSchema.partial(),

  'backup.list': nothing,
  'backup.make': nothing,
  /** `path` is that of a backup from `backup.list`. */
  'backup.restore': z.strictObject({ path: z.string().max(4096) }),

  'run.start': nothing,
  'run.cancel': nothing,

  'trade.save': z.strictObject({ id: id.optional(), trade: tradeSchema }),
  'trade.saveAll': z.strictObject({ trades: z.array(tradeSchema).min(1).max(1000) }),
  /** With `whole`, every fill of the trade's position is deleted. */
  'trade.delete': byId.extend({ whole: z.boolean().optional() }),
  /** `others` are the further rows that were deleted with it. */
  'trade.restore': byId.extend({ others: z.array(id).max(1e6).optional() }),
  'trade.close': closingSchema,
  'trade.fills': byId,
  'trade.row': byId,
  'trade.exercise': exerciseSchema,
  'trade.estimate': z.strictObject({
    trade: contractSchema,
    tradeDate: isoDate.optional(),
    refined: z.boolean().optional(),
  }),
  'trade.study': byId,
  'trade.intervals': byId,
  'trade.life': byId,
  'trade.hedgeProfile': z.strictObject({ id, step: z.int().min(0) }),
  'trade.sweep': z.strictObject({
    id,
    input: z.enum(SWEEP_INPUTS),
    values: z.array(z.number()).min(1).max(30).optional(),
  }),
  'trade.path': z.strictObject({
    id,
    side: z.enum(['seller', 'buyer']),
    at: z.union([z.strictObject({ path: z.int().min(0) }), z.strictObject({ level: decimal(0, 1) })]),
  }),

  'import.upload': z.strictObject({
    fileName: z.string().min(1).max(500),
    offset: z.int().min(0),
    base64: z.string().max((UPLOAD_BYTES / 3) * 4),
  }),
  'import.preview': readingSchema,
  'import.drop': nothing,
  'import.effects': chosenSeries,
  'import.confirm': chosenSeries,

  'asset.save': z.strictObject({ id: id.optional(), asset: assetDraftSchema }),
  'asset.delete': byId,
  'asset.restore': byId,
  'asset.history': byId,
  'asset.fit': fitRequestSchema,
  'asset.compareFit': byId,
  'asset.records': byId,
  /** A null amount or price removes the entry. */
  'dividend.set': dividendSchema.extend({ assetId: id, amount: dividendSchema.shape.amount.nullable() }),
  'settlement.set': settlementPriceSchema.extend({ price: settlementPriceSchema.shape.price.nullable() }),
  /** `restated` says whether the stored closes are already adjusted for the split. They decide if it is left out. */
  'split.record': splitSchema.extend({ assetId: id, restated: z.boolean().optional() }),
  'split.undo': byId,
  'deliverable.set': deliverableSchema,
  'deliverable.delete': deliverableSchema.pick({ root: true }),
  'correlation.set': z.strictObject({ assetIds: assetPair, noise: noiseSchema }),
  'correlation.measure': z.strictObject({ assetIds: assetPair }),

  'export.sheets': z.strictObject({
    name: z.string().min(1).max(200),
    format: z.enum(TABLE_FORMATS),
    sheets: z.array(sheetSchema).min(1).max(20),
  }),
  'export.trades': z.strictObject({ format: z.enum(TABLE_FORMATS), template: z.boolean() }),
  'work.stop': z.strictObject({ work: z.string().max(40) }),

  'export.report': z.strictObject({ format: z.enum(REPORT_FORMATS), tradeId: id.optional() }),

  'runs.list': nothing,
  'hedge.list': nothing,
  'hedge.holdings': nothing,
  'hedge.book': z.strictObject({ hedges: z.array(hedgeSchema).min(1).max(1000) }),
  'hedge.delete': byId,
  'hedge.restore': byId,
  'listed.book': listedOrdersSchema,
  'audit.list': z.strictObject({ tradeId: id.optional() }),
  'audit.undo': z.strictObject({ id, kind: z.enum(AUDIT_KINDS).optional() }),
}

export const inputs = {
  ...coreInputs,
  ...(Object.fromEntries(
    analyses.flatMap(({ definition }) => Object.entries(definition.calls).map(([name, { input }]) => [name, input])),
  ) as { [Name in keyof AnalysisCalls]: AnalysisCalls[Name]['input'] }),
}

type AnalysisOutputs = { [Name in keyof AnalysisHandlers]: Awaited<ReturnType<AnalysisHandlers[Name]>> }

/** The result of each call that returns one. */
interface Outputs extends AnalysisOutputs {
  'workstation.view': WorkstationView
  'backup.list': Backup[]
  'trade.save': { id: number }
  /** The trade that was exercised, which for a part exercise is a new one. */
  'trade.exercise': { id: number }
  'trade.saveAll': { ids: number[] }
  'trade.delete': { ids: number[] }
  /** The closing row. */
  'trade.close': { id: number }
  'trade.fills': { positionId: number; fills: FillLine[] }
  'trade.row': BookedRow
  'trade.estimate': TradeValuation
  'trade.study': TradeStudy | null
  'trade.intervals': RangeAtInterval[]
  'trade.hedgeProfile': HedgeProfile
  'trade.sweep': Sweep
  'trade.path': RankedPath
  'import.preview': ImportPreview
  'import.effects': ImportOutcome
  'import.confirm': ImportOutcome
  'asset.save': { id: number }
  'asset.history': History
  'asset.records': AssetRecords
  'asset.compareFit': FitComparison | null
  'export.sheets': Delivery
  'export.trades': Delivery
  'export.report': Delivery
  'trade.life': TradeLife
  'runs.list': RunHeading[]
  'hedge.list': Hedge[]
  'hedge.holdings': HoldingLine[]
  'listed.book': BookedOrders
  'audit.list': AuditEntry[]
}

export type CallName = keyof typeof inputs
export type Input<Name extends CallName> = z.output<(typeof inputs)[Name]>
export type Output<Name extends CallName> = Name extends keyof Outputs ? Outputs[Name] : void

export type Handlers = { [Name in CallName]: (input: Input<Name>) => Output<Name> | Promise<Output<Name>> }

export type AppEvent =
  | { type: 'changed' }
  | { type: 'progress'; run: RunProgress }
  | { type: 'work'; work: string; done: number }
  | { type: 'command'; command: Command }

/** What a host gives the window. */
export interface Bridge {
  /** Resolves to a `Reply` as JSON. A large book reaches the window much faster as text than as objects. */
  call(name: string, input: unknown): Promise<string>
  listen(listener: (event: AppEvent) => void): void
}
