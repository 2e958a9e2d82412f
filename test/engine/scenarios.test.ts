// Stresses and replays, against closed forms and against new valuations that know nothing of them.
import { describe, expect, it } from 'vitest'
import { estimateModel } from '../../src-engine/fitting/index.ts'
import { parseJob } from '../../src-engine/job/job.ts'
import { conditionOn } from '../../src-engine/models/conditioning.ts'
import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { extremeWindows } from '../../src-engine/portfolio/extreme-windows.ts'
import { replayBook } from '../../src-engine/portfolio/replay.ts'
import { rebuildPaths } from '../../src-engine/simulation/rebuild.ts'
import { price } from '../../src-engine/valuation/price.ts'
import { stressContract } from '../../src-engine/valuation/stress.ts'
import { valued } from '../support/books.ts'
import { expectNear } from '../support/checks.ts'
import { blackScholes, stulz } from '../support/closed-forms.ts'
import { CLIQUET, constantVol, EQUITY, HESTON, marketOf, put, SPX, varianceSwap } from '../support/jobs.ts'

const SETTINGS = { paths: 30_000 }
const CALM = { moves: [[0]], volatility: 0, longRunVolatility: 0, correlation: 0, rate: 0 }
const stress = (contract, scenario) => stressContract({ contract, scenarios: [{ ...CALM, ...scenario }] })[0]
const withoutRates = (models) => ({ ...marketOf(models), curve: { rate: 0 } })

/** What a run would find after these closes, from a job that is written out anew. */
function runAfter(model, product, closes, settings = SETTINGS) {
  const path = [100, ...closes]
  const market = withoutRates([conditionOn(model, path, 252)])
  market.assets[0].spot = path.at(-1)
  const aged = { ...product, tenorSteps: product.tenorSteps - closes.length }
  return price({ market, product: aged, settings, ...(product.kind !== 'european' && { history: [path] }) })
}

function fittedToEquity(model) {
  const { market } = parseJob({ market: marketOf([EQUITY]), product: put(100, 1) })
  const [[path]] = rebuildPaths(market, { seed: 2, stream: 'validation', pathIds: [0] }, 2000)
  const dates = range(path.length).map((day) => new Date(864e5 * day).toISOString().slice(0, 10))
  return estimateModel({ dates, closes: [...path], stepsPerYear: 252, model }).model
}

describe('a stress', () => {
  const sold = valued(marketOf([constantVol(0.2)]), put(100, 42), SETTINGS).held('seller')
  const formula = (spot, vol, rate, steps) =>
    blackScholes({ right: 'put', spot, strike: 100, vol, years: steps / 252, rate }).value

  it.each([
    [-0.2, 0.5, 0],
    [0.05, -0.25, 0],
    [0, 0, 0.05],
  ])('of %f to spot, %f to a constant volatility and %f to rates is Black and Scholes’s', (move, volatility, shift) => {
    const [vol, rate] = [0.2 * (1 + volatility), 0.04 + shift]
    const ofShock = formula(100, vol, rate, 42) - formula(100, 0.2, 0.04, 42)
    const ofMove = formula(100 * (1 + move), vol, rate, 41) - formula(100, vol, rate, 41)
    const { optionPnl, hedgePnl } = stress(sold, { moves: [[move]], volatility, rate: shift })
    expectNear(optionPnl, -ofShock - ofMove, 0.05)
    expectNear(hedgePnl, 100 * move * sold.hedgeRatios[0], 1e-9)
  })

  it.each([
    ['best-of', 0.3],
    ['worst-of', -0.4],
  ])('to the correlation of a %s call, by %f, is Stulz’s', (kind, correlation) => {
    const market = marketOf([constantVol(0.2), constantVol(0.3)], 0.4)
    const bought = valued(market, { kind, right: 'call', strikes: [100, 100], tenorSteps: 21 }, SETTINGS).held('buyer')
    const at = (rho) =>
      stulz({ spots: [100, 100], vols: [0.2, 0.3], rho, strike: 100, years: 21 / 252 })[
        kind === 'best-of' ? 'callOnMax' : 'callOnMin'
      ]
    const { optionPnl } = stress(bought, { moves: [[0], [0]], correlation })
    expectNear(optionPnl / (at(0.4 + correlation) - at(0.4)), 1, 0.05)
  })

  it.each([
    ['today’s', { volatility: 0.5 }, [1.5, 1]],
    ['the long-run', { longRunVolatility: 0.5 }, [1, 1.5]],
  ])('to %s volatility moves a variance swap by GARCH’s forecast', (_, shock, scales) => {
    const kept = SPX.alpha + SPX.beta
    const share = (1 - kept ** 21) / (21 * (1 - kept))
    const forecast = ([today, longRun]) => 100 * SPX.vol ** 2 * (share * today ** 2 + (1 - share) * longRun ** 2)
    const contract = valued(withoutRates([{ ...SPX, mu: 0 }]), varianceSwap(0.15, 21), SETTINGS).held('seller')
    expectNear(stress(contract, shock).optionPnl / (forecast([1, 1]) - forecast(scales)), 1, 0.03)
  })

  const shortCliquet = { ...CLIQUET, tenorSteps: 21 }
  it.each([
    ['a put under GARCH', () => SPX, put(95, 21)],
    ['a put under GJR with Student’s t', () => EQUITY, put(95, 21)],
    ['a put under Heston', () => HESTON, put(95, 21)],
    ['a put under GARAM', () => fittedToEquity('garam'), put(95, 21)],
    ['a put under filtered historical simulation', () => fittedToEquity('filtered-historical'), put(95, 21)],
    ['a variance swap', () => EQUITY, varianceSwap(0.17, 21)],
    ['a cliquet', () => EQUITY, shortCliquet],
  ])('on %s, of a fall to 92, is the next run, less a day’s decay', (_, modelOf, product) => {
    const model = modelOf()
    const contract = valued(withoutRates([model]), product, SETTINGS).held('seller')
    const [fallen, flat] = [92, 100].map((close) => runAfter(model, product, [close]).averageHedgingCost)
    const { optionPnl, hedgePnl } = stress(contract, { moves: [[-0.08]] })
    expectNear((optionPnl + hedgePnl) / (flat - fallen - 8 * contract.hedgeRatios[0]), 1, 0.05)
  })
})

describe('a replay', () => {
  const replay = (position, closes) =>
    replayBook({ markets: [position.job.market], positions: [position], closes: [[[100, ...closes]]] })

  it('under constant volatility is the Black-Scholes delta hedge, far beyond every fitted path', () => {
    const closes = [100, 97, 76, 81, 99, 104]
    const sold = valued(withoutRates([constantVol(0.2, 0)]), put(100, 30), SETTINGS).held('seller')
    const on = (day) =>
      blackScholes({ right: 'put', spot: closes[day], strike: 100, vol: 0.2, years: (30 - day) / 252, rate: 0 })
    replay(sold, closes.slice(1)).marked.forEach((pnl, day) => {
      const hedgePnl = sum(range(day).map((k) => on(k).delta * (closes[k + 1] - closes[k])))
      expectNear(pnl, on(0).value - on(day).value + hedgePnl, 0.03 + 0.02 * Math.abs(pnl), `day ${day}`)
    })
  })

  // The S&P 500's closes from 14 to 21 October 1987, as a share of that of the 13th.
  const crash = [97.05, 94.77, 89.88, 71.49, 75.3, 82.15]
  it.each([
    ['a put', put(94, 15)],
    ['a call', { ...put(104, 15), right: 'call' }],
    ['a variance swap', varianceSwap(0.17, 15)],
  ])('of %s through October 1987 is, each day, what a run on that day shows', (_, product) => {
    const { result, held } = valued(withoutRates([EQUITY]), product, SETTINGS)
    const runs = [result, ...crash.map((_, day) => runAfter(EQUITY, product, crash.slice(0, day + 1)))]
    const closes = [100, ...crash]
    replay(held('seller'), crash).marked.forEach((pnl, day) => {
      const hedgePnl = sum(range(day).map((k) => runs[k].hedgeRatios[0] * (closes[k + 1] - closes[k])))
      const expected = result.averageHedgingCost - runs[day].averageHedgingCost + hedgePnl
      expectNear(pnl, expected, 0.1 * Math.abs(expected), `day ${day}`)
    })
  })
})

it('finds a history’s extreme windows, but none across a gap', () => {
  const returns = range(60).map(
    (day) => ({ 10: -0.1, 20: -0.5, 30: 0.08, 40: 0.09, 41: -0.085 })[day] ?? 0.01 * (day < 50),
  )
  const closes = returns.reduce((soFar, move) => [...soFar, soFar.at(-1) * (1 + move)], [100])
  const search = { closes: [closes], weights: [1], isUnbroken: (date) => date !== 21 }
  expect(extremeWindows({ ...search, steps: 1 })).toEqual([10, 40, 50])
  expect(extremeWindows({ ...search, steps: 2 })).toContain(40)
})

it('finds the window that opens with the largest fall before an expiry, though the fall is reversed later', () => {
  const times = (days, move) => range(days).map(() => move)
  const [reversed, sharper, longer] = [[...times(12, -0.01), ...times(9, 0.012)], times(10, -0.011), times(21, -0.007)]
  const choppy = range(21).map((day) => (day % 2 ? 0.02 : -0.02))
  const returns = [reversed, sharper, longer, choppy].flatMap((spell) => [...times(30, 0), ...spell])
  const closes = returns.reduce((soFar, move) => [...soFar, soFar.at(-1) * (1 + move)], [100])
  const search = { closes: [closes], weights: [1], steps: 21, isUnbroken: () => true }
  expect(extremeWindows(search)).not.toContain(30)
  expect(extremeWindows({ ...search, expiries: [12] })).toContain(30)
})

it('moves Heston’s variance with a close by rho·volOfVol·return, as its equation does', () => {
  const varianceAfter = (close) => conditionOn({ ...HESTON, mu: 0 }, [100, close], 252).startVol ** 2
  expectNear(varianceAfter(98) - varianceAfter(102), HESTON.rho * HESTON.volOfVol * -0.04, 1e-5)
})
