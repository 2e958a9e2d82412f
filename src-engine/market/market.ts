import { z } from 'zod'
import { isResampled, MIN_RESIDUALS, resampledModels, sharedResiduals } from '../models/filtered-historical.ts'
import { modelSchema } from '../models/index.ts'
import { sum } from '../numerics/arrays.ts'
import { isPositiveDefinite } from '../numerics/correlation-matrix.ts'
import { decimal } from '../numerics/decimal.ts'
import { curveSchema } from './curve.ts'

export const TRADING_DAYS_PER_YEAR = 252

export const spotSchema = z.number().min(1e-9, { error: 'must be above 0' }).max(1e12)

export const assetSchema = z.strictObject({
  name: z.string().min(1),
  spot: spotSchema,
  dividendYield: decimal(-0.5, 0.5).default(0),
  fundingSpread: decimal(-0.5, 0.5).default(0),
  /** Each dividend as [step, amount per unit]. The price drops by the amount on that step. */
  cashDividends: z
    .array(z.tuple([z.int().min(1), z.number().min(0)]))
    .max(10_000)
    .optional(),
  /** The cost of trading one unit of the asset, as a fraction of today's spot. */
  tradingCost: decimal(0, 0.1).optional(),
  model: modelSchema,
  /** The name of the currency that its price is in, from the market's `currencies`. By default it is home money. */
  currency: z.string().min(1).optional(),
  /** Marks a futures price. A position in it needs no financing, so its forward is the price itself. */
  future: z.boolean().optional(),
  /** For an option on a currency: the interest that a deposit of it earns. */
  depositCurve: curveSchema.optional(),
})

export const currencySchema = z.strictObject({
  name: z.string().min(1),
  /** Home money for one unit. */
  spot: spotSchema,
  curve: curveSchema,
  model: modelSchema,
})

function correlationFault(matrix: number[][], size: number, assets: number): string | undefined {
  if (matrix.length !== size || matrix.some((row) => row.length !== size)) {
    return `must be ${size} by ${size}, a row and a column for each asset${size > assets ? ', and then for each currency' : ''}`
  }
  if (matrix.some((row, i) => row[i] !== 1)) return 'must have 1 on its diagonal'
  if (matrix.some((row, i) => row.some((x, j) => x !== matrix[j][i]))) return 'must be symmetric'
  if (!isPositiveDefinite(matrix)) return 'must be positive definite; for two assets, strictly between −1 and 1'
  return undefined
}

/**
 * Assets under filtered historical simulation take their dependence from shared historical dates. Returns a message if
 * they share too few dates, or if the correlation matrix would contradict that dependence.
 */
export function resamplingFault({
  assets,
  correlation,
}: {
  assets: Asset[]
  correlation?: number[][]
}): string | undefined {
  const resampled = assets.map(({ model }) => isResampled(model))
  const models = resampledModels(assets)
  const shared = models.length > 0 ? sharedResiduals(models)[0].length : Infinity
  if (shared < MIN_RESIDUALS)
    return `filtered historical simulation needs ${MIN_RESIDUALS} dates that all its assets share, and has ${shared}`
  if (
    models.length > 1 &&
    correlation?.some((row, m) => row.some((x, n) => x !== 0 && resampled[m] !== resampled[n]))
  ) {
    return 'several assets under filtered historical simulation cannot also be correlated with an asset under another model'
  }
  return undefined
}

export const marketSchema = z
  .strictObject({
    stepsPerYear: z.int().min(1).max(10_000).default(TRADING_DAYS_PER_YEAR),
    assets: z.array(assetSchema).min(1),
    currencies: z.array(currencySchema).max(20).optional(),
    /**
     * The correlation matrix of the models' innovations, not of the returns, for the assets and then the currencies. If it is omitted, the assets are
     * independent.
     */
    correlation: z.array(z.array(z.number().min(-1).max(1))).optional(),
    curve: curveSchema,
  })
  .check(({ value: { assets, currencies = [], correlation, stepsPerYear }, issues }) => {
    if (issues.length > 0) return
    const refuse = (path: PropertyKey[], message?: string | false) =>
      message && issues.push({ code: 'custom', input: null, path, message })
    const factors = [...assets, ...currencies.map((one): Asset => ({ ...one, dividendYield: 0, fundingSpread: 0 }))]
    refuse(['correlation'], correlation && correlationFault(correlation, factors.length, assets.length))
    refuse(['assets'], issues.length === 0 && resamplingFault({ assets: factors, correlation }))
    const names = currencies.map(({ name }) => name)
    names.forEach((name, k) => refuse(['currencies', k, 'name'], names.indexOf(name) < k && 'is listed twice'))
    factors.forEach(({ model, spot, cashDividends = [], currency, future, depositCurve, dividendYield }, m) => {
      const path = m < assets.length ? ['assets', m] : ['currencies', m - assets.length]
      const otherSteps = 'stepsPerYear' in model && model.stepsPerYear !== stepsPerYear
      refuse(
        [...path, 'model', 'stepsPerYear'],
        otherSteps && `differs from the market's ${stepsPerYear}; fit the model on those steps`,
      )
      refuse(
        [...path, 'cashDividends'],
        sum(cashDividends.map(([, amount]) => amount)) >= spot && 'must add up to less than the spot',
      )
      refuse(
        [...path, 'currency'],
        currency !== undefined &&
          !names.includes(currency) &&
          `${currency} is not in market.currencies, which must give its exchange rate, curve and model`,
      )
      refuse(
        [...path, 'future'],
        future &&
          Boolean(depositCurve || dividendYield || cashDividends.length) &&
          'a future earns no dividends or interest',
      )
    })
  })

export type Currency = z.output<typeof currencySchema>
export type Asset = z.output<typeof assetSchema>
export type Market = z.output<typeof marketSchema>
