import type { z } from 'zod'
import type { Problem } from '../base/input.ts'
import type { Lognormal } from '../numerics/black-scholes.ts'
import type { PathValue, Operand } from './path-value.ts'
import type { Term } from './terms.ts'

/** The paths, as a path-dependent product sees them. Once a contract has ended on a path, it pays no more there. */
export interface PayoffContext {
  /** The spots at the contract's start, from which its steps count. */
  spots: readonly number[]
  stepsPerYear: number
  /** A figure that lasts from step to step. */
  memory(initial: number): PathValue
  /** The seller pays this now; a negative amount is received. */
  pay(amount: Operand): void
  /** The contract ends now, where the condition holds. */
  end(condition: PathValue): void
}

/** Follows a contract along every path. */
export interface Tracker {
  /** Called on every step after the start, expiry included. */
  observe(step: number, spots: PathValue[]): void
  /** How to read each variable that the product's `state` names, at the start or once a step is observed. */
  variables: Record<string, (step: number, spots: PathValue[]) => Operand>
}

/** What a product's hedge should depend on. */
export interface StateNeeds {
  /** Variables with nodes of their own. Unless `spots` is false, they come after the spots. */
  axes?: string[]
  /** Variables that are 0 or 1. */
  flags?: string[]
  /** Variables that the value and the hedge are linear in. */
  modifiers?: string[]
  spots?: false
  /** The payoff depends on returns alone, so the hedge is an amount of money rather than of units. */
  scaleFree?: true
}

/** The one number that a payoff on many assets mostly depends on, from lines x_m = slope·spot_m + offset. */
export interface AssetAggregate {
  /** Their sum, the largest of them, or the sum of those above zero. */
  kind: 'sum' | 'largest' | 'excess'
  lines: { slope: number; offset: number }[]
}

/** A value under constant volatility, for the delta hedge that results are set beside. */
export interface ClosedForm {
  /** The spots near which its delta changes fastest. */
  levels: number[]
  /** `flag` is the product's first flag, if it has one. */
  value(spot: number, law: Lognormal, flag: boolean): number
}

type ProductSchema = z.ZodType<{ kind: string; tenorSteps: number }>

/** All that the engine, the ticket and the blotter need to know of one kind of product. */
export interface ProductDefinition<Schema extends ProductSchema = ProductSchema> {
  schema: Schema
  label: string
  /** What it pays, in a sentence. */
  pays: string
  /** `one` asset is quoted in its own price. A book rebases `two` or `several` to 100. */
  underlyings: 'one' | 'two' | 'several'
  terms: Term[]
  /** A few words for a blotter, such as "Basket put 90". */
  describe(product: z.output<Schema>): string
  /** Faults that show only beside the tenor or the starting spots. */
  check?(product: z.output<Schema>, spots: readonly number[]): Problem | false
  /** The payment at expiry, for a product that depends on the spots then and nothing else. */
  payoff?(product: z.output<Schema>, spots: readonly number[]): number
  /** For every other product. */
  follow?(product: z.output<Schema>, paths: PayoffContext): Tracker
  /** Whether it may pay or end before expiry. */
  settlesEarly?: boolean
  state?(product: z.output<Schema>): StateNeeds
  /** Needed for more than two assets. */
  summary?(product: z.output<Schema>): AssetAggregate
  closedForm?(product: z.output<Schema>): ClosedForm | undefined
  /** For a product that is also quoted as a running spread: its notional, and the spread that it already pays. */
  running?(product: z.output<Schema>): { notional: number; spread: number }
}

export const defineProduct = <Schema extends ProductSchema>(definition: ProductDefinition<Schema>) => definition
