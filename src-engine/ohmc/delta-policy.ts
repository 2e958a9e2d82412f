import { wholeProduct, type Job } from '../job/job.ts'
import { discountAtStep, forwardLaw } from '../market/carry.ts'
import { factorsOf } from '../market/factors.ts'
import { evenlySpaced } from '../numerics/arrays.ts'
import type { Lognormal } from '../numerics/black-scholes.ts'
import type { ClosedForm } from '../products/definition.ts'
import { products } from '../products/index.ts'
import { basisOf, hedgeSteps, type Layout } from './layout.ts'
import { emptyPolicy, type Policy } from './policy.ts'

/**
 * The knots around each of the product's levels, out to five standard deviations. Interpolating delta between them is
 * accurate to 0.0005.
 */
const SCORES = evenlySpaced(-5, 5, 80)
const BUMP = 1e-4

/** Replaces an overflow with 0. The barrier reflection formula overflows far beyond the barrier. */
const finite = (x: number) => (Number.isFinite(Math.fround(x)) ? x : 0)

/** The job's Black-Scholes formula, if it has one asset, no foreign currency, and its product has a closed form. */
export const closedFormOf = (job: Job): ClosedForm | undefined =>
  factorsOf(job.market).length === 1 ? products[job.product.kind].closedForm?.(wholeProduct(job)) : undefined

/** The value, not discounted to today, and the central-difference delta in units of the asset. */
export function valueAndDelta(closedForm: ClosedForm, spot: number, law: Lognormal, flagged: boolean) {
  const bump = BUMP * law.stdDev * spot
  const [below, above] = [spot - bump, spot + bump].map((bumped) => closedForm.value(bumped, law, flagged))
  return { value: finite((below + above) / 2), delta: finite((above - below) / (2 * bump)) }
}

/** The seller's Black-Scholes delta hedge at the model's long-run volatility, if the product has a closed form. */
export function deltaPolicy(job: Job): Policy | undefined {
  const { market, product } = job
  const closedForm = closedFormOf(job)
  if (!closedForm) return undefined
  const [{ spot, model }] = market.assets
  const [flag] = products[product.kind].state?.(product).flags ?? []
  const nodes = SCORES.length * closedForm.levels.length
  const layout: Layout = {
    axes: [
      { variable: { kind: 'spot', asset: 0 }, nodes, cubic: false },
      ...(flag ? [{ variable: { kind: 'own', name: flag } as const, nodes: 2, cubic: false, flag: true }] : []),
    ],
    modifiers: [],
    scaleFree: false,
    trailingSteps: null,
    steps: hedgeSteps(job),
  }
  const basis = basisOf(layout, 1)
  const policy = emptyPolicy(layout, basis, 1)

  layout.steps.slice(0, -1).forEach((step, date) => {
    const { years, income, ...forward } = forwardLaw(market, step, product.tenorSteps)
    const law = { ...forward, stdDev: model.vol * Math.sqrt(years) }
    const knots = closedForm.levels
      .flatMap((level) => SCORES.map((score) => level * Math.exp(score * law.stdDev)))
      .sort((a, b) => a - b)
    const discount = discountAtStep(market, step)
    let at = date * basis.coefficientCount
    for (const knot of knots) {
      for (const flagged of flag ? [false, true] : [false]) {
        const { value, delta } = valueAndDelta(closedForm, knot, law, flagged)
        // Only the value is discounted. The hedge is a number of units, and the gain on each is discounted already.
        policy.coefficients[at] = discount * value
        policy.coefficients[at + 1] = finite(spot * delta)
        at += basis.width
      }
    }
    policy.knots.set(
      knots.map((knot) => (knot + income) / spot),
      date * basis.knotCount,
    )
  })
  return policy
}
