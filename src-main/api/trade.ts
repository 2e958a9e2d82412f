import { z } from 'zod'
import { checkInside } from '../../src-engine/input.ts'
import { hedgingShape, MAX_ASSETS, tenorYears, type Job } from '../../src-engine/job.ts'
import { spotSchema } from '../../src-engine/market/market.ts'
import type { PathStory } from '../../src-engine/path-story.ts'
import { onFreshPaths, type BookResult, type PriceResult } from '../../src-engine/result.ts'
import { products, productSchema, type Product, type ProductKind } from '../../src-engine/products/index.ts'
import { isPerAsset, MAX_TENOR_STEPS } from '../../src-engine/products/terms.ts'
import type { Side } from '../../src-engine/risk/capital.ts'
import { premiumAt, type ImpliedPremium } from '../../src-engine/risk/implied-premium.ts'
import type { RangeFigures } from '../../src-engine/risk/pricing-range.ts'
import type { SimplerHedge } from '../../src-engine/risk/simpler-hedge.ts'
import type { Study } from '../../src-engine/study.ts'
import { isoDate } from './dates.ts'

export const id = z.int().positive()

export const byId = z.strictObject({ id })
export const nothing = z.strictObject({})

/** What an import knows a trade or a hedge by. Left out, the book makes one up. */
export const reference = z.string().trim().min(1).max(100).optional()

/** A product without its tenor, which follows from the trade's expiry and the book's date. */
export type Terms = { kind: ProductKind } & Record<string, unknown>

export const productOf = (terms: Terms, tenorSteps: number) => ({ ...terms, tenorSteps }) as Product

export const isRebased = (kind: ProductKind): boolean => products[kind].underlyings !== 'one'

const termsSchema = z
  .looseObject({ kind: z.enum(Object.keys(products) as ProductKind[]) })
  .check((context) => checkInside(context, productSchema, productOf(context.value, 1)))

const contractShape = {
  terms: termsSchema,
  /** A product on several assets counts each from 100 at its `initialLevel`. One on a single asset has none. */
  underlyings: z
    .array(z.strictObject({ assetId: id, initialLevel: spotSchema.optional() }))
    .min(1)
    .max(MAX_ASSETS),
  expiry: isoDate,
  hedgeEverySteps: z.int().min(1).max(252),
  hedging: z.strictObject(hedgingShape).default({}),
}

function checkUnderlyings({ value: { terms, underlyings }, issues }: z.core.ParsePayload<Contract>): void {
  if (issues.length > 0) return
  const refuse = (path: PropertyKey[], message: string) => issues.push({ code: 'custom', input: null, path, message })
  const definition = products[terms.kind]
  if (definition.underlyings === 'one' && underlyings.length > 1)
    refuse(['underlyings'], 'this product takes one asset')
  if (definition.underlyings === 'two' && underlyings.length !== 2)
    refuse(['underlyings'], 'this product takes two assets')
  underlyings.forEach(({ assetId, initialLevel }, m) => {
    if (underlyings.findIndex((other) => other.assetId === assetId) < m) {
      refuse(['underlyings', m, 'assetId'], 'is already an underlying of this trade')
    }
    if (isRebased(terms.kind) !== (initialLevel !== undefined)) {
      refuse(['underlyings', m, 'initialLevel'], initialLevel ? 'does not apply to this product' : 'is required')
    }
  })
  for (const { key } of definition.terms.filter(isPerAsset)) {
    if ((terms[key] as number[]).length !== underlyings.length) {
      refuse(['terms', key], 'needs one for each underlying')
    }
  }
}

/** All that a unit's price depends on. */
export type Contract = z.output<z.ZodObject<typeof contractShape>>
export const contractOf = ({ terms, underlyings, expiry, hedgeEverySteps, hedging }: Contract): Contract => ({
  terms,
  underlyings,
  expiry,
  hedgeEverySteps,
  hedging,
})
export const contractSchema = z.strictObject(contractShape).check(checkUnderlyings)

export const tradeSchema = z
  .strictObject({
    ...contractShape,
    reference,
    side: z.enum(['seller', 'buyer']),
    quantity: z.number().positive().max(1e12),
    /** What the buyer paid upfront for one unit. A swap's may be 0, or less. */
    tradedPrice: z.number().min(-1e12).max(1e12),
    tradeDate: isoDate,
    counterparty: z.string().trim().max(200),
    note: z.string().trim().max(2000),
  })
  .check(checkUnderlyings)
  .refine(({ tradeDate, expiry }) => expiry > tradeDate, { path: ['expiry'], error: 'must be after the trade date' })

export type TradeDraft = z.output<typeof tradeSchema>
export type Trade = TradeDraft & { id: number }

type Held = Pick<Trade, 'side' | 'quantity'>

/** Negative for a trade that was bought. */
export const unitsSold = ({ side, quantity }: Held): number => (side === 'seller' ? quantity : -quantity)

/** Our cash flow, in money, when the seller pays so much for one unit. */
export const cashFlowOf = (position: Held, paid: number): number => -unitsSold(position) * paid

export interface Difference {
  field: string
  before: string
  after: string
}

export const describeTerms = (terms: Terms): string => products[terms.kind].describe(productOf(terms, MAX_TENOR_STEPS))

/** The prices of a single asset that its terms name, such as a strike and a barrier. */
export const levelsOf = (terms: Terms): { label: string; level: number }[] =>
  products[terms.kind].terms
    .filter(
      ({ key, input }) => !isRebased(terms.kind) && input === 'level' && /strike|barrier/i.test(key) && terms[key],
    )
    .map(({ key, label }) => ({ label, level: Number(terms[key]) }))

/** How a position stands against a range of pricing. Amounts are in money. */
export interface Standing extends ImpliedPremium {
  riskCapital: number
  /** The standard error of that, if it is known. */
  capitalError: number | null
  /** For one unit, where one needs clearly less capital than the optimal hedge. */
  simplerHedge: SimplerHedge | null
  /** The price of one unit at which this side just earns the hurdle. */
  bound: number
  earnsHurdle: boolean
}

export function standingOf(
  { side, quantity, tradedPrice }: Pick<Trade, 'side' | 'quantity' | 'tradedPrice'>,
  figures: Summary['figures'],
  years: number,
): Standing {
  const premium = premiumAt(tradedPrice, side, figures, years)
  const bound = figures[`${side}Bound`]
  return {
    ...premium,
    expectedPnl: quantity * premium.expectedPnl,
    riskCapital: quantity * figures[`${side}RiskCapital`],
    capitalError: figures.standardErrors ? quantity * figures.standardErrors[`${side}RiskCapital`] : null,
    simplerHedge: figures.simplerHedges?.[side] ?? null,
    bound,
    earnsHurdle: side === 'seller' ? tradedPrice >= bound : tradedPrice <= bound,
  }
}

/** A contract as the engine is given it. */
export interface PricingInputs {
  job: Job
  valuationDate: string
  /** For each asset, its real units in one of the job's: 100/initial level where it is rebased, and otherwise 1. */
  assetUnits: number[]
  /** About the market data used. */
  warnings: string[]
}

/** A stored one has the result as the engine gives it. What is shown has passed through `shownQuote`. */
export interface Quote extends PricingInputs {
  result: BookResult
}

export const shownQuote = (quote: Quote): Quote => ({ ...quote, result: onFreshPaths(quote.result) })

/** As much of a quote as a blotter needs. */
export interface Summary {
  valuationDate: string
  years: number
  /** On fresh paths. Those that release 0.1.0 stored are on the fitting paths, and have no standard errors. */
  figures: RangeFigures & Pick<PriceResult, 'deviations' | 'simplerHedges'> & { standardErrors?: RangeFigures }
  /** The real units of each asset that hedge one unit, and their standard errors. */
  holdings: Record<Side, number[]>
  holdingErrors: number[]
  /** About the market data used. */
  warnings: string[]
}

function rangeOf(figures: RangeFigures): RangeFigures {
  const { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound, hurdleRate } = figures
  const { pnlStdDev, sellerRiskCapital, buyerRiskCapital } = figures
  const prices = { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound }
  return { ...prices, hurdleRate, pnlStdDev, sellerRiskCapital, buyerRiskCapital }
}

export function summaryOf(quote: Quote): Summary {
  const { job, result, valuationDate, assetUnits, warnings } = shownQuote(quote)
  const { deviations, simplerHedges, standardErrors } = result
  const real = (ratios: number[]) => ratios.map((ratio, m) => ratio * assetUnits[m])
  return {
    valuationDate,
    years: tenorYears(job),
    figures: { ...rangeOf(result), deviations, simplerHedges, standardErrors: rangeOf(standardErrors) },
    holdings: { seller: real(result.hedgeRatios), buyer: real(result.buyerHedgeRatios) },
    holdingErrors: real(standardErrors.hedgeRatios),
    warnings,
  }
}

/** For a stored valuation whose result is not shown on fresh paths. */
export const FITTED_FIGURES =
  'An earlier release made these figures, and measured a trade’s capital and bounds on the paths that its hedge was fitted to. Run the book to measure them on fresh paths.'

/** The local bound nearly always carries a warning, which belongs beside that figure rather than above everything. */
export const isAboutLocalBound = (warning: string): boolean => warning.startsWith('The local bound')

export type TradeState = 'fresh' | 'stale' | 'unvalued' | 'failed' | 'ended'

/** A row of the blotter. */
export interface TradeView extends Trade {
  description: string
  /** The same with its assets. */
  title: string
  assetNames: string[]
  state: TradeState
  /** Why it failed, or when it ended. */
  reason: string | null
  /** By the seller so far, for one unit. */
  paid: number
  /** Names its stored valuation, if it has one to open. */
  valuation: string | null
  /** The latest, even if stale. */
  figures: Summary['figures'] | null
  /** Of its price, less what it has paid, against those figures. */
  standing: Standing | null
  /** Of its price on its trade date, if it was valued then. */
  verdict: (Pick<Standing, 'returnOnCapital' | 'earnsHurdle'> & { hurdleRate: number }) | null
  /** Its share of the book's capital, while that is up to date. */
  allocatedCapital: number | null
}

export type TradeStudy = Quote & Omit<Study, 'result'>

export interface IntervalFigures extends RangeFigures {
  hedgeEverySteps: number
}

/** `level` is the share of paths on which the side does worse. */
export type RankedPath = PathStory & { level: number }
