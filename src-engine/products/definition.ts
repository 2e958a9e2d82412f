import type { z } from 'zod'
import type { Problem } from '../base/input.ts'
import type { Lognormal } from '../numerics/black-scholes.ts'
import type { PathValue, Operand } from './path-value.ts'
import type { Term } from './terms.ts'

/**
 * What a path-dependent product uses to define its payoff. Payments on a path are ignored once the contract has ended
 * there.
 */
export interface PayoffContext {
  /** The spots at the contract's start, from which its steps count. */
  spots: readonly number[]
  stepsPerYear: number
  /** Creates a state variable that keeps its value from step to step. */
  memory(initial: number): PathValue
  /** Records a payment by the seller on the current step. A negative amount is a receipt. */
  pay(amount: Operand): void
  /** Ends the contract on the current step, on the paths where the condition is 1. */
  end(condition: PathValue): void
}

/** A contract's payoff logic, which is applied step by step to every path. */
export interface Tracker {
  /** Called on every step after the start, expiry included. */
  observe(step: number, spots: PathValue[]): void
  /** How to read each variable that the product's `state` names, at the start or once a step is observed. */
  variables: Record<string, (step: number, spots: PathValue[]) => Operand>
}

/** The state variables that a product's hedge should depend on. */
export interface StateNeeds {
  /** Variables that each get an axis of the basis grid. They come after the spot axes. */
  axes?: string[]
  /** Variables that are 0 or 1. */
  flags?: string[]
  /** Variables that the value and the hedge are linear in. */
  modifiers?: string[]
  /** Set it to false to omit the spot axes. */
  spots?: false
  /** Set it if the payoff depends only on returns. The hedge is then fitted as an amount of currency, not of units. */
  scaleFree?: true
}

/**
 * The single variable that best explains a payoff on many assets. It aggregates x_m = slope·spot_m + offset over assets
 * m.
 */
export interface AssetAggregate {
  /** The sum of the x_m, the largest of them, or the sum of those above zero. */
  kind: 'sum' | 'largest' | 'excess'
  lines: { slope: number; offset: number }[]
}

/** A Black-Scholes formula, which gives the delta hedge that results are compared with. */
export interface ClosedForm {
  /** The spots near which its delta changes fastest. */
  levels: number[]
  /** `flag` is the product's first flag, if it has one. */
  value(spot: number, law: Lognormal, flag: boolean): number
}

/** The steps first, first + every, and so on. They count from the contract's start, which is today if it has no history. */
export interface ExerciseDates {
  first: number
  every: number
}

/** A right to end the contract before expiry. A product that has one must not also call `end`. */
export interface Exercise extends ExerciseDates {
  /** The holder exercises to raise the contract's value, and the issuer calls it to lower the value. */
  by: 'holder' | 'issuer'
  /** What the seller pays on exercise. Where it is not positive, the contract is never exercised. */
  value(spots: PathValue[]): Operand
  /** Set it if the value is convex in the spots. Waiting is then worth at least the value at the forward prices. */
  convex?: boolean
  /** Set it if exercise depends on how far the assets are apart. The boundary then moves the first asset alone. */
  othersFixed?: boolean
}

type ProductSchema = z.ZodType<{ kind: string; tenorSteps: number }> & { shape: Record<string, z.ZodType> }

/** All that the engine, the ticket and the blotter need to know of one kind of product. */
export interface ProductDefinition<Schema extends ProductSchema = ProductSchema> {
  schema: Schema
  label: string
  /** A sentence for the ticket that describes the payoff. */
  pays: string
  /**
   * The number of underlyings. Terms on `one` asset are in its own price; a book rebases `two` or `several` assets to
   * 100.
   */
  underlyings: 'one' | 'two' | 'several'
  terms: Term[]
  /** A few words for a blotter, such as "Basket put 90". */
  describe(product: z.output<Schema>): string
  /** Validates the terms against the tenor and the starting spots, which the schema cannot do. */
  check?(product: z.output<Schema>, spots: readonly number[]): Problem | false
  /** The payment at expiry, for a product that depends only on the final spots. */
  payoff?(product: z.output<Schema>, spots: readonly number[]): number
  /** The payoff logic of a path-dependent product. A product defines either this or `payoff`. */
  follow?(product: z.output<Schema>, paths: PayoffContext): Tracker
  /** The right to exercise or call before expiry, if these terms give one. */
  exercise?(product: z.output<Schema>): Exercise | undefined
  /** Whether `follow` may pay or end before expiry. */
  settlesEarly?: boolean
  state?(product: z.output<Schema>): StateNeeds
  /** The aggregate that replaces the spot axes. It is required if the product can have more than two assets. */
  summary?(product: z.output<Schema>): AssetAggregate
  closedForm?(product: z.output<Schema>): ClosedForm | undefined
  /** For a product that is also quoted as a running spread: its notional, and the spread that it already pays. */
  running?(product: z.output<Schema>): { notional: number; spread: number }
}

export const defineProduct = <Schema extends ProductSchema>(definition: ProductDefinition<Schema>) => definition
