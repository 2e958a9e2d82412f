import { sum } from '../numerics/arrays.ts'
import { discountFactor } from './curve.ts'
import type { Asset, Market } from './market.ts'

export const discountAtStep = (market: Market, step: number): number =>
  discountFactor(market.curve, step / market.stepsPerYear)

/** Today's value of the cash dividends on one unit, after step `from` and up to step `to`. */
export const dividendsBetween = (market: Market, { cashDividends = [] }: Asset, from: number, to: number): number =>
  sum(cashDividends.map(([step, amount]) => (step > from && step <= to ? amount * discountAtStep(market, step) : 0)))

/**
 * The discounted gain on one unit of asset m, net of financing and with dividends, over the step that ends at `step`.
 * `before` and `after` are its prices at the two ends of the step, on one path.
 */
export function holdingGain(market: Market, m: number, step: number, before: number, after: number): number {
  const asset = market.assets[m]
  const financing = Math.exp((asset.fundingSpread - asset.dividendYield) / market.stepsPerYear)
  const cash = dividendsBetween(market, asset, step - 1, step)
  return discountAtStep(market, step) * after - discountAtStep(market, step - 1) * before * financing + cash
}

/**
 * The Black-Scholes inputs of the first asset between two steps. `growth` is the forward over the spot, and `income` is
 * the cash dividends per unit, valued at `from`.
 */
export function forwardLaw(market: Market, from: number, to: number) {
  const [asset] = market.assets
  const years = (to - from) / market.stepsPerYear
  const discount = discountAtStep(market, to) / discountAtStep(market, from)
  const growth = Math.exp((asset.fundingSpread - asset.dividendYield) * years) / discount
  return { years, discount, growth, income: dividendsBetween(market, asset, from, to) / discountAtStep(market, from) }
}

/** Today's forward price of the first asset, for delivery on a step. */
export function forwardAt(market: Market, step: number): number {
  const { growth, income } = forwardLaw(market, 0, step)
  return (market.assets[0].spot - income) * growth
}
