import { z } from 'zod'
import { decimal } from './decimal.ts'
import { parseInput } from './input.ts'
import { marketSchema } from './market/market.ts'
import { products, productSchema } from './products/index.ts'

export const MAX_ASSETS = 2

const pathCount = z.int().min(1000).max(10_000_000)

export const settingsSchema = z.strictObject({
  paths: pathCount.default(200_000),
  seed: z.int().min(0).max(0xffffffff).default(1),
  hedgeEverySteps: z.int().min(1).default(1),
  /** The chance of surviving one year. */
  confidence: decimal(0.5, 0.999999).default(0.999),
  basis: z.enum(['linear']).optional(),
  /** On each axis of the state. */
  nodes: z.int().min(2).max(64).optional(),
  nodePlacement: z.enum(['tails', 'equal-probability']).default('tails'),
  state: z.enum(['spot']).optional(),
  validationPaths: pathCount.optional(),
  threads: z.int().min(1).max(64).optional(),
})

export const jobSchema = z
  .strictObject({ market: marketSchema, product: productSchema, settings: settingsSchema.prefault({}) })
  .check(({ value: { market, product, settings }, issues }) => {
    if (issues.length > 0) return
    const refuse = (path: string[], message: string) => issues.push({ code: 'custom', input: null, path, message })
    const count = market.assets.length
    if (count > MAX_ASSETS) refuse(['market', 'assets'], `a job takes at most ${MAX_ASSETS} assets`)
    for (const { key, input } of products[product.kind].terms) {
      const given = (product as Record<string, unknown>)[key] as number[]
      if (input === 'levels' && given.length !== count)
        refuse(['product', key], `needs one for each of the ${count} assets`)
    }
    if (product.tenorSteps > 30 * market.stepsPerYear) refuse(['product', 'tenorSteps'], 'must be at most 30 years')
    if (settings.confidence ** (product.tenorSteps / market.stepsPerYear) <= 0.5) {
      refuse(['settings', 'confidence'], 'is per year, and leaves under an even chance of surviving to expiry')
    }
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
