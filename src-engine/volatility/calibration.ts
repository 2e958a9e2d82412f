import { InputError } from '../base/input.ts'
import { nearest } from '../numerics/collections.ts'
import { leastSquaresWithin, type Linearised } from '../numerics/levenberg-marquardt.ts'
import { mean } from '../numerics/statistics.ts'
import { coordinatesOf, valuesAt, type Formula } from './formulas/definition.ts'
import { impliedVolatility } from './implied-volatility.ts'
import { optionOf, valuer } from './instruments.ts'
import { midOf, type QuoteWithForward } from './quote.ts'

export interface Calibration {
  parameters: number[]
  /** The formula's price of each option. */
  prices: number[]
  /** Root mean square errors of the formula against the mid quotes: in log price, and in implied volatility. */
  logPriceError: number
  volatilityError: number
  /** `volatilityError` divided by the mean quoted volatility. */
  misfit: number
}

/**
 * The weight of a penalty that holds each parameter near its starting point: a move of one unit counts as this error in
 * one log price. One expiry cannot separate Heston's mean reversion from its long-run variance, and without the penalty
 * such parameters would drift from day to day and inflate Θ.
 */
const ANCHOR = 0.03
/**
 * A floor added to the formula's price, as a share of the mid. It keeps the logarithm finite, and its slope right,
 * where the price is lost in rounding.
 */
const PRICE_FLOOR = 1e-6
const MAX_MISFIT = 0.5

const rootMeanSquare = (values: number[]) => Math.sqrt(mean(values.map((x) => x * x)))
const points = (volatility: number) => (100 * volatility).toFixed(1)

function logErrors(formula: Formula, options: QuoteWithForward[], start: number[], x: number[]): Linearised {
  const parameters = valuesAt(formula, x)
  const valueOf = valuer(formula, parameters, { differentiated: parameters.length })
  const slopes = formula.parameters.map(({ coordinate }, i) => coordinate.slope(parameters[i]))
  const rows = options.map((option) => {
    const { value, gradient } = valueOf(optionOf(option))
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

/**
 * Fits a formula to the mid quotes by least squares on log prices, starting from the parameters `near` if they are
 * given. Throws an `InputError` that says why it failed.
 */
export function calibrate(formula: Formula, options: QuoteWithForward[], near?: number[]): Calibration {
  const failure = (cause: string) => new InputError(`${formula.label} could not be calibrated: ${cause}`)
  const needed = formula.parameters.length + 1
  if (options.length < needed) {
    throw failure(
      `it takes ${needed} liquid quotes, and the chain has ${options.length}. Import a fuller chain, or choose a formula with fewer parameters.`,
    )
  }
  const quoted = options.map((option) => impliedVolatility(option, midOf(option)) ?? 0)
  const atTheMoney = nearest(options, ({ strike, forward }) => Math.abs(Math.log(strike / forward)))
  const bounds = formula.parameters.map(({ coordinate, min, max }): [number, number] => [
    coordinate.of(min),
    coordinate.of(max),
  ])
  const fits = (near ? [near] : formula.guesses(quoted[options.indexOf(atTheMoney)])).flatMap((guess) => {
    const start = coordinatesOf(formula, guess)
    return leastSquaresWithin((x) => logErrors(formula, options, start, x), start, bounds) ?? []
  })
  if (fits.length === 0) throw failure('the search did not converge. Look for stale quotes, or choose another formula.')

  const parameters = valuesAt(formula, nearest(fits, ({ squares }) => squares).x)
  const valueOf = valuer(formula, parameters)
  const prices = options.map((option) => Math.max(0, valueOf(optionOf(option)).value))
  const volatilityError = rootMeanSquare(options.map((one, i) => (impliedVolatility(one, prices[i]) ?? 0) - quoted[i]))
  const misfit = volatilityError / mean(quoted)
  if (!(misfit <= MAX_MISFIT)) {
    throw failure(
      `its best fit misses the quotes by ${points(volatilityError)} volatility points, where they average ${points(mean(quoted))}. Look for stale or mistyped quotes, or choose another formula.`,
    )
  }
  const logPriceError = rootMeanSquare(options.map((one, i) => Math.log(prices[i] / midOf(one) + PRICE_FLOOR)))
  return { parameters, prices, logPriceError, volatilityError, misfit }
}
