import { call, type Call, type Row } from '../kernels/calls.ts'
import { discountAtStep, dividendsBetween } from '../market/carry.ts'
import type { Market } from '../market/market.ts'
import type { Snapshot } from './simulator.ts'

/**
 * gains[m] = the present value of the gain on a financed holding of asset m from a to b, per unit of today's spot:
 *     H = df(b)·s(b) − df(a)·s(a)·exp((fundingSpread − dividendYield)·Δt) + cash dividends
 */
export function holdingGains(market: Market, a: Snapshot, b: Snapshot, gains: readonly Row[]): Call[] {
  const years = (b.step - a.step) / market.stepsPerYear
  return market.assets.flatMap((asset, m) => {
    const financed = discountAtStep(market, a.step) * Math.exp((asset.fundingSpread - asset.dividendYield) * years)
    const cash = dividendsBetween(market, asset, a.step, b.step) / asset.spot
    return [
      call('combine', gains[m], discountAtStep(market, b.step), b.spots[m], -financed, a.spots[m]),
      ...(cash > 0 ? [call('shift', gains[m], cash, -Infinity)] : []),
    ]
  })
}
