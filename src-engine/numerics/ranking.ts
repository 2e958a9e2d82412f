import { firstAtLeast } from './sort.ts'

/** The paths whose P&L ranks from `first` to `last`, lowest first. `sorted` is the P&L in ascending order. */
export function pathsRanked(pnl: Float32Array, sorted: Float32Array, first: number, last = first): number[] {
  const [low, high] = [sorted[first], sorted[Math.min(last, sorted.length - 1)]]
  const found: number[] = []
  // One comparison that is rarely true runs several times as fast as two that the processor cannot predict.
  for (let path = 0; path < pnl.length; path++) if ((pnl[path] - low) * (high - pnl[path]) >= 0) found.push(path)
  const skipped = first - firstAtLeast(sorted, low) // paths tied with rank `first` that rank before it
  return found.sort((a, b) => pnl[a] - pnl[b]).slice(skipped, skipped + last - first + 1)
}

/** The path at the `level` quantile of the P&L. */
export const pathAtLevel = (pnl: Float32Array, sorted: Float32Array, level: number): number =>
  pathsRanked(pnl, sorted, Math.round(level * (pnl.length - 1)))[0]
