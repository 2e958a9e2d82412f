import { describe, expect, it } from 'vitest'
import { parseJob } from '../../src-engine/job.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { blackScholes } from '../../src-engine/numerics/black-scholes.ts'
import { value } from '../../src-engine/price.ts'
import { bookRisk } from '../../src-engine/risk/book-risk.ts'
import { jointSpots } from '../../src-engine/risk/joint-paths.ts'
import { marginalRange } from '../../src-engine/risk/marginal.ts'
import { replayBook, tellBookPath } from '../../src-engine/scenarios/book-story.ts'
import { quickCost } from '../../src-engine/scenarios/quick-cost.ts'
import { shocked } from '../../src-engine/scenarios/shock.ts'
import { expectNear } from '../support/checks.ts'
import { constantVol, marketOf, put, SPX } from '../support/jobs.ts'

const PATHS = 30_000

function valued(product, model = SPX) {
  const job = parseJob({
    market: { ...marketOf([model]), curve: { rate: 0 } },
    product,
    settings: { paths: PATHS, validationPaths: PATHS, confidence: 0.95 },
  })
  const { result, fitted } = value(job)
  const held = (side, quantity) => ({
    job,
    policy: fitted[side].policy,
    charge: fitted[side].charge,
    market: 0,
    assetIndices: [0],
    quantity,
  })
  return { job, result, held }
}
const bookOf = (...positions) => ({
  markets: [positions[0].job.market],
  positions,
  settings: positions[0].job.settings,
})
const [near, far] = [valued(put(100, 21)), valued(put(95, 30))]
const pnlOf = ({ positions }) => sum(positions.map(({ optionPnl, hedgePnl }) => optionPnl + hedgePnl))

describe('a book', () => {
  it('of a trade and its exact opposite needs no capital', () => {
    const { riskCapital, allocations, horizons } = bookRisk(
      bookOf(near.held('seller', 70), near.held('buyer', 70)),
    ).risk
    expect([riskCapital, ...allocations, ...horizons.map(({ stdDev }) => stdDev.value)]).toEqual([0, 0, 0, 0, 0, 0, 0])
  })

  it('of one trade agrees with that trade’s own figures', () => {
    const { riskCapital, standardError, horizons } = bookRisk(bookOf(near.held('seller', 10))).risk
    const { sellerRiskCapital, pnlStdDev, standardErrors } = near.result.outOfSample
    expectNear(
      riskCapital,
      10 * sellerRiskCapital,
      3 * Math.hypot(standardError, 10 * standardErrors.sellerRiskCapital),
    )
    expectNear(horizons[0].stdDev.value, 10 * pnlStdDev, 3 * Math.SQRT2 * horizons[0].stdDev.error)
    const [life, oneDay, tenDays, month] = horizons.map(({ valueAtRisk }) => valueAtRisk.value)
    expect([oneDay < tenDays, tenDays < life, month]).toEqual([true, true, life])
  })

  const book = bookOf(near.held('seller', 100), far.held('buyer', 60))
  const { risk, sample } = bookRisk(book)

  it('allocates all of its capital, and less than none to a trade that offsets it', () => {
    expectNear(sum(risk.allocations), risk.riskCapital, 1e-9)
    expect(risk.allocations[1]).toBeLessThan(0)
  })

  it('opens its worst path, and replays that path’s prices to the same loss', () => {
    const [worst] = risk.worst
    const story = tellBookPath(book, worst.path)
    expectNear(pnlOf(story), worst.pnl, 0.01)
    expectNear(story.marked.at(-1), worst.pnl, 0.01)
    expectNear(pnlOf(replayBook({ book, closes: jointSpots(book, [worst.path])[0] })) / worst.pnl, 1, 0.01)
  })

  it('prices a new trade on the capital that it really adds', () => {
    const { seller, buyer } = marginalRange({ book, sample, candidate: near.held('seller', 50) })
    const after = bookRisk({ ...book, positions: [...book.positions, near.held('seller', 50)] }).risk
    expectNear(seller.capital.value / (after.riskCapital - risk.riskCapital), 1, 0.1)
    expect(buyer.capital.value).toBeLessThan(0)
    expect(buyer.bound).toBeGreaterThan(near.result.averageHedgingCost)
  })
})

describe('under constant volatility', () => {
  const { job, held } = valued(put(100, 42), constantVol(0.2))
  const closedForm = (spot, vol, rate, steps) =>
    blackScholes('put', spot, 100, {
      growth: Math.exp((rate * steps) / 252),
      discount: Math.exp((-rate * steps) / 252),
      width: vol * Math.sqrt(steps / 252),
    })

  it.each([
    [-0.2, 0.5, 0],
    [0.05, -0.25, 0],
    [0, 0, 0.05],
  ])('a shock of %f to spot, %f to volatility and %f to rates is Black and Scholes’s', (spot, volatility, rate) => {
    const change = quickCost(shocked(job, { spots: [spot], volatility, rate, correlation: 0 })) - quickCost(job)
    expectNear(
      change,
      closedForm(100 * (1 + spot), 0.2 * (1 + volatility), rate, 42) - closedForm(100, 0.2, 0, 42),
      0.05,
    )
  })

  it('a replayed crash beyond every fitted path is valued afresh', () => {
    const [{ optionPnl }] = replayBook({ book: bookOf(held('seller', 1)), closes: [[[50, 39]]] }).positions
    expectNear(optionPnl, closedForm(100, 0.2, 0, 42) - closedForm(78, 0.2, 0, 41), 0.05)
  })
})
