import { z } from 'zod'
import { decimal } from './decimal.ts'
import { parseInput } from './input.ts'
import { marketSchema } from './market/market.ts'
import { hasKnownVariance } from './models/index.ts'
import { products, productSchema } from './products/index.ts'
import { isPerAsset } from './products/terms.ts'

export const MAX_ASSETS = 10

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
  /** Prices to judge: the seller gets the bid, and the buyer pays the ask. */
  quote: z.strictObject({ bid: price.optional(), ask: price.optional() }).optional(),
}

/** What is wrong with the parts taken together, as [field, message]. */
function* conflicts({
  market,
  product,
  settings,
}: z.output<z.ZodObject<typeof jobShape>>): Generator<[string, string]> {
  const { assets, stepsPerYear } = market
  const { label, underlyings, terms, follow, check } = products[product.kind]
  // A second asset may serve a plain one-asset option as a hedge.
  const most = underlyings === 'several' ? MAX_ASSETS : underlyings === 'one' && follow ? 1 : 2
  const fewest = underlyings === 'two' ? 2 : 1
  if (assets.length > most) yield ['market.assets', `${label} takes at most ${most} of them`]
  if (assets.length < fewest) yield ['market.assets', `${label} needs ${fewest} of them`]
  for (const { key } of terms.filter(isPerAsset)) {
    const given = (product as Record<string, unknown>)[key] as number[]
    if (given.length !== assets.length) yield [`product.${key}`, `needs one for each of the ${assets.length} assets`]
  }
  const fault = check?.(
    product,
    assets.map(({ spot }) => spot),
  )
  if (fault) yield [`product.${fault.field}`, fault.message]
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

export const jobSchema = z.strictObject(jobShape).check(({ value, issues }) => {
  if (issues.length > 0) return
  for (const [field, message] of conflicts(value))
    issues.push({ code: 'custom', input: null, path: field.split('.'), message })
})

export type Job = z.output<typeof jobSchema>
export type JobInput = z.input<typeof jobSchema>
export type Settings = Job['settings']

export const parseJob = (input: unknown): Job => parseInput(jobSchema, input)

export const tenorYears = ({ market, product }: Job): number => product.tenorSteps / market.stepsPerYear

/** Told the share of the work done, from 0 to 1. */
export type Progress = (done: number) => void

/** The part of a longer task's progress that lies between `from` and `to`. */
export const portion =
  (progress: Progress | undefined, from: number, to: number): Progress =>
  (done) =>
    progress?.(from + (to - from) * done)
