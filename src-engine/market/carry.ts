import { sum } from '../numerics/arrays.ts'
import { discountFactor, type Curve } from './curve.ts'
import { currencyFactor, factorsOf } from './factors.ts'
import type { Asset, Market } from './market.ts'

export const discountAtStep = (market: Market, step: number): number =>
  discountFactor(market.curve, step / market.stepsPerYear)

const curveOf = ({ curve, currencies }: Market, { currency }: Asset): Curve =>
  currencies?.find(({ name }) => name === currency)?.curve ?? curve

/** The discount factor in the asset's own currency. */
export const localDiscount = (market: Market, asset: Asset, step: number): number =>
  discountFactor(curveOf(market, asset), step / market.stepsPerYear)

/**
 * The forward's growth between two steps, apart from interest: exp((fundingSpread − dividendYield)·Δt), less what a
 * deposit earns. A future costs nothing to hold, which is the same as earning the interest rate of its currency.
 */
export function carryGrowth(market: Market, asset: Asset, from: number, to: number): number {
  const { stepsPerYear } = market
  const growth = Math.exp((asset.fundingSpread - asset.dividendYield) * ((to - from) / stepsPerYear))
  const earned = asset.future ? curveOf(market, asset) : asset.depositCurve
  if (!earned) return growth
  return (growth * discountFactor(earned, to / stepsPerYear)) / discountFactor(earned, from / stepsPerYear)
}

/** Today's value of the cash dividends on one unit, in the asset's currency, after step `from` and up to step `to`. */
export const dividendsBetween = (market: Market, asset: Asset, from: number, to: number): number =>
  sum(
    (asset.cashDividends ?? []).map(([step, amount]) =>
      step > from && step <= to ? amount * localDiscount(market, asset, step) : 0,
    ),
  )

/**
 * The discounted gain in home money on one unit of each factor, net of financing and with dividends, over the step that
 * ends at `step`. `before` and `after` are the factors' prices at the two ends of the step, on one path.
 */
export const gainsOverStep = (market: Market, step: number, before: number[], after: number[]): number[] =>
  factorsOf(market).map((asset, m) => {
    const [opening, closing] = [step - 1, step].map((at) => localDiscount(market, asset, at))
    const financed = opening * before[m] * carryGrowth(market, asset, step - 1, step)
    const gain = closing * after[m] - financed + dividendsBetween(market, asset, step - 1, step)
    const k = currencyFactor(market, asset.currency)
    return k === undefined ? gain : (gain * after[k] * discountAtStep(market, step)) / closing
  })

/**
 * The Black-Scholes inputs of the first asset between two steps, in its own currency. `growth` is the forward over the
 * spot, and `income` is the cash dividends per unit, valued at `from`.
 */
export function forwardLaw(market: Market, from: number, to: number) {
  const [asset] = market.assets
  const years = (to - from) / market.stepsPerYear
  const opening = localDiscount(market, asset, from)
  const discount = localDiscount(market, asset, to) / opening
  const growth = carryGrowth(market, asset, from, to) / discount
  return { years, discount, growth, income: dividendsBetween(market, asset, from, to) / opening }
}

/** Today's forward price of the first asset, for delivery on a step. */
export function forwardAt(market: Market, step: number): number {
  const { growth, income } = forwardLaw(market, 0, step)
  return (market.assets[0].spot - income) * growth
}
