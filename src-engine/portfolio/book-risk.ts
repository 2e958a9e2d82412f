import { portion, type Progress } from '../base/progress.ts'
import { warning, type Warning } from '../base/warnings.ts'
import { affine } from '../numerics/arrays.ts'
import { histogram, type Histogram } from '../numerics/histogram.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { riskCapital } from '../numerics/tail-measures.ts'
import { WeightedSample } from '../numerics/weighted-sample.ts'
import { allocate } from './allocation.ts'
import { equivalentYears, type WeightedPnl } from './book-capital.ts'
import { sampleBook, TARGET_ERROR, weightedPnl, type BookChange, type BookSample } from './book-sample.ts'
import { HORIZON_DAYS } from './horizon-marks.ts'
import type { BookJob } from './joint-paths.ts'
import { SHORTFALL_LEVEL, VAR_LEVEL } from './tail-levels.ts'
import { worstPaths, type WorstPath } from './worst-paths.ts'

export interface HorizonRisk {
  /** The horizon in trading days, or null for the P&L to the book's last expiry. */
  days: number | null
  stdDev: Estimate
  valueAtRisk: Estimate
  expectedShortfall: Estimate
  /** The P&L histogram. Its counts sum to `settings.paths`. */
  histogram: Histogram
}

/** A book's risk. Amounts are in the book's currency. */
export interface BookRisk {
  riskCapital: number
  standardError: number
  /**
   * The probability of losing more than the capital, and the tenor in years at which a single trade has that
   * probability.
   */
  ruinChance: number
  years: number
  /** The number of paths used: `settings.paths`, or a multiple of it if the capital's standard error needed more. */
  sampledPaths: number
  /** The capital allocated to each position, in order. The allocations sum to the capital. */
  allocations: number[]
  /** The risk to expiry, followed by the risk over each of `HORIZON_DAYS`. */
  horizons: HorizonRisk[]
  worst: WorstPath[]
  warnings: Warning[]
}

function horizonRisk(
  { pnl, weights }: WeightedPnl,
  days: number | null,
  tailChance: number,
  paths: number,
): HorizonRisk {
  const sample = WeightedSample.of(pnl, weights)
  return {
    days,
    stdDev: sample.stdDev,
    valueAtRisk: riskCapital(sample, 1 - VAR_LEVEL),
    expectedShortfall: sample.shortfall(SHORTFALL_LEVEL),
    histogram: histogram(pnl, sample, tailChance, affine(weights, paths, 0)),
  }
}

/** A warning if a capital's standard error is above the target. */
export function imprecision(name: string, { value, error }: Estimate): Warning[] {
  if (error <= TARGET_ERROR * Math.abs(value)) return []
  const size =
    error < Math.abs(value)
      ? `${((100 * error) / Math.abs(value)).toFixed(1)}% of it`
      : 'at least as large as the capital'
  return [
    warning(
      'imprecise-capital',
      `${name} is imprecise: its standard error is ${size}. Four times the paths would halve that.`,
    ),
  ]
}

/**
 * Computes a book's capital (see book-capital.ts), its allocation, VaR and shortfall by horizon, and the worst paths.
 */
export function bookRisk(
  { change, ...book }: BookJob & { change?: BookChange },
  progress?: Progress,
): { risk: BookRisk; sample: BookSample } {
  const { paths, confidence } = book.settings
  const { sample, capital } = sampleBook(book, { change, progress: portion(progress, 0, 0.95) })
  const total = weightedPnl(sample)
  const overDays = (days: number, h: number) =>
    horizonRisk(
      weightedPnl(sample, ({ byHorizon }) => byHorizon[h]),
      days,
      0.0005,
      paths,
    )
  const risk: BookRisk = {
    riskCapital: capital.value,
    standardError: capital.error,
    ruinChance: capital.ruinChance,
    years: equivalentYears(capital.ruinChance, confidence),
    sampledPaths: total.pnl.length,
    allocations: allocate(book, capital, portion(progress, 0.95, 1)),
    horizons: [horizonRisk(total, null, Math.min(0.001, capital.ruinChance / 4), paths), ...HORIZON_DAYS.map(overDays)],
    worst: worstPaths(book, total),
    warnings: imprecision("The book's capital", capital),
  }
  return { risk, sample }
}
