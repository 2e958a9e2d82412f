import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'
import { defineProduct } from './definition.ts'
import type { PathValue } from './path-value.ts'
import { asPercent, level, notionalTerm, tenorSteps } from './terms.ts'

/**
 * The seller pays notional·(measure − strike). The measure is a function of the annualised mean square of the log
 * returns.
 */
const swap = <Kind extends string>(
  kind: Kind,
  label: string,
  measure: (variance: PathValue) => PathValue,
  defaultValue: number,
  help: string,
) =>
  defineProduct({
    schema: z.strictObject({ kind: z.literal(kind), tenorSteps, strike: decimal(0, 5), notional: level }),
    label: `${label} swap`,
    pays: `The notional times realized ${label.toLowerCase()} less the strike, which may be negative.`,
    underlyings: 'one',
    terms: [{ key: 'strike', label: 'Strike', help, input: 'ratio', defaultValue }, notionalTerm],
    describe: ({ strike }) => `${label} swap ${asPercent(strike)}`,
    follow({ strike, notional, tenorSteps }, paths) {
      const [accrued, last] = [paths.memory(0), paths.memory(paths.spots[0])]
      return {
        observe(step, [spot]) {
          const move = spot.over(last).log()
          accrued.set(accrued.plus(move.times(move).times(paths.stepsPerYear / tenorSteps)))
          last.set(spot)
          if (step === tenorSteps) paths.pay(measure(accrued).minus(strike).times(notional))
        },
        variables: { 'Variance so far': () => accrued },
      }
    },
    state: () => ({ spots: false, axes: ['Variance so far'], scaleFree: true }),
  })

export const varianceSwap = swap(
  'variance-swap',
  'Variance',
  (variance) => variance,
  0.04,
  'The strike as an annualised variance: 4% is a volatility of 20%.',
)
export const volatilitySwap = swap(
  'volatility-swap',
  'Volatility',
  (variance) => variance.sqrt(),
  0.2,
  'The strike as an annualised volatility.',
)
