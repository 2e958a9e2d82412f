import type { Sample } from '../numerics/statistics.ts'

export interface Histogram {
  start: number
  binWidth: number
  /** `path` is one of the bin's paths, or null if it has none. */
  bins: { count: number; path: number | null }[]
  /** The paths that fall off either end. */
  below: number
  above: number
}

const BINS = 140

/** Spans all but `tailChance` of the paths at each end, so that one wild path does not squeeze the rest into a bar. */
export function histogram(values: Float32Array, sample: Sample, tailChance: number): Histogram {
  const start = sample.quantile(tailChance).value
  const binWidth = (sample.quantile(1 - tailChance).value - start) / (BINS - 1) || 1 / BINS
  const result: Histogram = {
    start,
    binWidth,
    bins: Array.from({ length: BINS }, () => ({ count: 0, path: null })),
    below: 0,
    above: 0,
  }
  for (let path = 0; path < values.length; path++) {
    const bin = Math.floor((values[path] - start) / binWidth)
    if (bin < 0) result.below++
    else if (bin >= BINS) result.above++
    else {
      result.bins[bin].count++
      result.bins[bin].path ??= path
    }
  }
  return result
}
