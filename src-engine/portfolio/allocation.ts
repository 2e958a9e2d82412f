import type { Progress } from '../base/progress.ts'
import { tenorYears } from '../job/job.ts'
import { sum } from '../numerics/arrays.ts'
import { exposureTo, type BookCapital } from './book-capital.ts'
import { followToExpiry, type BookJob } from './joint-paths.ts'

/**
 * Allocates the book's capital by Euler's rule. A position gets quantity·∂capital/∂quantity, which is its mean
 * contribution to the losses near the capital. The contributions are then rescaled to sum to the capital.
 */
export function allocate(book: BookJob, { value, around }: BookCapital, progress?: Progress): number[] {
  const parts: number[] = []
  const visit = (i: number, pnl: Float32Array) => {
    const years = tenorYears(book.positions[i].job)
    parts[i] = sum(around.map((threshold, k) => -threshold.mass * exposureTo(threshold, years) * pnl[k]))
  }
  followToExpiry(book, { pathIds: around.map(({ path }) => path) }, visit, progress)
  const total = sum(parts)
  return parts.map((part) => (total === 0 ? 0 : (value * part) / total) + 0) // adding 0 turns a −0 into 0
}
