import { clamp } from '../numerics/arrays.ts'
import { defineModel } from './definition.ts'
import { garamDynamics } from './garam-dynamics.ts'
import { garamSchema, type Garam } from './garam-process.ts'
import { DRIFT_AND_VOL, type Parameter } from './parameters.ts'

/** The model is conditioned on this many years of returns. */
const RECENT_YEARS = 0.25

const SIZE_HELP = 'GARAM models the logarithm of a return’s size, after a transform that makes it nearly normal.'
const FACTOR_HELP =
  'A return’s size is driven by a sum of slow and fast factors. Each has a persistence, a loading on the direction of the last return (leverage), and its own noise.'

const factorParameters = (factors: Garam['factors']): Parameter[] =>
  factors.flatMap((factor, i) =>
    Object.keys(factor).map((name) => ({
      key: `factors[${i}].${name}`,
      label: `Factor ${i + 1} ${name}`,
      help: FACTOR_HELP,
      detail: true,
    })),
  )

/** Kapoor's General Auto-Regressive Asset Model. garam-process.ts has its equations. */
export const garam = defineModel({
  schema: garamSchema,
  name: 'GARAM',
  variants: { garam: { name: 'GARAM', methods: ['moments'] } },
  parameters: (model) => [
    ...DRIFT_AND_VOL,
    { key: 'upShare', label: 'Up days', help: 'The share of steps on which the price rises.' },
    {
      key: 'signMemory',
      label: 'Sign memory',
      help: 'The autocorrelation of the process that decides between a rise and a fall.',
    },
    { key: 'sizeMean', label: 'Size mean', help: SIZE_HELP },
    { key: 'sizeStdDev', label: 'Size std. dev.', help: SIZE_HELP },
    ...['p₁', 'p₂', 'p₃'].map((name, i) => ({
      key: `transform[${i}]`,
      label: `Transform ${name}`,
      help: SIZE_HELP,
      detail: true,
    })),
    ...factorParameters(model?.factors ?? []),
  ],
  dynamics: garamDynamics,
  conditioning: {
    filter({ recentReturns }, returns, stepsPerYear) {
      const logReturns = returns.map((r) => Number(clamp(Math.log1p(r), -5, 5).toFixed(6)))
      return { recentReturns: [...recentReturns, ...logReturns].slice(-Math.round(RECENT_YEARS * stepsPerYear)) }
    },
    longRun: () => ({ recentReturns: [] }),
  },
  hasConstantVolatility: () => false,
  // Today's volatility is implied by the recent returns, so a stress scales those.
  scaleVolatility: (model, { today, longRun }) => ({
    ...model,
    vol: model.vol * longRun,
    recentReturns: model.recentReturns.map((r) => r * today),
  }),
})
