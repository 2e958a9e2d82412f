import { z } from 'zod'
import { DEFAULT_RULE, VOLATILITY_RULES } from '../../../src-engine/portfolio/volatility-rules.ts'
import { isoDate } from '../../domain/dates.ts'
import { id } from '../../domain/trade.ts'

export const backtestInput = z.strictObject({
  id,
  to: isoDate.optional(),
  windowYears: z.number().min(1).max(100).default(10),
  mostStarts: z.int().min(1).max(5000).default(120),
  deltaVolatility: z.enum(VOLATILITY_RULES).default(DEFAULT_RULE),
  paths: z.int().min(1000).max(1_000_000).optional(),
})
