import { z } from 'zod'
import { parseInput } from '../base/input.ts'
import { spotSchema } from '../market/market.ts'
import { volatility } from '../models/parameters.ts'
import { decimal } from '../numerics/decimal.ts'
import { amount, level, right } from '../products/terms.ts'

export const BARRIER_METHODS = ['carr', 'derman-ergener-kani', 'optimised'] as const
export const DEFAULT_PERIODS = { 'derman-ergener-kani': 12, optimised: 4 }

const years = z.number().positive({ error: 'must be above 0: an option that has expired needs no hedge' }).max(30)
const direction = z.enum(['down', 'up'])

/** The window in which the barrier is monitored, in years from today. By default it is the option's whole life. */
const monitoring = {
  years,
  watchFromYears: z.number().min(0).optional(),
  watchToYears: z.number().positive().optional(),
}
/** A knock-out pays its rebate at the touch; a knock-in at expiry, if there was none. */
const knocked = { ...monitoring, right, strike: level, effect: z.enum(['out', 'in']), rebate: amount.default(0) }
/** `record` is the best close so far, and the spot if left out. */
const recorded = { years, right, record: level.optional() }
/** With a `right`, only the part of the payoff on that side of the strike. */
const curved = { years, strike: level, notional: level.default(1), right: right.optional() }

const kind = <Kind extends string, Shape extends z.ZodRawShape>(name: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(name), ...shape })

const optionSchema = z.discriminatedUnion('kind', [
  kind('barrier', { ...knocked, barrier: level, direction }),
  kind('double-barrier', { ...knocked, lowerBarrier: level, upperBarrier: level }),
  kind('one-touch', {
    ...monitoring,
    barrier: level,
    direction,
    payout: level.default(1),
    paidAt: z.enum(['expiry', 'touch']).default('expiry'),
  }),
  kind('ladder', { ...recorded, strike: level, step: level }),
  kind('lookback', { ...recorded, strike: level.optional() }),
  kind('variance-swap', { years, strike: decimal(-5, 5), notional: level.default(1) }),
  kind('log-contract', curved),
  kind('power', { ...curved, power: z.number().min(-5).max(5) }),
  kind('quanto', curved),
])

/** An option that names no kind is a barrier. */
const withKind = (option: unknown) =>
  typeof option === 'object' && option && !Array.isArray(option)
    ? { kind: 'lowerBarrier' in option ? 'double-barrier' : 'barrier', ...option }
    : option

export const surfaceShape = {
  spot: spotSchema,
  rate: decimal(-0.2, 1),
  /** The forward is spot·exp(drift·years). */
  drift: decimal(-1, 1),
  atmVol: volatility,
  skew: z.number().min(-5).max(5),
  smile: z.number().min(-20).max(50),
}

/** The choice of hedge, and of the scenarios that test it. */
export const staticChoicesShape = {
  method: z.enum([...BARRIER_METHODS, 'strip']).optional(),
  /** How many evenly spaced expiries a barrier's hedge may use. */
  periods: z.int().min(1).max(250).optional(),
  /** The number of a strip's strikes or a lookback's rungs, and how far out they reach, in standard deviations. */
  strikes: z.int().min(3).max(501).default(41),
  deviations: z.number().min(1).max(8).default(4),
  /**
   * How far the volatility, skew and drift may be from today's, either way, when the barrier is touched. `atmVol` is a
   * share of today's volatility; the others are absolute.
   */
  uncertainty: z
    .strictObject({
      atmVol: decimal(0, 0.9).default(0.5),
      skew: z.number().min(0).max(2).default(0.1),
      drift: decimal(0, 0.5).default(0.02),
    })
    .prefault({}),
  /**
   * One touch to report leg by leg. By default it is half way through the monitoring window, on the nearer barrier, in
   * today's market.
   */
  unwind: z
    .strictObject({ ...surfaceShape, yearsLeft: z.number().min(0) })
    .partial()
    .prefault({}),
}

export const staticJobSchema = z.strictObject({
  option: z.preprocess(withKind, optionSchema),
  market: z.strictObject({
    ...surfaceShape,
    rate: surfaceShape.rate.default(0),
    drift: surfaceShape.drift.default(0),
    skew: surfaceShape.skew.default(0),
    smile: surfaceShape.smile.default(0),
  }),
  ...staticChoicesShape,
  /** The expiries on offer, in years, in place of `periods`. */
  expiries: z.array(z.number().positive()).max(250).optional(),
  simulation: z
    .strictObject({
      paths: z.int().min(1000).max(1_000_000).default(20_000),
      seed: z.int().min(0).max(0xffffffff).default(1),
      jumpsPerYear: z.number().min(0).max(50).default(0),
      jumpSize: decimal(-0.9, 1).default(-0.1),
    })
    .prefault({}),
})

export type StaticJob = z.output<typeof staticJobSchema>
export type StaticOption = StaticJob['option']
export type OptionOf<Kind extends StaticOption['kind']> = Extract<StaticOption, { kind: Kind }>
export type StaticMethod = NonNullable<StaticJob['method']>
export type Uncertainty = StaticJob['uncertainty']

export const parseStaticJob = (input: unknown): StaticJob => parseInput(staticJobSchema, input)

/** The methods that can hedge each kind of option, with the default first. */
export const METHODS: Record<StaticOption['kind'], readonly StaticMethod[]> = {
  barrier: BARRIER_METHODS,
  'double-barrier': ['derman-ergener-kani', 'optimised'],
  'one-touch': BARRIER_METHODS,
  ladder: ['carr'],
  lookback: ['carr'],
  'variance-swap': ['strip'],
  'log-contract': ['strip'],
  power: ['strip'],
  quanto: ['strip'],
}
