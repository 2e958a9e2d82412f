import { z } from 'zod'
import { isoDate } from './dates.ts'
import { id } from './trade.ts'

export const backtestInput = z.strictObject({
  id,
  to: isoDate.optional(),
  windowYears: z.number().min(1).max(100).default(10),
  mostStarts: z.int().min(1).max(5000).default(120),
})
