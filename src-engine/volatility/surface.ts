import { binaries, blackScholes, type Lognormal, type Right } from '../numerics/black-scholes.ts'
import { normalDensity } from '../numerics/normal.ts'

/** vol(K) = atmVol + skew·m + smile·m², with m = ln(K/F), at every expiry. */
export interface Smile {
  atmVol: number
  skew: number
  smile: number
}

/**
 * An implied volatility surface, with the spot, the flat rate and the drift that price options on it. The forward F is
 * spot·exp(drift·years).
 */
export interface VolSurface extends Smile {
  spot: number
  rate: number
  drift: number
}

/**
 * The floor on volatility, as a share of the at-the-money one. Without it, a steep skew would turn volatility negative
 * far from the money.
 */
const MIN_VOL = 0.1

export const forwardOf = ({ spot, drift }: VolSurface, years: number): number => spot * Math.exp(drift * years)

export const flattened = (surface: VolSurface): VolSurface => ({ ...surface, skew: 0, smile: 0 })

/** The volatility at a strike, and its slope against ln K. */
export function volAt(surface: VolSurface, strike: number, years: number): { vol: number; slope: number } {
  const { atmVol, skew, smile } = surface
  const m = Math.log(strike / forwardOf(surface, years))
  const vol = atmVol + skew * m + smile * m * m
  return vol > MIN_VOL * atmVol ? { vol, slope: skew + 2 * smile * m } : { vol: MIN_VOL * atmVol, slope: 0 }
}

const lawOf = ({ rate, drift }: VolSurface, vol: number, years: number): Lognormal => ({
  growth: Math.exp(drift * years),
  discount: Math.exp(-rate * years),
  stdDev: vol * Math.sqrt(years),
})

export const vanillaValue = (surface: VolSurface, right: Right, strike: number, years: number): number =>
  blackScholes(right, surface.spot, strike, lawOf(surface, volAt(surface, strike, years).vol, years))

/** The limit of a narrow spread: N(±d₂) ∓ vega·∂vol/∂K, discounted, where vega = K·φ(d₂)·√T. */
export function digitalValue(surface: VolSurface, right: Right, strike: number, years: number): number {
  const { vol, slope } = volAt(surface, strike, years)
  const law = lawOf(surface, vol, years)
  const d2 = Math.log(forwardOf(surface, years) / strike) / law.stdDev - law.stdDev / 2
  const skewTerm = law.discount * normalDensity(d2) * Math.sqrt(years) * slope
  return binaries(right, surface.spot, strike, law).cash - (right === 'call' ? skewTerm : -skewTerm)
}
