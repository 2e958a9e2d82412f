// The tables of Petrelli et al., "Optimal Dynamic Hedging of Multi-Asset Options" and "Optimal Dynamic Hedging of
// Cliquets". Each figure is [published, independent, tolerance, which of the two to meet]. The independent figure is
// the mean of four seeds of a separate NumPy implementation; docs/validation.md says where and why the two differ.
import { price } from '../../src-engine/valuation/price.ts'
import tables from './ohmc-tables.json' with { type: 'json' }

export const cases = tables.cases

export const caseNamed = (id) => cases.find((one) => one.id === id)

export const jobOf = ({ market, product, settings }, overrides = {}) => ({
  market: tables.markets[market],
  product,
  settings: { ...settings, ...overrides },
})

export const figureAt = (result, key) => key.split('.').reduce((part, name) => part[name], result)

/** Prices a case and compares each figure with its reference. `gap` is in tolerances, and null where none is tested. */
export function compare(one, overrides) {
  const result = price(jobOf(one, overrides))
  return Object.entries(one.figures).map(([key, [published, independent, tolerance, expect]]) => {
    const ours = figureAt(result, key)
    const expected = { published, baseline: independent }[expect]
    const gap = expected === undefined ? null : (ours - expected) / tolerance
    const error = figureAt(result.standardErrors, key)
    return { key, ours, error, published, independent, tolerance, expect, gap, missed: !(Math.abs(gap) <= 1) }
  })
}
