import { describe, expect, it } from 'vitest'
import { estimateModel } from '../../../src-engine/fitting/index.ts'
import { kupiec } from '../../../src-engine/fitting/kupiec.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { RandomStream } from '../../../src-engine/numerics/random-stream.ts'
import { backtest } from '../../../src-engine/portfolio/backtest.ts'
import { riskRatios } from '../../../src-engine/portfolio/risk-ratios.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes } from '../../support/closed-forms.ts'
import { HESTON, marketOf, put, SPX } from '../../support/jobs.ts'

const job = parseJob({ market: marketOf([SPX]), product: put(100, 4) })
const simulated = [...rebuildPaths(job.market, { seed: 1, stream: 'calibration', pathIds: [0] }, 2600)[0][0]]
const run = (closes, maxStarts, more = {}) =>
  backtest({
    job,
    side: 'seller',
    dates: range(closes.length).map(String),
    closes: [closes],
    fits: [{ method: 'likelihood' }],
    window: { max: 1200, min: 1000 },
    maxStarts,
    ...more,
  })

describe('a backtest', () => {
  it('has Kupiec’s bounds for 255 days at 5%: from 7 to 20 breaches', () => {
    expect([6, 7, 20, 21].map((breaches) => kupiec(breaches, 255, 0.05) >= 0.05)).toEqual([false, true, true, false])
  })

  it('on data from its own model breaches neither too often nor too seldom', () => {
    const { starts, coverage } = run(simulated, 400)
    expect(starts).toHaveLength(400)
    // A binomial count of 400 trials falls beyond each of these bounds with a chance under 2%.
    const bounds = [
      [28, 53],
      [12, 29],
      [1, 9],
    ]
    coverage.forEach(({ level, breaches }, k) => {
      expect(breaches, `too few at ${level}`).toBeGreaterThanOrEqual(bounds[k][0])
      expect(breaches, `too many at ${level}`).toBeLessThanOrEqual(bounds[k][1])
    })
  })

  it('predicts the quantiles that a one-step put has in closed form', () => {
    // Counting breaches has little power at 99%, so the quantiles themselves are checked too.
    const oneStep = parseJob({ market: { ...marketOf([SPX]), curve: { rate: 0 } }, product: put(100, 1) })
    const [{ cost, quantiles }] = run(simulated, 1, { job: oneStep }).starts
    const stdDev = modelBefore(1).startVol / Math.sqrt(252)
    // An at-the-money put with half a unit of hedge loses half the size of the move: P&L = cost − 50·stdDev·|ε|.
    const sizes = [1.645, 1.96, 2.576]
    quantiles.forEach((quantile, k) => expectNear((cost - quantile) / (50 * stdDev * sizes[k]), 1, 0.08, `level ${k}`))
  })

  it('uses no data after each start date, and counts a crash as a breach', () => {
    const [calm, crashed] = [1, 0.8].map((fall) => run([...simulated.slice(0, -1), fall * simulated.at(-1)], 1))
    expect(crashed.starts[0].quantiles).toEqual(calm.starts[0].quantiles)
    expect(crashed.coverage.map(({ breaches }) => breaches)).toEqual([1, 1, 1])
  })

  it('prices each start on its own curve, and on the job’s where it has none', () => {
    const deep = parseJob({ market: marketOf([SPX]), product: put(200, 21) })
    const curves = { 2558: { date: '2557', curve: { rate: 0.12 } } }
    const { starts } = run(simulated, 2, { job: deep, curves })
    expect(starts.map(({ curveDate }) => curveDate)).toEqual(['2557', null])
    for (const [k, rate] of [0.12, 0.04].entries()) {
      expectNear(starts[k].rate, rate, 1e-9)
      expectNear(starts[k].cost, 200 * Math.exp(-rate / 12) - 100, 2e-3)
    }
  })
})

/** Fits the model that a backtest has when this many steps of the history are left. */
function modelBefore(steps) {
  const closes = simulated.slice(-1201 - steps, -steps)
  return estimateModel({ dates: closes.map(String), closes, stepsPerYear: 252, method: 'likelihood' }).model
}

describe('a backtest’s Black-Scholes comparison', () => {
  const [days, rate, dividendYield, tradingCost] = [21, 0.04, 0.03, 0.001]
  const start = simulated.length - 1 - days
  const returnOn = (day) => simulated[start + day] / simulated[start + day - 1] - 1
  const realized = (count) => (day) => Math.sqrt((252 * sum(range(count).map((k) => returnOn(day - k) ** 2))) / count)
  function garch(day) {
    const { mu, vol, alpha, beta, startVol } = modelBefore(days)
    const omega = (1 - alpha - beta) * vol ** 2
    let [variance, total] = [startVol ** 2, 0]
    for (let k = 1; k <= day; k++) variance = omega + beta * variance + alpha * 252 * (returnOn(k) - mu / 252) ** 2
    for (let k = day; k < days; k++, variance = omega + (alpha + beta) * variance) total += variance
    return Math.sqrt(total / (days - day))
  }

  /** Keeps the cash account of a desk that trades one put at a premium, and returns its discounted P&L. */
  function cashAccount(sign, premium, volatilityOn) {
    let [cash, held] = [sign * premium, 0]
    for (let day = 0; ; day++) {
      const spot = (100 * simulated[start + day]) / simulated[start]
      const option = { right: 'put', spot, strike: 99, years: (days - day) / 252, carry: rate - dividendYield }
      const wanted = day < days ? sign * blackScholes({ ...option, vol: volatilityOn(day) }).delta : 0
      // Trading costs are a share of the first day's spot, as in every job.
      cash -= (wanted - held) * spot + 100 * tradingCost * Math.abs(wanted - held)
      held = wanted
      if (day === days) return (cash - sign * Math.max(0, 99 - spot)) * Math.exp((-rate * days) / 252)
      cash = (cash + (held * spot * dividendYield) / 252) * Math.exp(rate / 252)
    }
  }

  it.each([
    ['seller', 'realized-21', realized(21)],
    ['buyer', 'realized-63', realized(63)],
    ['seller', 'garch', garch],
  ])('gives the %s, at %s volatility, the P&L of a cash account', (side, deltaVolatility, volatilityOn) => {
    const costly = parseJob({ market: marketOf([SPX], 0, { dividendYield, tradingCost }), product: put(99, days) })
    const { starts, deltaHedge } = run(simulated, 1, { job: costly, side, deltaVolatility })
    expectNear(starts[0].deltaPnl, cashAccount(side === 'seller' ? 1 : -1, starts[0].cost, volatilityOn), 1e-4)
    expect(deltaHedge.rule).toBe(deltaVolatility)
    expect(deltaHedge.shortfall).toMatchObject({ ours: -starts[0].pnl, rival: -starts[0].deltaPnl, interval: null })
  })

  it('stops hedging a barrier that is knocked out', () => {
    const product = { ...put(100, 4), kind: 'barrier', barrier: 102, direction: 'up', effect: 'out' }
    const [fell, rose] = [0.9, 1.1].map((move) => {
      const closes = [...simulated, ...[1.03, move, move, move].map((level) => level * simulated.at(-1))]
      return run(closes, 1, { job: parseJob({ market: marketOf([SPX]), product }) }).starts[0]
    })
    expect(fell.deltaPnl).toBeLessThan(0)
    expect(fell.deltaPnl).toBe(rose.deltaPnl)
  })

  it('has a GARCH volatility under Heston too, and says when a product has no closed form', () => {
    const heston = parseJob({ market: marketOf([HESTON]), product: put(100, 4) })
    const [underHeston, underGjr] = ['heston', 'gjr-student-t'].map((model) => {
      const [{ deltaPnl, cost }] = run(simulated, 1, { job: heston, fits: [{ model }] }).starts
      return deltaPnl - cost
    })
    expectNear(underHeston, underGjr, 1e-9)
    const asian = run(simulated, 1, { job: { ...job, product: { ...job.product, kind: 'asian' } } })
    expect(asian).toMatchObject({ starts: [{ deltaPnl: null }], deltaHedge: null, otherDeltaHedges: [] })
    expect(asian.warnings.map(({ code }) => code)).toContain('no-delta-hedge')
  })
})

describe('the ratio of two hedges’ risks', () => {
  const settings = { shortfallLevel: 0.95, seed: 1 }

  it('has the interval that theory gives for correlated normal P&Ls', () => {
    const [periods, rho] = [1000, 0.8]
    const random = new RandomStream(1)
    const normal = () => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform())
    const rival = range(periods).map(normal)
    const ours = rival.map((x) => 0.9 * (rho * x + Math.sqrt(1 - rho ** 2) * normal()))
    const { ratio, interval } = riskRatios(ours, rival, settings).stdDev
    // The logarithm of the ratio has a standard error of √((1 − ρ²)/n).
    const error = Math.sqrt((1 - rho ** 2) / periods)
    expectNear(Math.log(ratio / 0.9), 0, 3 * error)
    expectNear(Math.log(interval[1] / ratio), 1.96 * error, 0.3 * error)
    expectNear(Math.log(ratio / interval[0]), 1.96 * error, 0.3 * error)
  })

  it('takes the shortfall over the worst periods, and gives no ratio against a hedge that never loses', () => {
    const ours = range(40).map((k) => k - 10)
    const shortfallAgainst = (gain) =>
      riskRatios(
        ours,
        ours.map((x) => x + gain),
        settings,
      ).shortfall
    expect(shortfallAgainst(-9.5)).toMatchObject({ ours: 9.5, rival: 19, ratio: 0.5 })
    expect(shortfallAgainst(20)).toMatchObject({ ratio: null, interval: null })
  })
})
