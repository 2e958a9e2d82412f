// The products and models that the benchmark times.
import { readFileSync } from 'node:fs'
import { range } from '../../src-engine/numerics/arrays.ts'
import { normalQuantile } from '../../src-engine/numerics/normal.ts'
import { studentFromNormal } from '../../src-engine/numerics/student.ts'
import { ROOT } from './cli.ts'
import { HESTON, marketOf, SPX } from './jobs.ts'

export const HEADLINE_FILE = `${ROOT}resources/jobs/best-of-put.json`
export const HEADLINE = JSON.parse(readFileSync(HEADLINE_FILE, 'utf8'))

const RESIDUALS = 2500
const fatTailed = studentFromNormal(
  6,
  range(RESIDUALS).map((i) => normalQuantile((i + 0.5) / RESIDUALS)),
)

export const MODELS = {
  GARCH: SPX,
  'Student-t GJR-GARCH': { kind: 'garch', mu: 0.08, vol: 0.22, alpha: 0.03, beta: 0.88, gamma: 0.1, dof: 8 },
  Heston: HESTON,
  /** Our fit to the S&P 500 of 1950 to 2009, rounded. */
  GARAM: {
    ...{ kind: 'garam', mu: 0.08, vol: 0.153, stepsPerYear: 252, transform: [0.328, 0.412, 3.86] },
    ...{ sizeMean: -2.71, sizeStdDev: 3.26, upShare: 0.531, signMemory: 0.119 },
    factors: [
      { persistence: 0.717, leverage: -0.0187, noise: 0 },
      { persistence: 0.953, leverage: -0.0546, noise: 0 },
      { persistence: 0.992, leverage: 0, noise: 0.0305 },
      { persistence: 0.999, leverage: 0, noise: 0.0121 },
    ],
  },
  'filtered historical': {
    ...{ ...SPX, kind: 'filtered-historical', stepsPerYear: 252 },
    residuals: Object.fromEntries(fatTailed.map((residual, day) => [`day ${day}`, residual])),
  },
}

const each = (assets, x) => Array(assets).fill(x)

/** Every product's terms, on so many assets that stand at 100. */
export const TERMS = {
  european: () => ({ right: 'put', strike: 90 }),
  digital: () => ({ right: 'put', strike: 95, payout: 100 }),
  barrier: () => ({ right: 'put', strike: 100, barrier: 75, direction: 'down', effect: 'in' }),
  'double-barrier': () => ({ right: 'call', strike: 100, effect: 'out', lowerBarrier: 60, upperBarrier: 150 }),
  asian: () => ({ right: 'call', strike: 100 }),
  lookback: () => ({ right: 'put' }),
  ladder: () => ({ right: 'call', strike: 100, step: 5 }),
  cliquet: () => ({ lookbackSteps: 5, rollSteps: 1, strike: 0.88, lowerStrike: 0.75, notional: 100, knockOut: true }),
  'variance-swap': () => ({ strike: 0.03, notional: 100 }),
  'volatility-swap': () => ({ strike: 0.18, notional: 100 }),
  'best-of': (assets) => ({ right: 'put', strikes: each(assets, 90) }),
  'worst-of': (assets) => ({ right: 'call', strikes: each(assets, 100) }),
  basket: (assets) => ({ right: 'call', strike: 100, weights: each(assets, 1 / assets) }),
  spread: () => ({ right: 'call', strike: 0 }),
  'put-tranche': (assets) => ({ strikes: each(assets, 90), attachment: 0, detachment: 20 }),
  autocallable: (assets) => ({
    ...{ strikes: each(assets, 100), notional: 100, observeEverySteps: 63 },
    ...{ autocallLevel: 1.05, coupon: 0.02, couponLevel: 0.8, knockInLevel: 0.7 },
  }),
}

/** As many paths and hedges as the headline job, conditioned, on one asset. A spread needs two, and keeps its default state. */
export function conditionedJob(kind, model = 'GARCH', tradingCost = 0) {
  const assets = kind === 'spread' ? 2 : 1
  return {
    market: marketOf(each(assets, MODELS[model]), 0.465, { tradingCost }),
    product: { kind, ...TERMS[kind](assets), tenorSteps: HEADLINE.product.tenorSteps },
    settings: { paths: HEADLINE.settings.paths, state: assets === 1 ? 'full' : undefined },
  }
}
