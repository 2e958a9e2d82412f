import type { Formula } from './formulas/definition.ts'
import { FourierPricer, type Priced } from './fourier.ts'
import type { ExpiryTerms, QuoteWithForward } from './quote.ts'

export const OPTION_TYPES = ['call', 'put', 'digital-call', 'digital-put'] as const
export type OptionType = (typeof OPTION_TYPES)[number]

/** A European vanilla or digital option. A digital pays 1. */
export interface EuropeanOption extends ExpiryTerms {
  type: OptionType
  strike: number
}

/** The option that a quote is for. */
export const optionOf = ({ right, strike, years, forward, discount }: QuoteWithForward): EuropeanOption => ({
  type: right,
  strike,
  years,
  forward,
  discount,
})

/** An American option is its European twin plus a premium, which changes by `slope` times the asset's return. */
export type Instrument =
  (EuropeanOption & { early?: { premium: number; slope: number } }) | { type: 'stock'; spot: number }

/**
 * Returns a function that values an instrument `elapsed` years from now, discounted to today, after its forward has
 * been multiplied by `growth`. Gradients are taken in the first `differentiated` parameters.
 */
export function valuer(formula: Formula, parameters: number[], { elapsed = 0, differentiated = 0 } = {}) {
  const flat = (value: number): Priced => ({ value, gradient: Array(differentiated).fill(0) })
  const atExpiry = {
    coveredCall: (strike: number) => flat(Math.min(1, strike)),
    chanceAbove: (strike: number) => flat(Number(strike < 1)),
  }
  const pricers = new Map<number, Pick<FourierPricer, keyof typeof atExpiry>>()
  const pricerFor = (years: number) => {
    if (!pricers.has(years))
      pricers.set(years, years > 0 ? new FourierPricer(formula, parameters, years, differentiated) : atExpiry)
    return pricers.get(years)!
  }
  const linear = (offset: number, slope: number, { value, gradient }: Priced): Priced => ({
    value: offset + slope * value,
    gradient: gradient.map((x) => slope * x),
  })

  return (instrument: Instrument, growth = 1): Priced => {
    if (instrument.type === 'stock') return flat(instrument.spot * growth)
    const { type, strike, discount } = instrument
    const [forward, pricer] = [instrument.forward * growth, pricerFor(instrument.years - elapsed)]
    if (type === 'digital-call') return linear(0, discount, pricer.chanceAbove(strike / forward))
    if (type === 'digital-put') return linear(discount, -discount, pricer.chanceAbove(strike / forward))
    const uncovered = type === 'call' ? forward : strike
    const early = instrument.early ? instrument.early.premium + instrument.early.slope * (growth - 1) : 0
    return linear(discount * uncovered + early, -discount * forward, pricer.coveredCall(strike / forward))
  }
}
