// The job of `hurdle model-hedge`, which states the parameters, Θ and each instrument's quote variance instead of
// estimating them.
import { z } from 'zod'
import { InputError, parseInput } from '../base/input.ts'
import { spotSchema } from '../market/market.ts'
import { decimal } from '../numerics/decimal.ts'
import { FORMULA_NAMES, formulas } from '../volatility/formulas/index.ts'
import { OPTION_TYPES, type Instrument } from '../volatility/instruments.ts'
import { modelHedge, type HedgeProblem, type ModelHedge } from './hedge.ts'
import { checkTheta } from './theta.ts'

const holding = {
  held: z.number().min(-1e12).max(1e12).default(0),
  /** False for a claim that was sold over the counter. */
  tradable: z.boolean().default(true),
  idiosyncraticVariance: z.number().min(0).max(1e24).default(0),
}

const jobSchema = z.strictObject({
  formula: z.enum(FORMULA_NAMES),
  parameters: z.record(z.string(), z.number()),
  thetaCovariance: z.array(z.array(z.number().min(-1e6).max(1e6))),
  spot: spotSchema,
  rate: decimal(-0.2, 1).default(0),
  dividendYield: decimal(-0.5, 0.5).default(0),
  /** The time until the next rebalancing, in years. Maturities are in years too. */
  period: z.number().min(1e-4).max(1),
  instruments: z
    .array(
      z.discriminatedUnion('type', [
        z.strictObject({ type: z.literal('stock'), ...holding }),
        z.strictObject({ type: z.enum(OPTION_TYPES), strike: spotSchema, maturity: z.number().max(30), ...holding }),
      ]),
    )
    .min(2)
    .max(200),
})

export function parseModelRiskJob(input: unknown): HedgeProblem {
  const job = parseInput(jobSchema, input)
  const { spot, rate, dividendYield, period } = job
  const formula = formulas[job.formula]
  const ranges = formula.parameters.map(({ name, min, max }) => [name, z.number().min(min).max(max)])
  parseInput(z.object({ parameters: z.strictObject(Object.fromEntries(ranges)) }), job)
  checkTheta(formula, job.thetaCovariance, 'thetaCovariance')
  if (job.instruments.every(({ held }) => held === 0))
    throw InputError.at('instruments', 'none is held, so there is nothing to hedge; give a sold claim "held": -1')

  const instruments = job.instruments.map((one, i): Instrument => {
    if (one.type === 'stock') return { type: 'stock', spot }
    const { type, strike, maturity: years } = one
    if (years < period) {
      const cause = years > 0 ? 'the option expires within the period; shorten the period' : 'the option has expired'
      throw InputError.at(`instruments[${i}].maturity`, cause)
    }
    const forward = spot * Math.exp((rate - dividendYield) * years)
    return { type, strike, years, forward, discount: Math.exp(-rate * years) }
  })
  return {
    formula,
    parameters: formula.parameters.map(({ name }) => job.parameters[name]),
    theta: job.thetaCovariance,
    spot,
    period,
    instruments,
    quoteVariances: job.instruments.map(({ idiosyncraticVariance }) => idiosyncraticVariance),
    holdings: job.instruments.map(({ held }) => held),
    candidates: job.instruments.flatMap(({ tradable }, i) => (tradable ? [i] : [])),
  }
}

export const hedgeStatedJob = (job: unknown): ModelHedge => modelHedge(parseModelRiskJob(job))
