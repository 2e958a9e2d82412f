// Stresses, checked against closed forms and against independent valuations.
import { describe, it } from 'vitest'
import { estimateModel } from '../../../src-engine/fitting/index.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { conditionOn } from '../../../src-engine/models/conditioning.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { stressContract } from '../../../src-engine/valuation/stress.ts'
import { valued } from '../../support/books.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes, stulz } from '../../support/closed-forms.ts'
import { CLIQUET, constantVol, EQUITY, HESTON, marketOf, put, SPX, varianceSwap } from '../../support/jobs.ts'
import { runAfter, SETTINGS, withoutRates } from '../../support/next-run.ts'

const CALM = { moves: [[0]], volatility: 0, longRunVolatility: 0, correlation: 0, rate: 0 }
const stress = (contract, scenario) => stressContract({ contract, scenarios: [{ ...CALM, ...scenario }] })[0]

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
  ])('of %f to spot, %f to a constant volatility and %f to rates matches Black-Scholes', (move, volatility, shift) => {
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
  ])('to the correlation of a %s call, by %f, matches Stulz’s formula', (kind, correlation) => {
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
  ])('on %s, of a fall to 92, matches the next run’s P&L, less a day’s decay', (_, modelOf, product) => {
    const model = modelOf()
    const contract = valued(withoutRates([model]), product, SETTINGS).held('seller')
    const [fallen, flat] = [92, 100].map((close) => runAfter(model, product, [close]).averageHedgingCost)
    const { optionPnl, hedgePnl } = stress(contract, { moves: [[-0.08]] })
    expectNear((optionPnl + hedgePnl) / (flat - fallen - 8 * contract.hedgeRatios[0]), 1, 0.05)
  })
})

it('moves Heston’s variance with a close by rho·volOfVol·return, as its equation does', () => {
  const varianceAfter = (close) => conditionOn({ ...HESTON, mu: 0 }, [100, close], 252).startVol ** 2
  expectNear(varianceAfter(98) - varianceAfter(102), HESTON.rho * HESTON.volOfVol * -0.04, 1e-5)
})
