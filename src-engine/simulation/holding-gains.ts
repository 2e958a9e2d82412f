import { call, type Call, type Row } from '../kernels/calls.ts'
import { carryGrowth, discountAtStep, dividendsBetween, localDiscount } from '../market/carry.ts'
import { currencyFactor, factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import type { Snapshot } from './simulator.ts'

/**
 * gains[m] = the present value of the gain on a financed holding of factor m from a to b, per unit of today's price:
 *     H = df(b)·s(b) − df(a)·s(a)·exp((fundingSpread − dividendYield)·Δt) + cash dividends
 * A foreign asset is bought with a loan in its own currency. Its gain there is converted at the exchange rate of b, not
 * of a, and that product is the source of the quanto adjustment.
 */
export function holdingGains(market: Market, a: Snapshot, b: Snapshot, gains: readonly Row[]): Call[] {
  return factorsOf(market).flatMap((asset, m) => {
    const closing = discountAtStep(market, b.step)
    const toHome = closing / localDiscount(market, asset, b.step)
    const financed = toHome * localDiscount(market, asset, a.step) * carryGrowth(market, asset, a.step, b.step)
    const cash = (toHome * dividendsBetween(market, asset, a.step, b.step)) / asset.spot
    const k = currencyFactor(market, asset.currency)
    return [
      call('combine', gains[m], closing, b.spots[m], -financed, a.spots[m]),
      ...(cash > 0 ? [call('shift', gains[m], cash, -Infinity)] : []),
      ...(k === undefined ? [] : [call('multiply', gains[m], gains[m], b.spots[k])]),
    ]
  })
}
