import { z } from 'zod'
import { factorsOf } from '../market/factors.ts'
import { decimal } from '../numerics/decimal.ts'
import { parseInput } from '../base/input.ts'
import { marketSchema, type Market } from '../market/market.ts'
import { hasKnownVariance } from '../models/index.ts'
import { products, productSchema } from '../products/index.ts'
import { applyFixings } from '../products/lifecycle.ts'
import { isPerAsset, MAX_TENOR_STEPS } from '../products/terms.ts'
import { contractLevels, settlementConflicts } from './settlement.ts'

export const MAX_ASSETS = 10

/** The limit on paths × steps × assets. A job of this size takes about a quarter of an hour on two cores. */
export const MAX_JOB_SIZE = 5e10

const pathCount = z.int().min(1000).max(10_000_000)

/** The settings that choose the hedge, as opposed to the simulation. A book stores these with each trade. */
export const hedgingShape = {
  basis: z.enum(['linear', 'hermite']).optional(),
  /**
   * What the hedge depends on: `spot` is the spots only, and `full` adds the product's state variables and volatility.
   */
  state: z.enum(['spot', 'full']).optional(),
  /** Which volatility to condition on: the model's own, or that realized over the last `trailingSteps`. */
  volatility: z.enum(['model', 'trailing']).optional(),
  trailingSteps: z.int().min(2).max(63).optional(),
  objective: z.enum(['variance', 'expected-shortfall']).optional(),
  /** False ignores the assets' `tradingCost` and the `fixedCost`. */
  transactionCosts: z.boolean().optional(),
  /** A cost paid at each rebalancing, in currency per unit of the contract. */
  fixedCost: z.number().min(0).max(1e12).optional(),
  /** The target Sortino ratio. A premium is added in each hedge interval so that its expected P&L earns this ratio. */
  localSortino: z.number().min(0).max(10).optional(),
  /** A continuous annual hurdle rate. By default it is the return on capital of a long position in the assets. */
  hurdleRate: decimal(0, 2).optional(),
}

export const settingsSchema = z.strictObject({
  paths: pathCount.default(200_000),
  seed: z.int().min(0).max(0xffffffff).default(1),
  hedgeEverySteps: z.int().min(1).default(1),
  /** The probability that the risk capital covers the loss, over a horizon of one year. */
  confidence: decimal(0.5, 0.999999).default(0.999),
  /** Expected shortfall is the mean loss beyond this quantile. */
  shortfallLevel: decimal(0.5, 0.99).default(0.95),
  /** The number of basis nodes on each axis of the state, other than the volatility and flag axes. */
  nodes: z.int().min(2).max(64).optional(),
  nodePlacement: z.enum(['tails', 'equal-probability']).default('tails'),
  ...hedgingShape,
  validationPaths: pathCount.optional(),
  threads: z.int().min(1).max(64).optional(),
})

const price = z.number().min(-1e12).max(1e12)

const jobShape = {
  market: marketSchema,
  product: productSchema,
  settings: settingsSchema.prefault({}),
  /** For a path-dependent contract that began before today: each asset's fixings, from its start to the latest. A fixing may be at or below 0. */
  history: z.array(z.array(price).min(1).max(MAX_TENOR_STEPS)).optional(),
  /** Market prices to compare with the hedging cost: the seller receives the bid, and the buyer pays the ask. */
  quote: z.strictObject({ bid: price.optional(), ask: price.optional() }).optional(),
}

export type Job = z.output<z.ZodObject<typeof jobShape>>

export const elapsedSteps = ({ history }: Job): number => (history ? history[0].length - 1 : 0)

/**
 * The product with `tenorSteps` counted from the contract's start, like its other terms. A job holds the steps left.
 */
export const wholeProduct = (job: Job): Job['product'] => ({
  ...job.product,
  tenorSteps: elapsedSteps(job) + job.product.tenorSteps,
})

export const startingSpots = (job: Job): number[] => contractLevels(job).map((level, m) => job.history?.[m][0] ?? level)

/** Yields [field, message] for each inconsistency between the job's market, product, settings and history. */
function* conflicts(job: Job): Generator<[string, string]> {
  const { market, product, settings, history } = job
  const { assets, stepsPerYear } = market
  const { label, underlyings, terms, follow, check } = products[product.kind]
  // A second asset may serve a plain one-asset option as a hedge.
  const maxAssets = underlyings === 'several' ? MAX_ASSETS : underlyings === 'one' && follow ? 1 : 2
  const minAssets = underlyings === 'two' ? 2 : 1
  if (assets.length > maxAssets)
    yield ['market.assets', `${label} takes at most ${maxAssets} ${maxAssets === 1 ? 'asset' : 'assets'}`]
  if (assets.length < minAssets) yield ['market.assets', `${label} needs ${minAssets} assets`]
  for (const { key } of terms.filter(isPerAsset)) {
    const given = (product as Record<string, unknown>)[key] as number[]
    if (given.length !== assets.length) yield [`product.${key}`, `needs one for each of the ${assets.length} assets`]
  }
  if (history && (history.length !== assets.length || history.some(({ length }) => length !== history[0].length))) {
    return yield ['history', 'needs a list of fixings for each asset, all of one length']
  }
  const unsettled = [...settlementConflicts(job)]
  if (unsettled.length > 0) return yield* unsettled
  const fault = check?.(wholeProduct(job), startingSpots(job))
  if (fault) yield [`product.${fault.field}`, fault.message]
  const { endedAt = null, memory = [] } = history ? applyFixings(wholeProduct(job), history, stepsPerYear) : {}
  if (memory.some(Number.isNaN) || (history?.flat().some((fixing) => fixing <= 0) && !memory.every(Number.isFinite)))
    yield ['history', `has a fixing at or below 0, on which the payoff of this ${label.toLowerCase()} is not defined`]
  if (endedAt !== null) yield ['history', `ends the contract on step ${endedAt}, so there is nothing left to price`]
  const size = Math.max(settings.paths, settings.validationPaths ?? 0) * product.tenorSteps * factorsOf(market).length
  if (size > MAX_JOB_SIZE) {
    yield [
      'settings.paths',
      `paths × steps × assets is ${size.toPrecision(2)}, and must be at most ${MAX_JOB_SIZE.toPrecision(1)}`,
    ]
  }
  if (product.tenorSteps > 30 * stepsPerYear) yield ['product.tenorSteps', 'must be at most 30 years']
  if (settings.confidence ** (product.tenorSteps / stepsPerYear) <= 0.5) {
    yield ['settings.confidence', 'is per year, and compounds to 50% or less over the tenor']
  }
  if (settings.state === 'spot' && settings.volatility)
    yield ['settings.volatility', 'cannot be set when settings.state is "spot"']
  const hidden = assets.find(({ model }) => !hasKnownVariance(model))
  if (settings.volatility === 'model' && hidden) {
    yield [
      'settings.volatility',
      `the ${hidden.model.kind} model of ${hidden.name} has no observable variance; use "trailing"`,
    ]
  }
}

function checkConflicts({ value, issues }: z.core.ParsePayload<Job>): void {
  if (issues.length > 0) return
  for (const [field, message] of conflicts(value))
    issues.push({ code: 'custom', input: null, path: field.split('.'), message })
}

export const jobSchema = z.strictObject(jobShape).check(checkConflicts)

const onKnownMarket = z.strictObject({ ...jobShape, market: z.custom<Market>() }).check(checkConflicts)

/** Parses a job whose market is already validated, so that a book does not check its market again for every trade. */
export const parseJobOn = (market: Market, rest: Omit<JobInput, 'market'>): Job =>
  parseInput(onKnownMarket, { market, ...rest })

export type JobInput = z.input<typeof jobSchema>
export type Settings = Job['settings']

/**
 * Validates a job, and fills in its defaults.
 *
 * @param input A job as plain data, with `market` and `product`, and optionally `settings`, `history` and `quote`.
 * @returns The complete job, which `fitPolicy`, `hedgeProfile` and `sweep` take.
 * @throws {InputError} If a field is invalid or unknown, or conflicts with another.
 * @example
 * const job = parseJob({
 *   market: {
 *     assets: [{ name: 'SPX', spot: 100, model: { kind: 'garch', mu: 0.09, vol: 0.16, alpha: 0.11, beta: 0.87 } }],
 *     curve: { rate: 0.04 },
 *   },
 *   product: { kind: 'european', right: 'put', strike: 100, tenorSteps: 21 },
 * })
 * job.settings.paths // 200000
 */
export const parseJob = (input: unknown): Job => parseInput(jobSchema, input)

/**
 * Returns the JSON Schema of a job, for editors and validators. It takes no arguments.
 * The schema covers each field's type and range. Only `parseJob` checks that the fields are consistent with each other.
 *
 * @example
 * writeFileSync('job.schema.json', JSON.stringify(jobJsonSchema(), null, 2))
 */
export const jobJsonSchema = (): object => ({ ...z.toJSONSchema(jobSchema, { io: 'input' }), title: 'Hurdle job' })

export const tenorYears = ({ market, product }: Job): number => product.tenorSteps / market.stepsPerYear
