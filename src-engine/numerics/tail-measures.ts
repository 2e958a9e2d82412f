import { mean, type Distribution, type Estimate, type Sample } from './statistics.ts'

/** The chance of losing more than the capital over `years`: 1 − confidence^years. */
export const ruinChance = (confidence: number, years: number): number => -Math.expm1(years * Math.log(confidence))

/** The loss that is passed with the given chance. */
export function riskCapital(pnl: Distribution, chance: number): Estimate {
  const { value, error } = pnl.quantile(chance)
  return { value: 0 - value, error }
}

/** The mean loss beyond the quantile at `level`. */
export const expectedShortfall = ({ sorted }: Sample, level: number): number =>
  0 - mean(sorted.subarray(0, Math.round((1 - level) * sorted.length)))

/** Θ = mean/(mean − quantile): what a long basket earns on the capital it needs. 0 if it earns nothing. */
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

/** A return over `years` as a continuous yearly rate. */
export const yearlyRateOf = (totalReturn: number, years: number): number => Math.log1p(totalReturn) / years

/** The yearly rate that an expected P&L earns on its capital; null if there is no capital, or more than all of it is lost. */
export function returnOnCapital(expectedPnl: number, capital: number, years: number): number | null {
  return capital > 0 && expectedPnl > -capital ? yearlyRateOf(expectedPnl / capital, years) : null
}
