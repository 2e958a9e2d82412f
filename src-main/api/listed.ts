// The calls on listed options: the premium screen, and the hedge against model risk.
import { z } from 'zod'
import { decimal } from '../../src-engine/base/decimal.ts'
import { hedgingShape } from '../../src-engine/job/job.ts'
import { spotSchema } from '../../src-engine/market/market.ts'
import type { ChainHedge } from '../../src-engine/model-risk/chain-hedge.ts'
import { FORMULA_NAMES, formulas, type FormulaName } from '../../src-engine/model-risk/formulas.ts'
import { OPTION_TYPES } from '../../src-engine/model-risk/instruments.ts'
import type { Screen } from '../../src-engine/screen/screen.ts'
import { isoDate } from '../domain/dates.ts'
import { id } from '../domain/trade.ts'

const units = z.number().min(-1e12).max(1e12)

/** Left out, `date` is that of the last chain up to the valuation date. */
const chainChoice = { assetId: id, date: isoDate.optional() }

/** `units` is negative for one that is sold. */
export const claimSchema = z.strictObject({ type: z.enum(OPTION_TYPES), strike: spotSchema, expiry: isoDate, units })

export const hedgeChoicesSchema = z.strictObject({
  formula: z.enum(FORMULA_NAMES),
  /** Trading days until the hedge is next changed. */
  periodDays: z.int().min(1).max(63),
  /** These two add to whatever the book holds. */
  claims: z.array(claimSchema).max(50),
  underlyingHeld: units,
  theta: z.array(z.array(z.number().min(-1e6).max(1e6))).optional(),
  quoteError: decimal(0, 0.1).optional(),
})

/** With no `option`, it is for the asset itself. */
const orderSchema = z.strictObject({
  option: z
    .strictObject({ root: z.string().max(60), expiry: isoDate, type: z.enum(['call', 'put']), strike: spotSchema })
    .nullable(),
  units: units.refine((x) => x !== 0, { error: 'cannot be 0' }),
  price: spotSchema,
})

export const listedInputs = {
  'screen.expiries': z.strictObject(chainChoice),
  /** With no `expiry`, all of them. */
  'screen.run': z.strictObject({
    ...chainChoice,
    expiry: isoDate.optional(),
    hedgeEverySteps: z.int().min(1).max(252).default(1),
    hurdleRate: hedgingShape.hurdleRate,
  }),
  'modelRisk.hedge': z.strictObject({ ...chainChoice, ...hedgeChoicesSchema.shape }),
  'listed.book': z.strictObject({
    assetId: id,
    orders: z.array(orderSchema).min(1).max(500),
    note: z.string().max(2000),
  }),
}

export type Claim = z.output<typeof claimSchema>
export type HedgeChoices = z.output<typeof hedgeChoicesSchema>

export interface ChainScreen extends Screen {
  asset: string
  date: string
}

export interface ModelRiskReport extends ChainHedge {
  asset: string
  date: string
  spot: number
  formula: FormulaName
  periodDays: number
  /** `tradeId` is that of an option from the book. */
  position: (Claim & { tradeId?: number })[]
  underlyingHeld: number
}

export interface ListedAnswers {
  'screen.expiries': { expiry: string; days: number }[]
  'screen.run': ChainScreen
  'modelRisk.hedge': ModelRiskReport
  'listed.book': { tradeIds: number[]; hedgeIds: number[] }
}

export const hedgeNote = ({ formula, date }: ModelRiskReport): string =>
  `Model-risk hedge under ${formulas[formula].label}, on the chain of ${date}`
