import { z } from 'zod'
import { settingsSchema } from '../../src-engine/job.ts'
import { curveSchema } from '../../src-engine/market/curve.ts'
import { isoDate } from './dates.ts'
import { CALENDAR_NAMES } from './holidays.ts'
import type { AssetView, Correlation } from './market.ts'
import { limitsSchema, stressSchema, type HedgeLine, type LimitUse } from './risk.ts'
import type { TradeView } from './trade.ts'

export const bookSettingsSchema = z.strictObject({
  valuationDate: isoDate,
  /** A label only: nothing is converted. */
  currency: z.string().trim().min(1).max(8),
  calendar: z.enum(CALENDAR_NAMES),
  /** Days that are closed besides the calendar's own. */
  holidays: z.array(isoDate).max(2000),
  /** Left null, it is the last curve imported up to the valuation date. */
  curve: curveSchema.nullable(),
  paths: settingsSchema.shape.paths.unwrap(),
  seed: settingsSchema.shape.seed.unwrap(),
  confidence: settingsSchema.shape.confidence.unwrap(),
  limits: limitsSchema,
  stresses: z.array(stressSchema).max(50),
  /** Shown above the blotter. */
  note: z.string().trim().max(2000),
})

export type BookChoices = z.output<typeof bookSettingsSchema>

/** With the curve that applies. `curveDate` is null unless that is an imported one. */
export type BookSettings = BookChoices & { curveDate: string | null }

export interface BookView {
  path: string
  name: string
  settings: BookSettings
  assets: AssetView[]
  correlations: Correlation[]
  trades: TradeView[]
  hedges: HedgeLine[]
  limits: LimitUse[]
  /** Its capital is null if the assets cannot be simulated together; a warning then says why. */
  lastRun: {
    id: number
    finishedAt: string
    riskCapital: number | null
    standardError: number | null
    stale: boolean
  } | null
  warnings: string[]
}

export interface RunProgress {
  /** The trade being valued, or null while the book's capital is. */
  tradeId: number | null
  /** The trades that this run values, in order. */
  tradeIds: number[]
  done: number
}

export interface Backup {
  path: string
  /** The path of the book that it is of. */
  book: string
  at: string
  cause: 'daily' | 'manual' | 'upgrade'
  bytes: number
}

export const themeSchema = z.enum(['system', 'light', 'dark'])
export type Theme = z.output<typeof themeSchema>

/** Everything that the window shows without asking for more. */
export interface WorkstationView {
  book: BookView
  run: RunProgress | null
  /** Something that went wrong with no call to answer, such as a run. */
  alert: string | null
  recent: string[]
  theme: Theme
  about: { version: string; logPath: string }
  /** Where the host has no file dialogs: the folder in which a bare name is a book, and the books in it. */
  shelf: { folder: string; books: string[] } | null
}
