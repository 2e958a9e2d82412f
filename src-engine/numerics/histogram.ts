import type { Distribution } from './statistics.ts'

export interface Histogram {
  start: number
  binWidth: number
  /** `path` is one of the bin's paths, or null if it has none. Importance-sampled paths count as fractions. */
  bins: { count: number; path: number | null }[]
  /** The counts of the paths below the first bin and above the last. */
  below: number
  above: number
}

const BINS = 140
/** Rare gains matter less than rare losses, so at least this fraction of the paths is omitted at the upper end. */
const GAIN_CHANCE = 0.0005

/**
 * Bins P&L, omitting the worst `tailChance` of the paths so that one outlier does not squeeze the rest into a single
 * bin. Each path counts as its weight, or as 1 if there are no `weights`.
 */
export function histogram(
  values: Float32Array,
  sample: Distribution,
  tailChance: number,
  weights?: Float32Array,
): Histogram {
  const start = sample.quantile(tailChance).value
  const binWidth = (sample.quantile(1 - Math.max(tailChance, GAIN_CHANCE)).value - start) / (BINS - 1) || 1 / BINS
  const result: Histogram = {
    start,
    binWidth,
    bins: Array.from({ length: BINS }, () => ({ count: 0, path: null })),
    below: 0,
    above: 0,
  }
  for (let path = 0; path < values.length; path++) {
    const bin = Math.floor((values[path] - start) / binWidth)
    const weight = weights ? weights[path] : 1
    if (bin < 0) result.below += weight
    else if (bin >= BINS) result.above += weight
    else {
      result.bins[bin].count += weight
      result.bins[bin].path ??= path
    }
  }
  return result
}
