// The reference cases of early exercise, each as a job with its target and tolerance.
import { readFileSync } from 'node:fs'
import { constantVol, marketOf } from '../support/jobs.ts'

const reference = JSON.parse(readFileSync(new URL('early-exercise.json', import.meta.url), 'utf8'))

const within = (price, tolerance = Math.max(0.01, 0.003 * price)) => ({
  price,
  range: [price - tolerance, price + tolerance],
})

/**
 * Every case. `excessDrift` is the assets' real-world drift over the risk-neutral one, which a hedged value hardly
 * depends on. The `drift` group has drifts of its own.
 */
export function exerciseCases(excessDrift = 0) {
  function market({
    assets = 1,
    vol,
    rate,
    dividendYield = 0,
    mu = rate - dividendYield + excessDrift,
    stepsPerYear = 252,
    ...asset
  }) {
    const models = Array(assets).fill(constantVol(vol, mu))
    return { ...marketOf(models, 0, { dividendYield, ...asset }), stepsPerYear, curve: { rate } }
  }
  const put = (tenorSteps) => ({ kind: 'american', right: 'put', strike: 40, tenorSteps })

  return [
    ...reference.puts.map(({ spot, vol, years, bermudan50, delta, european }) => ({
      ...{ group: 'puts', id: `${spot}, ${vol}, ${years}y`, ...within(bermudan50), delta, european },
      market: market({ spot, vol, rate: 0.06, stepsPerYear: 50 }),
      product: { ...put(50 * years), exerciseEverySteps: 1 },
    })),
    ...reference.puts.map(({ spot, vol, years, daily, european }) => ({
      ...{ group: 'daily puts', id: `${spot}, ${vol}, ${years}y`, ...within(daily), european },
      market: market({ spot, vol, rate: 0.06 }),
      product: put(252 * years),
    })),
    ...reference.dividends.map(({ id, right, strike, tenorSteps, price, delta, european, ...inputs }) => ({
      ...{ group: 'dividends', id, ...within(price), delta, european },
      market: market(inputs),
      product: { kind: 'american', right, strike, tenorSteps },
    })),
    ...reference.maxCalls.map(({ assets, spot, interval: [low, high], delta, european }) => ({
      ...{ group: 'max-calls', id: `${assets} assets at ${spot}`, delta: delta ?? undefined, european },
      ...{ price: (low + high) / 2, range: [0.995 * low, 1.005 * high] },
      market: market({ assets, spot, vol: 0.2, rate: 0.05, dividendYield: 0.1 }),
      product: {
        kind: 'best-of',
        right: 'call',
        strikes: Array(assets).fill(100),
        tenorSteps: 756,
        exerciseEverySteps: 84,
      },
    })),
    ...reference.notes.map(({ monitoring, price, delta, european }) => ({
      ...{ group: 'notes', id: monitoring, ...within(price, 0.1), delta, european },
      market: market({ vol: 0.25, rate: 0.04, dividendYield: 0.02 }),
      product: {
        ...{ kind: 'callable-note', tenorSteps: 504, strikes: [100], notional: 100 },
        ...{ observeEverySteps: 63, coupon: 0.02, knockInLevel: 0.7, monitoring },
      },
    })),
    ...reference.drifts.map(({ spot, mu, price, delta }) => ({
      ...{ group: 'drift', id: `${spot}, mu ${mu}`, ...within(price, 0.01), delta },
      market: market({ spot, vol: 0.2, rate: 0.06, mu, stepsPerYear: 50 }),
      product: { ...put(50), exerciseEverySteps: 1 },
    })),
  ]
}
