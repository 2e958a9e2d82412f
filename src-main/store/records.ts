// The shape of each JSON column. A field that an earlier release did not write is optional here, or has a default.
import { z } from 'zod'
import { jobSchema } from '../../src-engine/job/job.ts'
import { assetSchema, marketSchema } from '../../src-engine/market/market.ts'
import { FIT_METHODS } from '../../src-engine/models/definition.ts'
import type { Model } from '../../src-engine/models/index.ts'
import type { OutOfSampleResult } from '../../src-engine/valuation/result.ts'
import { isoDate } from '../domain/dates.ts'
import type { RunRisk } from '../domain/run.ts'
import { bookSettingsSchema } from '../domain/settings.ts'
import { id, tradeSchema } from '../domain/trade.ts'
import type { TradeValuation, ValuationSummary } from '../domain/valuation.ts'

/** JSON stores a figure that is not finite as null. The window shows it as a dash. */
const figure = z.number().nullable() as unknown as z.ZodNumber
const figures = z.array(figure)
const figuresNamed = <Key extends string>(...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, figure])) as Record<Key, z.ZodNumber>
const forEachSide = <Part extends z.ZodType>(part: Part) => z.object({ seller: part, buyer: part })

const warnings = z.array(z.object({ code: z.string(), message: z.string() }))

export const storedTrade = z.object({ ...tradeSchema.shape, id })
export const storedFit = z.object({
  from: isoDate,
  to: isoDate,
  method: z.enum(FIT_METHODS),
  outdatedBy: z.array(isoDate).optional(),
  warnings,
})
export const storedMeasurement = z.object({
  ...figuresNamed('returns', 'sharedSteps'),
  daily: figure.optional(),
  multiDay: figure.optional(),
  asynchronous: z.boolean().optional(),
})

/** `Packer` checks each model as it unpacks it. */
const market = z.object({
  ...marketSchema.shape,
  assets: z.array(z.object({ ...assetSchema.shape, model: z.custom<Model>() })),
})
const job = z.object({ ...jobSchema.shape, market })

const residual = figuresNamed('pnlStdDev', 'sellerRiskCapital', 'buyerRiskCapital')
const bounds = figuresNamed('sellerBound', 'buyerBound')
const range = { ...residual, ...bounds, ...figuresNamed('averageHedgingCost', 'buyerHedgingCost', 'hurdleRate') }
const priceMetrics = { ...range, hedgeRatios: figures, sellerBoundLocal: figure }
const comparison = z.object({ ...residual, averageHedgingCost: figure, standardErrors: z.object(residual).optional() })
const simplerHedge = z.object({
  hedge: z.enum(['noHedge', 'deltaHedge']),
  ...figuresNamed('riskCapital', 'standardError', 'optimalCapital'),
})
const riskDetails = z.object({
  deviations: forEachSide(z.object(figuresNamed('standard', 'downside', 'upside'))),
  expectedShortfall: forEachSide(figure),
  comparisons: z.object({ deltaHedge: comparison.nullable(), noHedge: comparison }),
  simplerHedges: forEachSide(simplerHedge).partial().optional(),
  warnings,
})
const outOfSample = { ...residual, ...bounds, pnlMean: figure }

export const storedTradeValuation = z.object({
  job,
  valuationDate: isoDate,
  assetUnits: figures,
  warnings,
  result: riskDetails.extend({
    ...priceMetrics,
    buyerHedgeRatios: figures,
    standardErrors: z.object(priceMetrics),
    // Release 0.1.0 measured no details out of sample. `withOutOfSampleRisk` allows for that.
    outOfSample: (
      riskDetails
        .partial()
        .extend({ ...outOfSample, standardErrors: z.object(outOfSample) }) as z.ZodType as z.ZodType<OutOfSampleResult>
    ).optional(),
  }),
}) satisfies z.ZodType<TradeValuation>

export const storedSummary = z.object({
  valuationDate: isoDate,
  years: figure,
  figures: riskDetails
    .pick({ deviations: true, simplerHedges: true })
    .extend({ ...range, standardErrors: z.object(range).optional() }),
  holdings: forEachSide(figures),
  holdingErrors: figures,
  warnings,
}) satisfies z.ZodType<ValuationSummary>

export const storedRunInputs = z.object({
  settings: z.object({ ...bookSettingsSchema.shape, curveDate: isoDate.nullable() }),
  assets: z.array(z.object({ id, name: z.string(), spot: figure.nullable(), ...figuresNamed('held', 'hedgePnl') })),
  markets: z.array(market),
  assetIds: z.array(z.array(id)),
  sampling: z
    .array(z.object({ lastStep: z.int(), horizon: z.int().optional(), assetShares: figures.optional() }))
    .optional(),
  /** The codes of the run's own warnings. Their column holds only the messages. */
  warningCodes: z.array(z.string()).optional(),
})

const estimate = z.object(figuresNamed('value', 'error'))
const histogram = z.object({
  ...figuresNamed('start', 'binWidth', 'below', 'above'),
  bins: z.array(z.object({ count: figure, path: z.int().nullable() })),
})

export const storedRunRisk = z.object({
  ...figuresNamed('riskCapital', 'standardError', 'ruinChance', 'years'),
  sampledPaths: z.int().optional(),
  horizons: z.array(
    z.object({
      days: z.int().nullable(),
      stdDev: estimate,
      valueAtRisk: estimate,
      expectedShortfall: estimate,
      histogram,
    }),
  ),
  worst: z.array(
    z.object({
      ...figuresNamed('path', 'pnl', 'tradeId', 'tradePnl'),
      days: figure.optional(),
      dispersion: figure.nullable(),
      returns: z.record(z.string(), figure),
    }),
  ),
}) satisfies z.ZodType<RunRisk>
