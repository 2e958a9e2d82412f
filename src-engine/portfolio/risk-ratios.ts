// The ratio of one hedge's risk to another's, where both were run over the same historical periods.
import { range } from '../numerics/arrays.ts'
import { RandomStream } from '../numerics/random-stream.ts'
import { mean, moments } from '../numerics/statistics.ts'

export interface RiskRatio {
  ours: number
  /** The same risk measure under the comparison hedge. */
  rival: number
  /** `ours` over `rival`: below 1, the optimal hedge left less risk. It is null unless `rival` is above 0. */
  ratio: number | null
  /** The ratio's 95% bootstrap interval. It is null if there are too few periods, or if it has no finite upper end. */
  interval: [number, number] | null
}

export interface RiskRatios {
  stdDev: RiskRatio
  /** Expected shortfall: the mean loss in the worst 1 − `level` of the periods, with their number rounded up. */
  shortfall: RiskRatio & { level: number }
}

const RESAMPLES = 2000
/** This many resamples lie beyond each end of the interval. */
const LEFT_OUT = 50
/** With fewer periods than this, a bootstrap interval is unreliable. */
const MIN_PERIODS = 20

function shortfallOf(pnls: Float64Array, level: number): number {
  // The small subtraction keeps 5% of 400 at 20 in spite of rounding error.
  const worst = Math.ceil((1 - level) * pnls.length - 1e-9)
  return -mean(pnls.toSorted().subarray(0, worst))
}

/**
 * Compares two hedges' P&L by period. The intervals come from a paired bootstrap: periods are drawn with replacement,
 * each with both of its P&Ls, because a period that is bad for one hedge tends to be bad for the other.
 */
export function riskRatios(
  ours: readonly number[],
  rival: readonly number[],
  { shortfallLevel: level, seed }: { shortfallLevel: number; seed: number },
): RiskRatios {
  const periods = range(ours.length)
  function compare(measure: (pnls: Float64Array) => number): RiskRatio {
    const measured = (drawn: number[]) =>
      [ours, rival].map((pnls) => measure(new Float64Array(drawn.map((period) => pnls[period]))))
    const ratioOf = ([mine, theirs]: number[]) => (theirs > 0 ? mine / theirs : Infinity)
    const whole = measured(periods)
    const estimate = { ours: whole[0], rival: whole[1], ratio: whole[1] > 0 ? ratioOf(whole) : null }
    if (estimate.ratio === null || periods.length < MIN_PERIODS) return { ...estimate, interval: null }

    const random = new RandomStream(seed)
    const resample = () => periods.map(() => Math.floor(random.uniform() * periods.length))
    const ratios = Float64Array.from(range(RESAMPLES), () => ratioOf(measured(resample()))).sort()
    const [low, high] = [ratios[LEFT_OUT], ratios[RESAMPLES - 1 - LEFT_OUT]]
    return { ...estimate, interval: Number.isFinite(high) ? [low, high] : null }
  }
  return {
    stdDev: compare((pnls) => moments(pnls).stdDev),
    shortfall: { level, ...compare((pnls) => shortfallOf(pnls, level)) },
  }
}
