import { wholeProduct, type Job } from '../job.ts'
import { discountAtStep, forwardLaw } from '../market/carry.ts'
import { evenlySpaced } from '../numerics/arrays.ts'
import { products } from '../products/index.ts'
import { basisOf, hedgeSteps, type Layout } from './layout.ts'
import { emptyPolicy, type Policy } from './policy.ts'

/** Knots about each of the product's levels, out to five deviations. Between them a delta is off by 0.002 at most. */
const SCORES = evenlySpaced(-5, 5, 40)
const BUMP = 1e-4

/** A barrier's reflection overflows far on its dead side. */
const finite = (x: number) => (Number.isFinite(Math.fround(x)) ? x : 0)

/** The seller's Black-Scholes delta hedge at the model's long-run volatility, if the product has a closed form. */
export function deltaPolicy(job: Job): Policy | undefined {
  const { market, product } = job
  const definition = products[product.kind]
  const closedForm = market.assets.length === 1 && definition.closedForm?.(wholeProduct(job))
  if (!closedForm) return undefined
  const [{ spot, model }] = market.assets
  const [flag] = definition.state?.(product).flags ?? []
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
    const law = { ...forward, width: model.vol * Math.sqrt(years) }
    const knots = closedForm.levels
      .flatMap((level) => SCORES.map((score) => level * Math.exp(score * law.width)))
      .sort((a, b) => a - b)
    const discount = discountAtStep(market, step)
    const bump = BUMP * law.width
    let at = date * basis.coefficientCount
    for (const knot of knots) {
      for (const flagged of flag ? [false, true] : [false]) {
        const below = discount * closedForm.value(knot * (1 - bump), law, flagged)
        const above = discount * closedForm.value(knot * (1 + bump), law, flagged)
        policy.coefficients[at] = finite((below + above) / 2)
        policy.coefficients[at + 1] = finite((spot * (above - below)) / (2 * bump * knot))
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
