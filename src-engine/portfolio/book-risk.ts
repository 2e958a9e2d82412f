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
  /** Null for the whole life of the book. */
  days: number | null
  stdDev: Estimate
  valueAtRisk: Estimate
  expectedShortfall: Estimate
  /** Its counts add up to the paths of the book's settings. */
  histogram: Histogram
}

/** In money. */
export interface BookRisk {
  riskCapital: number
  standardError: number
  /** The chance of losing more than the capital, and the tenor of a single trade that is allowed that chance. */
  ruinChance: number
  years: number
  /** The settings' paths, or a multiple of them where the capital's error needed more. */
  sampledPaths: number
  /** Each position's share, in order. They add up to the capital. */
  allocations: number[]
  /** To expiry first. */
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

/** The capital of book-capital.ts and its allocation, the tail over each horizon, and the worst paths. */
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
