import { call, type Call, type Row } from '../kernels/calls.ts'
import type { Snapshot } from '../models/simulator.ts'
import { discountFactor } from './curve.ts'
import type { Market } from './market.ts'

export const discountAtStep = (market: Market, step: number): number =>
  discountFactor(market.curve, step / market.stepsPerYear)

/**
 * gains[m] = today's value of holding asset m from a to b on borrowed money, per unit of today's spot:
 *     H = df(b)·s(b) − df(a)·s(a)·exp((fundingSpread − dividendYield)·Δt)
 */
export function holdingGains(market: Market, a: Snapshot, b: Snapshot, gains: readonly Row[]): Call[] {
  const years = (b.step - a.step) / market.stepsPerYear
  return market.assets.map(({ dividendYield, fundingSpread }, m) => {
    const financed = discountAtStep(market, a.step) * Math.exp((fundingSpread - dividendYield) * years)
    return call('combine', gains[m], discountAtStep(market, b.step), b.spots[m], -financed, a.spots[m])
  })
}
