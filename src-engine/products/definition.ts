import { z } from 'zod'

/** A term of the contract, as the ticket asks for it. */
export type Term = { key: string; label: string; help: string } & (
  | { input: 'choice'; options: readonly string[] }
  /** A price of the asset, or one for each asset. `usual` is a share of spot. */
  | { input: 'level' | 'levels'; usual: number }
  /** Money for each unit of the contract. */
  | { input: 'amount'; usual: number }
)

type ProductSchema = z.ZodType<{ kind: string; tenorSteps: number }>

/** All that the engine, the ticket and the blotter need to know of one kind of product. */
export interface ProductDefinition<Schema extends ProductSchema = ProductSchema> {
  schema: Schema
  label: string
  /** What it pays, in a sentence. */
  pays: string
  /** `one`: a single asset, quoted in its own price. `several`: one or more, which a book rebases to 100. */
  underlyings: 'one' | 'several'
  terms: Term[]
  /** A few words for a blotter, such as "Best-of put 90/90". */
  describe(product: z.output<Schema>): string
  /** The payment at expiry, from the spots then. */
  payoff(product: z.output<Schema>, spots: readonly number[]): number
}

export const defineProduct = <Schema extends ProductSchema>(definition: ProductDefinition<Schema>) => definition

export const MAX_TENOR_STEPS = 30 * 252
export const tenorSteps = z.int().min(1).max(MAX_TENOR_STEPS)
export const level = z.number().positive().max(1e12)
export const levels = z.array(level).min(1)
export const amount = z.number().min(0).max(1e12)
export const right = z.enum(['call', 'put'])

export const rightTerm: Term = {
  key: 'right',
  label: 'Right',
  help: 'A call pays above the strike, a put below it.',
  input: 'choice',
  options: ['put', 'call'],
}

export const strikesTerm: Term = {
  key: 'strikes',
  label: 'Strike',
  help: "The level from which this asset's option pays.",
  input: 'levels',
  usual: 0.9,
}

export const intrinsic = (optionRight: z.output<typeof right>, strike: number, spot: number): number =>
  Math.max(0, optionRight === 'call' ? spot - strike : strike - spot)
