import { z } from 'zod'

/** A rate or a ratio, as a decimal. The bounds catch a percentage typed by mistake. */
export function decimal(low: number, high: number) {
  const both = (x: number) => `${x} (${Number((100 * x).toPrecision(8))}%)`
  const error = `must be between ${both(low)} and ${both(high)}`
  return z.number().min(low, { error }).max(high, { error })
}
