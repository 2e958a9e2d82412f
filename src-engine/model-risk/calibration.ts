import { InputError } from '../base/input.ts'
import { nearest } from '../numerics/collections.ts'
import { mean } from '../numerics/statistics.ts'
import { coordinatesOf, valuesAt, type Formula } from './formula.ts'
import { valuer } from './instruments.ts'
import { leastSquaresWithin, type Linearised } from './levenberg-marquardt.ts'
import { midOf, volatilityAt, type ListedOption } from './surface.ts'

export interface Calibration {
  parameters: number[]
  /** The formula's price of each option. */
  prices: number[]
  /** Root mean squares of the formula less the mid: in log price, and in implied volatility. */
  logPriceError: number
  volatilityError: number
  /** `volatilityError` over the mean quoted volatility. */
  misfit: number
}

/**
 * One expiry cannot tell Heston's mean reversion from its long-run variance. Left free, such parameters would wander
 * from day to day and swell Θ. So a unit's move from the starting point counts as this error in one log price.
 */
const ANCHOR = 0.03
/** Keeps the logarithm finite, and its slope true, where the formula's price is lost in rounding. As a share of the mid. */
const PRICE_FLOOR = 1e-6
const WORST_MISFIT = 0.5

const rootMeanSquare = (values: number[]) => Math.sqrt(mean(values.map((x) => x * x)))
const points = (volatility: number) => (100 * volatility).toFixed(1)

function logErrors(formula: Formula, options: ListedOption[], start: number[], x: number[]): Linearised {
  const parameters = valuesAt(formula, x)
  const valueOf = valuer(formula, parameters, { differentiated: parameters.length })
  const slopes = formula.parameters.map(({ coordinate }, i) => coordinate.slope(parameters[i]))
  const rows = options.map((option) => {
    const { value, gradient } = valueOf(option)
    const price = Math.max(0, value) + PRICE_FLOOR * midOf(option)
    return { error: Math.log(price / midOf(option)), slopes: gradient.map((g, i) => (g * slopes[i]) / price) }
  })
  const anchors = x.map((xi, i) => ({
    error: ANCHOR * (xi - start[i]),
    slopes: x.map((_, j) => (i === j ? ANCHOR : 0)),
  }))
  const all = [...rows, ...anchors]
  return { residuals: all.map(({ error }) => error), jacobian: all.map((row) => row.slopes) }
}

/** Least squares on log prices, from the parameters `near` if given. Throws an `InputError` that says why it failed. */
export function calibrate(formula: Formula, options: ListedOption[], near?: number[]): Calibration {
  const failure = (cause: string) => new InputError(`${formula.label} could not be calibrated: ${cause}`)
  const needed = formula.parameters.length + 1
  if (options.length < needed) {
    throw failure(
      `it takes ${needed} liquid quotes, and the chain has ${options.length}. Import a fuller chain, or choose a formula with fewer parameters.`,
    )
  }
  const quoted = options.map((option) => volatilityAt(option, midOf(option)) ?? 0)
  const atTheMoney = nearest(options, ({ strike, forward }) => Math.abs(Math.log(strike / forward)))
  const bounds = formula.parameters.map(({ coordinate, least, most }): [number, number] => [
    coordinate.of(least),
    coordinate.of(most),
  ])
  const fits = (near ? [near] : formula.guesses(quoted[options.indexOf(atTheMoney)])).flatMap((guess) => {
    const start = coordinatesOf(formula, guess)
    return leastSquaresWithin((x) => logErrors(formula, options, start, x), start, bounds) ?? []
  })
  if (fits.length === 0) throw failure('the search did not settle. Look for stale quotes, or choose another formula.')

  const parameters = valuesAt(formula, nearest(fits, ({ squares }) => squares).x)
  const valueOf = valuer(formula, parameters)
  const prices = options.map((option) => Math.max(0, valueOf(option).value))
  const volatilityError = rootMeanSquare(options.map((one, i) => (volatilityAt(one, prices[i]) ?? 0) - quoted[i]))
  const misfit = volatilityError / mean(quoted)
  if (!(misfit <= WORST_MISFIT)) {
    throw failure(
      `its best fit misses the quotes by ${points(volatilityError)} volatility points, where they average ${points(mean(quoted))}. Look for stale or mistyped quotes, or choose another formula.`,
    )
  }
  const logPriceError = rootMeanSquare(options.map((one, i) => Math.log(prices[i] / midOf(one) + PRICE_FLOOR)))
  return { parameters, prices, logPriceError, volatilityError, misfit }
}
