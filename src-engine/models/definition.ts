import type { z } from 'zod'
import type { Warning } from '../base/warnings.ts'
import type { Dynamics, ModelContext } from './dynamics.ts'
import type { Parameter } from './parameters.ts'

type ModelSchema = z.ZodObject<{ kind: z.ZodLiteral<string>; mu: z.ZodNumber; vol: z.ZodNumber }, z.core.$strict>

export const FIT_METHODS = ['moments', 'likelihood'] as const
export type FitMethod = (typeof FIT_METHODS)[number]

/** One form of a model that a user can choose to fit. */
export interface Variant {
  name: string
  /** The methods that can fit it, with the default first. fitting/estimators.ts must have an estimator for each. */
  methods: readonly [FitMethod, ...FitMethod[]]
}

/** The fields of a model that describe today's state, as opposed to the long run. */
export interface Conditions {
  /** Today's volatility, a year. */
  startVol?: number
  /** The latest log returns, oldest first. */
  recentReturns?: number[]
}

/** How a model learns today's state from the latest returns. */
export interface Conditioning<M> {
  /** The state after these simple returns, starting from the state that the model has. */
  filter(model: M, returns: readonly number[], stepsPerYear: number): Conditions
  /** The values that put the model back in its long-run state. */
  longRun(): Conditions
}

/** Multipliers of today's volatility and of the long-run volatility. 1 leaves a level unchanged. */
export interface VolatilityScales {
  today: number
  longRun: number
}

/**
 * Everything that the program knows about one real-world model of an asset's price, except how to fit it, which needs
 * the simulator and so is in fitting/. The window imports these definitions, so they may use `Workspace` as a type only.
 */
export interface ModelDefinition<M, Choice extends string = string> {
  /** The name of the kind, as the window shows it. */
  name: string
  /** The forms that can be fitted, by the value that `--model` takes. */
  variants: Record<Choice, Variant>
  /** Says which variant a model is. Omit it if there is only one. */
  variantOf?(model: M): NoInfer<Choice>
  /** The parameters that the window and the reports show, in order. `model` is absent while one is being entered. */
  parameters(model?: M): Parameter[]
  /**
   * How the price moves over one step. `peers` lists every asset of the market that has this kind of model, this one
   * included; only a model whose assets share a draw needs it.
   */
  dynamics(model: M, context: ModelContext, peers: readonly { model: M; context: ModelContext }[]): Dynamics
  /** Omit it if the past returns say nothing about the future ones. */
  conditioning?: Conditioning<M>
  /**
   * The variance per step of each simple return, given the returns before it, followed by that of the next step. It
   * must match `Dynamics.variance`. Omit it if a trader cannot observe the variance: hedges then use realized volatility.
   */
  observedVariances?(model: M, returns: readonly number[], stepsPerYear: number): Float64Array
  /** Whether every path has the same volatility, so that a hedge need not depend on it. */
  hasConstantVolatility(model: M): boolean
  /** The model under a volatility stress. */
  scaleVolatility(model: M, scales: VolatilityScales): M
  /**
   * The kurtosis of one step's return, and the autocorrelation of squared returns from lag 1 to `lags`, where they
   * have closed forms. Otherwise the fit's diagnostics estimate them by simulation.
   */
  exactMoments?(model: M, lags: number): { kurtosis: number; clustering: number[] } | undefined
  /** What a user should know before relying on any result under this model. */
  warnings?(model: M, assetName: string): Warning[]
}

/**
 * Defines a model; list the result in index.ts. The schema needs a `kind` and the fields of `driftAndVol`. A model whose
 * schema has `stepsPerYear` is valid on those steps only, and can be fitted but not entered from scratch in the window.
 */
export const defineModel = <Schema extends ModelSchema, const Variants extends Record<string, Variant>>(
  definition: { schema: Schema; variants: Variants } & ModelDefinition<z.output<Schema>, keyof Variants & string>,
): { schema: Schema; variants: Variants } & Omit<ModelDefinition<z.output<Schema>>, 'variants'> => definition
