import { mean, type Distribution, type Estimate, type Sample } from './statistics.ts'

/** The allowed probability of losing more than the capital over `years`: 1 − confidence^years. */
export const ruinChance = (confidence: number, years: number): number => -Math.expm1(years * Math.log(confidence))

/** The loss that is exceeded with probability `chance`. A loss is positive. */
export function riskCapital(pnl: Distribution, chance: number): Estimate {
  const { value, error } = pnl.quantile(chance)
  return { value: 0 - value, error }
}

/** The mean loss beyond the quantile at `level`. */
export const expectedShortfall = ({ sorted }: Sample, level: number): number =>
  0 - mean(sorted.subarray(0, Math.round((1 - level) * sorted.length)))

/**
 * The hurdle Θ = mean/(mean − quantile): a long basket's expected P&L over its risk capital. It is 0 if the mean is not
 * positive.
 */
export const basketReturn = (mean: number, quantile: number): number =>
  mean > 0 && mean > quantile ? mean / (mean - quantile) : 0

export function hurdle(basketPnl: Sample, chance: number): Estimate {
  const [mean, quantile] = [basketPnl.mean, basketPnl.quantile(chance)]
  const value = basketReturn(mean.value, quantile.value)
  if (value === 0) return { value, error: 0 }
  const error =
    Math.hypot(quantile.value * mean.error, mean.value * quantile.error) / (mean.value - quantile.value) ** 2
  return { value, error }
}

/** Converts a total return over `years` to a continuous annual rate. */
export const yearlyRateOf = (totalReturn: number, years: number): number => Math.log1p(totalReturn) / years

/**
 * Expected P&L over capital, as a continuous annual rate. It is null if the capital is not positive, or the expected
 * loss is all of it or more.
 */
export function returnOnCapital(expectedPnl: number, capital: number, years: number): number | null {
  return capital > 0 && expectedPnl > -capital ? yearlyRateOf(expectedPnl / capital, years) : null
}
