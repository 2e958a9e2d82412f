import { products, type Product } from './index.ts'

/** What has become of a contract along its fixings. */
export interface Life {
  /** By the seller, for one unit. A negative amount was received. */
  payments: { step: number; amount: number }[]
  /** The step on which it expired or was knocked out, if it has. */
  endedAt: number | null
  /** What its tracker remembers, in the order that it asked for them. */
  memory: number[]
  /** Its own state on the last fixing. */
  variables: Record<string, number>
}

/** `fixings` is [asset][step], from the contract's start. A product that is not path-dependent reads only the last. */
export function lifeOf(product: Product, fixings: readonly (readonly number[])[], stepsPerYear: number): Life {
  const { follow, payoff } = products[product.kind]
  const lastStep = Math.min(fixings[0].length - 1, product.tenorSteps)
  const life: Life = { payments: [], endedAt: null, memory: [], variables: {} }
  let step = 0
  function pay(amount: number): void {
    const last = life.payments.at(-1)
    if (last?.step === step) last.amount += amount
    else if (amount !== 0) life.payments.push({ step, amount })
  }

  const remembered: Float64Array[] = []
  const closes = fixings.map(() => new Float64Array(1))
  const tracker = follow?.(product, {
    spots: fixings.map(([first]) => first),
    stepsPerYear,
    memory: (initial) => remembered[remembered.push(Float64Array.of(initial)) - 1],
    closes: () => closes,
    pay: (_, amount) => pay(amount),
    end: () => void (life.endedAt = step),
  })
  tracker?.beginStep?.(step)
  while (step < lastStep && life.endedAt === null) {
    step++
    closes.forEach((close, m) => (close[0] = fixings[m][step]))
    tracker?.beginStep?.(step)
    tracker?.observe(0, step, fixings[0][step])
  }
  if (step === product.tenorSteps) {
    life.endedAt = step
    if (payoff)
      pay(
        payoff(
          product,
          fixings.map((series) => series[step]),
        ),
      )
  }
  life.memory = remembered.map(([value]) => value)
  for (const [name, read] of Object.entries(tracker?.variables ?? {}))
    life.variables[name] = read(0, step, fixings[0][step])
  return life
}
