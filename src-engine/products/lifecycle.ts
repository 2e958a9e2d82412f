import { products, type Product } from './index.ts'
import { ScalarValue, valueOf } from './path-value.ts'

/** A contract's payments and state after its fixings so far. */
export interface Lifecycle {
  /** The seller's payments per unit. A negative amount is a receipt. */
  payments: { step: number; amount: number }[]
  /** The step on which it expired or was knocked out, if it has. */
  endedAt: number | null
  /** The values of the tracker's `memory` variables, in the order in which it created them. */
  memory: number[]
  /** The product's state variables at the last fixing, by name. */
  variables: Record<string, number>
}

/**
 * Runs a contract along its fixings, given as [asset][step] from its start. A product that is not path-dependent reads
 * only the last.
 */
export function applyFixings(
  product: Product,
  fixings: readonly (readonly number[])[],
  stepsPerYear: number,
): Lifecycle {
  const { follow, payoff } = products[product.kind]
  const lastStep = Math.min(fixings[0].length - 1, product.tenorSteps)
  const lifecycle: Lifecycle = { payments: [], endedAt: null, memory: [], variables: {} }
  let step = 0
  function pay(amount: number): void {
    const last = lifecycle.payments.at(-1)
    if (last?.step === step) last.amount += amount
    else if (amount !== 0) lifecycle.payments.push({ step, amount })
  }

  const remembered: ScalarValue[] = []
  const spots = () => fixings.map((series) => series[step])
  const closes = () => spots().map((spot) => new ScalarValue(spot))
  const tracker = follow?.(product, {
    spots: spots(),
    stepsPerYear,
    memory: (initial) => remembered[remembered.push(new ScalarValue(initial)) - 1],
    pay: (amount) => pay(valueOf(amount)),
    end: (condition) => void (valueOf(condition) && (lifecycle.endedAt = step)),
  })
  while (step < lastStep && lifecycle.endedAt === null) {
    step++
    tracker?.observe(step, closes())
  }
  if (step === product.tenorSteps) {
    lifecycle.endedAt = step
    if (payoff) pay(payoff(product, spots()))
  }
  lifecycle.memory = remembered.map(valueOf)
  for (const [name, read] of Object.entries(tracker?.variables ?? {}))
    lifecycle.variables[name] = valueOf(read(step, closes()))
  return lifecycle
}
