import { z } from 'zod'

/** A yearly rate as a decimal. The bounds catch a percentage typed by mistake. */
export const yearlyRate = (low: number, high: number) => {
  const error = `must be between ${100 * low}% and ${100 * high}% a year (a job writes 4% as 0.04)`
  return z.number().min(low, { error }).max(high, { error })
}
