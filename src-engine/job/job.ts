import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'
import { parseInput } from '../base/input.ts'
import { marketSchema, spotSchema, type Market } from '../market/market.ts'
import { hasKnownVariance } from '../models/index.ts'
import { products, productSchema } from '../products/index.ts'
import { applyFixings } from '../products/lifecycle.ts'
import { isPerAsset, MAX_TENOR_STEPS } from '../products/terms.ts'

export const MAX_ASSETS = 10

/** Paths × steps × assets. This much takes about a quarter of an hour on two cores. */
export const MAX_JOB_SIZE = 5e10

const pathCount = z.int().min(1000).max(10_000_000)

/** How to hedge, as opposed to how to simulate. A book keeps these with each trade. */
export const hedgingShape = {
  basis: z.enum(['linear', 'hermite']).optional(),
  /** `full` adds the product's own variables and volatility to the spots. */
  state: z.enum(['spot', 'full']).optional(),
  /** Which volatility to condition on: the model's own, or that realized over the last `trailingSteps`. */
  volatility: z.enum(['model', 'trailing']).optional(),
  trailingSteps: z.int().min(2).max(63).optional(),
  objective: z.enum(['variance', 'expected-shortfall']).optional(),
  /** False ignores the assets' `tradingCost` and the `fixedCost`. */
  transactionCosts: z.boolean().optional(),
  /** Paid at each rebalancing, for one unit of the contract. */
  fixedCost: z.number().min(0).max(1e12).optional(),
  /** The Sortino ratio that each interval's mean slip is to earn. */
  localSortino: z.number().min(0).max(10).optional(),
  /** Takes the place of the rate that a long basket of the assets earns. */
  hurdleRate: decimal(0, 2).optional(),
}

export const settingsSchema = z.strictObject({
  paths: pathCount.default(200_000),
  seed: z.int().min(0).max(0xffffffff).default(1),
  hedgeEverySteps: z.int().min(1).default(1),
  /** The chance of surviving one year. */
  confidence: decimal(0.5, 0.999999).default(0.999),
  /** Expected shortfall is the mean loss beyond this quantile. */
  shortfallLevel: decimal(0.5, 0.99).default(0.95),
  /** On each axis of the state, volatility and flags apart. */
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
  /** For a path-dependent contract that began before today: each asset's fixings, from its start to the latest. */
  history: z.array(z.array(spotSchema).min(1).max(MAX_TENOR_STEPS)).optional(),
  /** Prices to judge: the seller gets the bid, and the buyer pays the ask. */
  quote: z.strictObject({ bid: price.optional(), ask: price.optional() }).optional(),
}

export type Job = z.output<z.ZodObject<typeof jobShape>>

export const elapsedSteps = ({ history }: Job): number => (history ? history[0].length - 1 : 0)

/** A job's product counts the steps that are left. This one counts from its start, as its other terms do. */
export const wholeProduct = (job: Job): Job['product'] => ({
  ...job.product,
  tenorSteps: elapsedSteps(job) + job.product.tenorSteps,
})

export const startingSpots = ({ market, history }: Job): number[] =>
  market.assets.map(({ spot }, m) => history?.[m][0] ?? spot)

/** What is wrong with the parts taken together, as [field, message]. */
function* conflicts(job: Job): Generator<[string, string]> {
  const { market, product, settings, history } = job
  const { assets, stepsPerYear } = market
  const { label, underlyings, terms, follow, check } = products[product.kind]
  // A second asset may serve a plain one-asset option as a hedge.
  const maxAssets = underlyings === 'several' ? MAX_ASSETS : underlyings === 'one' && follow ? 1 : 2
  const minAssets = underlyings === 'two' ? 2 : 1
  if (assets.length > maxAssets) yield ['market.assets', `${label} takes at most ${maxAssets} of them`]
  if (assets.length < minAssets) yield ['market.assets', `${label} needs ${minAssets} of them`]
  for (const { key } of terms.filter(isPerAsset)) {
    const given = (product as Record<string, unknown>)[key] as number[]
    if (given.length !== assets.length) yield [`product.${key}`, `needs one for each of the ${assets.length} assets`]
  }
  if (history && (history.length !== assets.length || history.some(({ length }) => length !== history[0].length))) {
    return yield ['history', 'needs a list of fixings for each asset, all of one length']
  }
  const fault = check?.(wholeProduct(job), startingSpots(job))
  if (fault) yield [`product.${fault.field}`, fault.message]
  const endedAt = history ? applyFixings(wholeProduct(job), history, stepsPerYear).endedAt : null
  if (endedAt !== null) yield ['history', `ends the contract on step ${endedAt}, so there is nothing left to price`]
  const size = Math.max(settings.paths, settings.validationPaths ?? 0) * product.tenorSteps * assets.length
  if (size > MAX_JOB_SIZE) {
    yield [
      'settings.paths',
      `paths × steps × assets is ${size.toPrecision(2)}, and must be at most ${MAX_JOB_SIZE.toPrecision(1)}`,
    ]
  }
  if (product.tenorSteps > 30 * stepsPerYear) yield ['product.tenorSteps', 'must be at most 30 years']
  if (settings.confidence ** (product.tenorSteps / stepsPerYear) <= 0.5) {
    yield ['settings.confidence', 'is per year, and leaves under an even chance of surviving to expiry']
  }
  if (settings.state === 'spot' && settings.volatility)
    yield ['settings.volatility', 'cannot be conditioned on when the state is the spot alone']
  const hidden = assets.find(({ model }) => !hasKnownVariance(model))
  if (settings.volatility === 'model' && hidden) {
    yield [
      'settings.volatility',
      `the ${hidden.model.kind} model of ${hidden.name} has no variance that a trader could see; use trailing`,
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

/** For the many jobs of a book, whose markets are checked once. */
export const parseJobOn = (market: Market, rest: Omit<JobInput, 'market'>): Job =>
  parseInput(onKnownMarket, { market, ...rest })

export type JobInput = z.input<typeof jobSchema>
export type Settings = Job['settings']

export const parseJob = (input: unknown): Job => parseInput(jobSchema, input)

/** Of a job's shape and ranges. What its parts must be to one another is checked only by `parseJob`. */
export const jobJsonSchema = (): object => ({ ...z.toJSONSchema(jobSchema, { io: 'input' }), title: 'Hurdle job' })

export const tenorYears = ({ market, product }: Job): number => product.tenorSteps / market.stepsPerYear
