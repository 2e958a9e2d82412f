// The premium that each quote of a chain implies over the cost of hedging it.
import { InputError } from '../base/input.ts'
import { portion, type Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import { warningIf, type Warning } from '../base/warnings.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { forwardAt, forwardLaw } from '../market/carry.ts'
import type { Model } from '../models/index.ts'
import { sum } from '../numerics/arrays.ts'
import { nearest } from '../numerics/collections.ts'
import { withCommas } from '../numerics/rounding.ts'
import { ruinChance } from '../numerics/tail-measures.ts'
import { premiumAt } from '../valuation/implied-premium.ts'
import { thinTail } from '../valuation/warnings.ts'
import { carryOf } from '../volatility/lattice.ts'
import type { OptionQuote } from '../volatility/quote.ts'
import { americanStyle, europeanStyle } from './exercise-style.ts'
import { lowerBounds, lowerBoundWarnings } from './lower-bound.ts'
import type { ScreenRow } from './rows.ts'
import { priceStrip } from './strip.ts'

/** One expiry's quotes, with the job that would price any one of them as a European option. */
export interface ExpiryToScreen {
  expiry: string
  job: Job
  quotes: OptionQuote[]
  american?: boolean
}

export interface ScreenedExpiry extends Pick<OptionQuote, 'expiry' | 'settlesOn'> {
  tenorSteps: number
  paths: number
  forward: number
  rate: number
  hurdleRate: number
}

export interface Screen {
  /** The asset's model, conditioned on its recent history. */
  model: Model
  expiries: ScreenedExpiry[]
  rows: ScreenRow[]
  warnings: Warning[]
}

/** With fewer paths beyond a strike, both the premium and the risk are mostly noise, and so is their ratio. */
const MIN_PATHS_BEYOND = 20

function screenExpiry({ expiry, job, quotes, american }: ExpiryToScreen, progress: Progress) {
  const { tenorSteps } = job.product
  const { years, discount } = forwardLaw(job.market, 0, tenorSteps)
  const forward = forwardAt(job.market, tenorSteps)
  const strip = priceStrip(
    job,
    quotes.map(({ strike }) => strike),
    progress,
  )

  const style = american ? americanStyle(job) : europeanStyle(job)
  const boundOf = lowerBounds(carryOf(job.market, tenorSteps), Boolean(american))

  const rows = quotes.map((quote): ScreenRow => {
    const { right, strike, bid, ask } = quote
    const valuation = style.valued(quote, strip.get(strike)![right])
    const exerciseToday = valuation.early?.today ?? false
    const { averageHedgingCost, costError, hedgeRatio, pnlStdDev } = valuation
    const { sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound } = valuation
    if (!Number.isFinite(averageHedgingCost + pnlStdDev))
      throw new InputError(`The simulated prices overflow before ${expiry}. Lower the model's drift or its volatility.`)
    const measured = valuation.pathsBeyond >= MIN_PATHS_BEYOND
    const premium = (side: Side, price: number | null) =>
      price && measured && !exerciseToday ? premiumAt(price, side, valuation, years) : null
    const [seller, buyer] = [premium('seller', bid), premium('buyer', ask)]
    const volatility = (price: number | null | false) => (price && style.volatility(quote, price)) || null
    return {
      ...quote,
      averageHedgingCost,
      costError,
      earlyExercisePremium: valuation.early?.premium ?? null,
      exerciseToday,
      hedgeRatio,
      pnlStdDev,
      sellerRiskCapital,
      buyerRiskCapital,
      sellerBound,
      buyerBound,
      sellerExpectedPnl: seller?.expectedPnl ?? null,
      sellerReturnOnCapital: seller?.returnOnCapital ?? null,
      sellerSharpe: seller?.sharpe ?? null,
      sellerSortino: seller?.sortino ?? null,
      sellerArtemis: seller?.artemis ?? null,
      buyerExpectedPnl: buyer?.expectedPnl ?? null,
      buyerReturnOnCapital: buyer?.returnOnCapital ?? null,
      buyerSharpe: buyer?.sharpe ?? null,
      buyerSortino: buyer?.sortino ?? null,
      buyerArtemis: buyer?.artemis ?? null,
      bidVol: volatility(bid),
      askVol: volatility(ask),
      costVol: volatility(measured && averageHedgingCost),
      sellerBoundVol: volatility(measured && sellerBound),
      buyerBoundVol: volatility(measured && buyerBound),
      outOfTheMoney: right === (strike < forward ? 'put' : 'call'),
      measured,
      ...boundOf(quote),
    }
  })
  const { hurdleRate } = strip.get(quotes[0].strike)!.call
  return {
    summary: {
      expiry,
      settlesOn: quotes[0].settlesOn,
      tenorSteps,
      paths: job.settings.paths,
      forward,
      rate: 0 - Math.log(discount) / years,
      hurdleRate,
    },
    rows,
  }
}

/**
 * Screens each expiry's quotes. Every expiry must have at least one quote, and all the jobs the same asset and
 * settings.
 */
export function screenChain(expiries: ExpiryToScreen[], progress?: Progress): Screen {
  const work = expiries.map(({ job }) => job.product.tenorSteps)
  const doneBefore = (i: number) => sum(work.slice(0, i)) / sum(work)
  const screened = expiries.map((one, i) => screenExpiry(one, portion(progress, doneBefore(i), doneBefore(i + 1))))
  const rows = screened.flatMap((one) => one.rows)

  const { job, expiry } = nearest(expiries, (one) => one.job.product.tenorSteps)
  const { paths, confidence, hurdleRate } = job.settings
  const unmeasured = rows.filter(({ measured }) => !measured).length
  const toExercise = rows.filter(({ exerciseToday }) => exerciseToday).length
  const warnings = [
    ...lowerBoundWarnings(rows),
    ...warningIf(
      expiries.some(({ american }) => american),
      'screened-as-american',
      'The options are screened as American. Each cost includes an early-exercise premium from a lattice, and each risk is that of the European option. A ticket values both in full.',
    ),
    ...warningIf(
      toExercise > 0,
      'exercise-today-unranked',
      `${withCommas(toExercise)} of the options are best exercised today, so they cost their intrinsic value and are not ranked.`,
    ),
    ...thinTail(`The capital for ${expiry}`, paths, ruinChance(confidence, tenorYears(job))),
    ...warningIf(
      unmeasured > 0,
      'unmeasured-quotes',
      `${withCommas(unmeasured)} of the quotes are struck where fewer than ${MIN_PATHS_BEYOND} paths end, so their risk cannot be measured and they are not ranked.`,
    ),
    ...warningIf(
      hurdleRate === undefined && screened.some(({ summary }) => summary.hurdleRate === 0),
      'zero-hurdle',
      'A long position in the asset is not expected to beat its financing, so the hurdle rate is 0 and both bounds equal the cost.',
    ),
    ...warningIf(
      job.market.assets[0].tradingCost,
      'trading-cost-ignored',
      'The screen leaves out the cost of trading the asset. A ticket includes it.',
    ),
  ]
  return {
    model: job.market.assets[0].model,
    expiries: screened.map(({ summary }) => summary),
    rows,
    warnings,
  }
}
