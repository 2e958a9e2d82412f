import { z } from 'zod'
import { toFigures } from './rounding.ts'

/** The schema of a rate or ratio given as a decimal. The bounds catch a percentage typed by mistake. */
export function decimal(low: number, high: number) {
  const both = (x: number) => `${x} (${toFigures(100 * x, 8)}%)`
  const error = `must be between ${both(low)} and ${both(high)}`
  return z.number().min(low, { error }).max(high, { error })
}
