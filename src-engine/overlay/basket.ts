// An option on a basket. The basket is approximated as lognormal, with the volatility of the weighted sum of its names.
import { InputError } from '../base/input.ts'
import { sum } from '../numerics/arrays.ts'
import { blackScholes, type Right } from '../numerics/black-scholes.ts'

export interface Basket {
  right: Right
  strike: number
  years: number
  discount: number
  /** Each name's forward times its units in the basket. */
  forwards: number[]
  vols: number[]
  correlation: number[][]
}

export const VOL_SHIFT = 0.01
export const CORRELATION_SHIFT = 0.1

/** Each name's weight times its volatility. */
export const weightedVols = ({ forwards, vols }: Basket): number[] =>
  forwards.map((forward, m) => (forward / sum(forwards)) * vols[m])

export function basketVol(basket: Basket): number {
  const weighted = weightedVols(basket)
  return Math.sqrt(sum(weighted.flatMap((a, m) => weighted.map((b, n) => a * b * basket.correlation[m][n]))))
}

export const basketValue = ({ right, strike, years, discount, forwards }: Basket, vol: number): number =>
  blackScholes(right, sum(forwards), strike, { growth: 1, discount, stdDev: vol * Math.sqrt(years) })

/**
 * The single correlation between all pairs that gives the basket the volatility `vol`: (vol² − Σ xₘ²) / Σ xₘ·xₙ over m
 * ≠ n, where x is weight times volatility.
 */
export function impliedCorrelation(basket: Basket, vol: number): number {
  const weighted = weightedVols(basket)
  const own = sum(weighted.map((risk) => risk * risk))
  return (vol * vol - own) / (sum(weighted) ** 2 - own)
}

/** The change that a shift causes in the basket's volatility, and in the value of one option. */
export interface Sensitivity {
  vol: number
  value: number
}

/**
 * Sensitivities to a rise of one point in every volatility, one point in each name's volatility separately, and ten
 * points in every correlation.
 */
export function sensitivities(basket: Basket): { vols: Sensitivity; names: Sensitivity[]; correlation: Sensitivity } {
  if (basket.forwards.length < 2 || Math.min(basket.strike, ...basket.forwards) <= 0)
    throw new InputError('A basket has a volatility only with two or more names, and weights and a strike above 0.')
  const vol = basketVol(basket)
  const to = (change: Partial<Basket>): Sensitivity => {
    const shifted = basketVol({ ...basket, ...change })
    return { vol: shifted - vol, value: basketValue(basket, shifted) - basketValue(basket, vol) }
  }
  return {
    vols: to({ vols: basket.vols.map((own) => own + VOL_SHIFT) }),
    names: basket.vols.map((_, m) => to({ vols: basket.vols.map((own, n) => (n === m ? own + VOL_SHIFT : own)) })),
    correlation: to({
      correlation: basket.correlation.map((row) => row.map((x) => Math.min(1, x + CORRELATION_SHIFT))),
    }),
  }
}
