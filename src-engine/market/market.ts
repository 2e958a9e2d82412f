import { z } from 'zod'
import { modelSchema } from '../models/index.ts'
import { isPositiveDefinite } from '../numerics/correlation-matrix.ts'
import { curveSchema } from './curve.ts'
import { decimal } from '../decimal.ts'

export const TRADING_DAYS_PER_YEAR = 252

export const spotSchema = z.number().min(1e-9, { error: 'must be above 0' }).max(1e12)

export const assetSchema = z.strictObject({
  name: z.string().min(1),
  spot: spotSchema,
  dividendYield: decimal(-0.5, 0.5).default(0),
  fundingSpread: decimal(-0.5, 0.5).default(0),
  model: modelSchema,
})

function correlationFault(matrix: number[][], size: number): string | undefined {
  if (matrix.length !== size || matrix.some((row) => row.length !== size)) {
    return `must be ${size} by ${size}, a row and a column for each asset`
  }
  if (matrix.some((row, i) => row[i] !== 1)) return 'must have 1 on its diagonal'
  if (matrix.some((row, i) => row.some((x, j) => x !== matrix[j][i]))) return 'must be symmetric'
  if (!isPositiveDefinite(matrix)) return 'must be positive definite; for two assets, strictly between −1 and 1'
  return undefined
}

export const marketSchema = z
  .strictObject({
    stepsPerYear: z.int().min(1).max(10_000).default(TRADING_DAYS_PER_YEAR),
    assets: z.array(assetSchema).min(1),
    /** Of the noise, not of the returns. Left out, the assets are independent. */
    correlation: z.array(z.array(z.number().min(-1).max(1))).optional(),
    curve: curveSchema,
  })
  .check(({ value: { assets, correlation }, issues }) => {
    const message = issues.length === 0 && correlation && correlationFault(correlation, assets.length)
    if (message) issues.push({ code: 'custom', input: correlation, path: ['correlation'], message })
  })

export type Asset = z.output<typeof assetSchema>
export type Market = z.output<typeof marketSchema>
