import { range } from './arrays.ts'
import type { Sample } from './statistics.ts'
import type { WeightedSample } from './weighted-sample.ts'

/** Several P&L samples on the same bins, to be drawn over one another. */
export interface Distributions {
  centres: number[]
  /** For each sample, the share of its paths in each bin. */
  shares: number[][]
}

const BINS = 80

/** Bins the samples over a range that omits at most `tailChance` of each at either end. One bin is centred on 0. */
export function distributions(samples: (Sample | WeightedSample)[], tailChance: number): Distributions {
  const low = Math.min(0, ...samples.map((sample) => sample.quantile(tailChance).value))
  const high = Math.max(0, ...samples.map((sample) => sample.quantile(1 - tailChance).value))
  const width = (high - low) / BINS || 1 / BINS
  const first = Math.round(low / width) - 1
  const centres = range(BINS + 3).map((bin) => (first + bin) * width)
  const shares = samples.map((sample) => {
    const inBins = centres.map(() => 0)
    sample.sorted.forEach((pnl, i) => {
      const bin = Math.round(pnl / width) - first
      if (bin >= 0 && bin < inBins.length) inBins[bin] += 'weights' in sample ? sample.weights[i] : 1 / sample.size
    })
    return inBins
  })
  return { centres, shares }
}
