import { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { spotSchema } from '../../../src-engine/market/market.ts'
import type { Order } from '../../../src-engine/model-risk/chain-hedge.ts'
import { PROPOSALS } from '../../../src-engine/model-risk/hedge.ts'
import type { ModelRiskReport } from '../../../src-engine/model-risk/report.ts'
import { decimal } from '../../../src-engine/numerics/decimal.ts'
import { FORMULA_NAMES, formulas } from '../../../src-engine/volatility/formulas/index.ts'
import { OPTION_TYPES } from '../../../src-engine/volatility/instruments.ts'
import { CHAIN_FLAGS, JOB_ARGUMENT, param, required, withDefault } from '../../command-line/parameters.ts'
import { isoDate } from '../../domain/dates.ts'
import { chainChoiceSchema, signedUnits, type ListedOrders } from '../../domain/listed-orders.ts'
import { defineAnalysis } from '../define.ts'

/** An option to add to the position. Negative `units` are short. */
export const claimSchema = z.strictObject({
  type: z.enum(OPTION_TYPES),
  strike: spotSchema,
  expiry: isoDate,
  units: signedUnits,
})

export const hedgeChoicesSchema = z.strictObject({
  formula: z.enum(FORMULA_NAMES),
  /** The trading days until the hedge is next rebalanced. */
  periodDays: z.int().min(1).max(63),
  /** `claims` and `underlyingHeld` are added to what the book holds. */
  claims: z.array(claimSchema).max(50),
  underlyingHeld: signedUnits,
  theta: z.array(z.array(z.number().min(-1e6).max(1e6))).optional(),
  quoteError: decimal(0, 0.1).optional(),
})

export const modelRiskInput = chainChoiceSchema.extend(hedgeChoicesSchema.shape)

export type Claim = z.output<typeof claimSchema>
export type HedgeChoices = z.output<typeof hedgeChoicesSchema>

/** A report on one of a book's assets. Amounts are in `currency`, and variances in its square. */
export type BookModelRisk = ModelRiskReport & { currency: string }

/** The orders that book one of a report's proposals. */
export const ordersFor = (assetId: number, { formula, date }: ModelRiskReport, legs: Order[]): ListedOrders => ({
  assetId,
  quotedOn: date,
  orders: legs.map(({ option, units, price }) => ({ option, units, price })),
  note: `Model-risk hedge under ${formulas[formula].label}, on the chain of ${date}`,
})

function addClaim(text: string, earlier: Claim[] = []): Claim[] {
  const [units, type, strike, expiry, ...rest] = text.trim().split(/\s+/)
  const claim = claimSchema.safeParse({ units: Number(units), type, strike: Number(strike), expiry })
  if (claim.success && rest.length === 0) return [...earlier, claim.data]
  throw new InputError(
    'Write units, type, strike and expiry, as in "-100 call 2900 2019-12-20". The types are call, put, digital-call and digital-put.',
  )
}

function toMatrix(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    throw new InputError('Write the matrix row by row, as in [[0.01]].')
  }
}

export const modelRisk = defineAnalysis({
  calls: { 'modelRisk.hedge': { input: modelRiskInput, work: 'model-risk' } },
  commands: {
    'model-risk': {
      description:
        'calibrate a formula to option chains, and find the listed trades that minimise a position’s variance',
      args: { chains: required(param.texts('chains', 'files of option chains, or with --asset a book')) },
      flags: {
        ...CHAIN_FLAGS,
        formula: withDefault(param.choice('name', 'the pricing formula to calibrate', FORMULA_NAMES), 'heston'),
        period: withDefault(param.number('days', 'the trading days until the hedge is next rebalanced'), 1),
        hold: param.custom(addClaim)('option', 'an option held, such as "-100 call 2900 2019-12-20"; may be repeated'),
        underlying: withDefault(param.number('units', 'the units of the underlying held'), 0),
        theta: param.custom(toMatrix)(
          'matrix',
          'the covariance of the parameters’ changes over the period, instead of its estimate',
        ),
        quoteError: param.number(
          'share',
          'the standard deviation of each quote about the formula over the period, as a share of the spot',
        ),
        book: param.choice('proposal', 'book this proposal; needs --asset', PROPOSALS),
      },
      writesTables: true,
    },
    'model-hedge': {
      description: 'find the same hedges as model-risk, for a job that states its parameters and instruments',
      args: { job: JOB_ARGUMENT },
    },
  },
})
