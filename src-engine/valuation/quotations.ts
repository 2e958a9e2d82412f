// Converts the cost and the bounds to other market conventions: implied volatility and running spread.
import type { Job } from '../job/job.ts'
import { paymentRate } from '../job/settlement.ts'
import { discountAtStep, forwardLaw } from '../market/carry.ts'
import { impliedStdDev } from '../numerics/black-scholes.ts'
import { Sample } from '../numerics/statistics.ts'
import { products } from '../products/index.ts'
import type { PriceMetrics, PriceResult, RunningQuote } from './result.ts'

export function impliedVolatilities({ market, product }: Job, figures: PriceMetrics): PriceResult['impliedVolatility'] {
  // Black's formula on the asset alone does not price a quanto or a composite.
  if (product.kind !== 'european' || (product.settlement ?? 'foreign') !== 'foreign') return undefined
  const { years, income, ...law } = forwardLaw(market, 0, product.tenorSteps)
  const implied = (value: number) => {
    const stdDev = impliedStdDev(
      product.right,
      market.assets[0].spot - income,
      product.strike,
      law,
      value / paymentRate({ market, product }),
    )
    return stdDev && stdDev / Math.sqrt(years)
  }
  return {
    averageHedgingCost: implied(figures.averageHedgingCost),
    sellerBound: implied(figures.sellerBound),
    buyerBound: implied(figures.buyerBound),
  }
}

/**
 * Converts amounts to running spreads, in basis points a year: 10⁴·amount/(notional·duration). The premium duration is
 * the mean discounted time until the contract ends. The cost and the bounds include any spread that the contract
 * already pays.
 */
export function runningQuotes(
  { market, product }: Job,
  endsAt: Float32Array,
  figures: PriceMetrics,
  errors: PriceMetrics,
) {
  const running = products[product.kind].running?.(product)
  if (!running) return undefined
  const annuity = [0]
  for (let step = 1; step <= product.tenorSteps; step++) {
    annuity.push(
      annuity[step - 1] + (discountAtStep(market, step - 1) + discountAtStep(market, step)) / 2 / market.stepsPerYear,
    )
  }
  const duration = new Sample(endsAt.map((step) => annuity[step])).mean
  const inBps = (amounts: PriceMetrics, spread: number): RunningQuote => {
    const convert = (amount: number, paid = spread) =>
      1e4 * (paid + amount / (running.notional * paymentRate({ market, product }) * duration.value))
    return {
      averageHedgingCost: convert(amounts.averageHedgingCost),
      pnlStdDev: convert(amounts.pnlStdDev, 0),
      sellerBound: convert(amounts.sellerBound),
      buyerBound: convert(amounts.buyerBound),
      sellerBoundLocal: convert(amounts.sellerBoundLocal),
    }
  }
  return {
    figures: { premiumDuration: duration.value, runningBps: inBps(figures, running.spread) },
    errors: { premiumDuration: duration.error, runningBps: inBps(errors, 0) },
  }
}
