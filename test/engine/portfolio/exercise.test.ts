// Early exercise in a book's marks, stresses and replays, against a binomial tree.
import { describe, expect, it } from 'vitest'
import { discountAtStep, gainsOverStep } from '../../../src-engine/market/carry.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { correlation, moments } from '../../../src-engine/numerics/statistics.ts'
import { traceBookPath } from '../../../src-engine/portfolio/book-path.ts'
import { bookPnl } from '../../../src-engine/portfolio/book-pnl.ts'
import { jointSpots } from '../../../src-engine/portfolio/joint-paths.ts'
import { replayBook } from '../../../src-engine/portfolio/replay.ts'
import { stressContract } from '../../../src-engine/valuation/stress.ts'
import { valued } from '../../support/books.ts'
import { expectNear } from '../../support/checks.ts'
import { binomial } from '../../support/exercise-lattice.ts'
import { americanPut, CALLABLE_NOTE, constantVol, marketOf, SPX, SX5E } from '../../support/jobs.ts'

const CALM = { volatility: 0, longRunVolatility: 0, correlation: 0, rate: 0 }
const [STRIKE, TENOR] = [104, 42]
const market = { ...marketOf([constantVol(0.2, 0.1)]), curve: { rate: 0.1 } }
const exact = (spot, step, vol = 0.2) => {
  const { value } = binomial({ right: 'put', spot, strike: STRIKE, vol, rate: 0.1, tenorSteps: TENOR - step })
  return Math.max(STRIKE - spot, value)
}
const { job, result, held } = valued(market, americanPut(STRIKE, TENOR), { paths: 50_000 })
const bookOf = (...positions) => ({ markets: [job.market], positions, settings: { ...job.settings, paths: 4000 } })

describe('on a book’s paths', () => {
  const book = bookOf(held('seller'))
  const { byHorizon, toExpiry } = bookPnl(book)

  it('the one-day P&L is that of the tree’s value, on either side of the boundary', () => {
    const closes = jointSpots(book, range(4000)).map(([[spots]]) => 100 * spots[1])
    const ranked = range(4000).sort((a, b) => closes[a] - closes[b])
    for (const path of [0, 10, 200, 2000, 3800, 3990].map((rank) => ranked[rank])) {
      const hedgePnl = result.hedgeRatios[0] * gainsOverStep(job.market, 1, [100], [closes[path]])[0]
      const owed = discountAtStep(job.market, 1) * exact(closes[path], 1)
      expectNear(byHorizon[0][path], exact(100, 0) - owed + hedgePnl, 0.02, `at ${closes[path]}`)
    }
  })

  it('a bought option offsets a sold one, as both have one rule', () => {
    expect(bookPnl(bookOf(held('seller'), held('buyer'))).toExpiry.every((pnl) => pnl === 0)).toBe(true)
  })

  it('a trace ends on the path’s P&L', () => {
    for (const path of range(3)) expectNear(traceBookPath(book, path).marked.at(-1), toExpiry[path], 1e-3)
  })
})

describe('marks are fair: what follows is uncorrelated with them', () => {
  function expectFairMarks(market, product, settings) {
    const position = valued(market, product, { paths: 20_000, ...settings }).held('seller')
    const { byHorizon, toExpiry } = bookPnl({
      markets: [position.job.market],
      positions: [position],
      settings: position.job.settings,
    })
    // The 21-day mark of a weekly hedge is scaled from a later one, so it is not tested.
    for (const marked of byHorizon.slice(0, settings.hedgeEverySteps === 5 ? 2 : 3)) {
      const remaining = toExpiry.map((pnl, path) => pnl - marked[path])
      expectNear(correlation(marked, remaining), 0, 0.06)
      expectNear(moments(marked).mean, 0, 0.03 * position.pnlStdDev)
    }
  }

  it('for a put', () => expectFairMarks(market, americanPut(STRIKE, TENOR), {}))

  it('for a put under GARCH, hedged weekly', () =>
    expectFairMarks(marketOf([SPX]), americanPut(STRIKE, TENOR), { hedgeEverySteps: 5 }))

  // Uncorrected, this note's grid gives outlying marks whose size varies widely with the seed.
  it.each([1, 2, 3, 4])('for a note on two assets under GARCH, with seed %i', (seed) =>
    expectFairMarks(marketOf([SPX, SX5E], 0.5), { ...CALLABLE_NOTE, strikes: [100, 100], coupon: 0.015 }, { seed }),
  )
})

it('a stress of several days ends where the issuer calls', () => {
  const note = { ...CALLABLE_NOTE, observeEverySteps: 2, coupon: 0.004, tenorSteps: 20 }
  const contract = valued(market, note, { paths: 4000 }).held('buyer')
  const scenarios = [
    [0.02, 0.05, -0.2, -0.3],
    [0.02, 0.05],
  ].map((moves) => ({ ...CALM, moves: [moves] }))
  const [whole, untilCalled] = stressContract({ contract, scenarios })
  expect(whole).toEqual(untilCalled)
  expectNear(whole.optionPnl, 100.4 * (1 - discountAtStep(job.market, 1)), 0.01)
})

it.each([
  [-0.2, 0],
  [-0.03, 0.5],
  [0.05, 0],
])('a stress of %f to spot and %f to volatility matches the tree', (move, volatility) => {
  const vol = 0.2 * (1 + volatility)
  const scenario = { ...CALM, moves: [[move]], volatility }
  const [{ optionPnl }] = stressContract({ contract: held('buyer'), scenarios: [scenario] })
  expectNear(optionPnl, exact(100, 0, vol) - exact(100, 0) + exact(100 * (1 + move), 1, vol) - exact(100, 1, vol), 0.05)
})

it.each(['seller', 'buyer'])('a replay for the %s ends with the exercise, whatever follows', (side) => {
  const closes = [[[100, 101, 88, 99, 110]]]
  const { marked, positions } = replayBook({ markets: [job.market], positions: [held(side)], closes })
  const sign = side === 'seller' ? 1 : -1
  expectNear(sign * positions[0].optionPnl, exact(100, 0) - 16 * discountAtStep(job.market, 2), 0.015)
  expect(marked.slice(3)).toEqual([marked[2], marked[2]])
})
