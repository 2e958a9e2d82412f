import { z } from 'zod'
import { settingsSchema } from '../../src-engine/job/job.ts'
import { curveSchema } from '../../src-engine/market/curve.ts'
import { isoDate } from './dates.ts'
import { CALENDAR_NAMES } from './holidays.ts'
import { limitsSchema } from './limits.ts'
import { stressSchema } from './stress.ts'

export const bookSettingsSchema = z.strictObject({
  valuationDate: isoDate,
  /** The currency of capital, P&L totals and limits. Exchange rates are quoted in it. */
  currency: z.string().trim().min(1).max(8),
  calendar: z.enum(CALENDAR_NAMES),
  /** Days that are closed besides the calendar's own. */
  holidays: z.array(isoDate).max(2000),
  /** Null means the last curve imported up to the valuation date. */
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

/** The settings with the curve in force. `curveDate` is null unless that curve was imported. */
export type BookSettings = BookChoices & { curveDate: string | null }
