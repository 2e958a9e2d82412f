import { describe, expect, it } from 'vitest'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { meanLoss } from '../../../src-engine/portfolio/book-capital.ts'
import { traceBookPath } from '../../../src-engine/portfolio/book-path.ts'
import { bookPnl } from '../../../src-engine/portfolio/book-pnl.ts'
import { bookRisk } from '../../../src-engine/portfolio/book-risk.ts'
import { sampleBook } from '../../../src-engine/portfolio/book-sample.ts'
import { groupCapitals } from '../../../src-engine/portfolio/group-capital.ts'
import { jointPnl, jointSpots } from '../../../src-engine/portfolio/joint-paths.ts'
import { marginalRange } from '../../../src-engine/portfolio/marginal.ts'
import { advance } from '../../../src-engine/valuation/advance.ts'
import { revalue } from '../../../src-engine/valuation/revaluation.ts'
import { bookOf, valued } from '../../support/books.ts'
import { expectNear } from '../../support/checks.ts'
import { bestOfPut, CLIQUET, EQUITY, marketOf, put, SPX, varianceSwap } from '../../support/jobs.ts'

const SETTINGS = { paths: 30_000, validationPaths: 30_000, confidence: 0.95 }
const onIndex = (product) => valued({ ...marketOf([SPX]), curve: { rate: 0 } }, product, SETTINGS)
const near = onIndex(put(100, 13))
const far = onIndex(put(95, 63))
const swap = onIndex(varianceSwap(0.15, 21))
const cliquet = onIndex({ ...CLIQUET, strike: 0.95, tenorSteps: 42 })
const capitalOf = (...positions) => sampleBook(bookOf(...positions)).capital

describe('a book', () => {
  it('of a trade and its exact opposite needs no capital', () => {
    const { riskCapital, allocations, horizons } = bookRisk(
      bookOf(near.held('seller', 70), near.held('buyer', 70)),
    ).risk
    expect([riskCapital, ...allocations, ...horizons.map(({ stdDev }) => stdDev.value)]).toEqual([0, 0, 0, 0, 0, 0, 0])
  })

  it.each(Object.entries({ near, swap, cliquet }))(
    'of one trade (%s) has that trade’s standalone capital and standard deviation',
    (_, trade) => {
      const { riskCapital, standardError, horizons } = bookRisk(bookOf(trade.held('seller', 10))).risk
      const { sellerRiskCapital, pnlStdDev, standardErrors } = trade.result.outOfSample
      expectNear(
        riskCapital,
        10 * sellerRiskCapital,
        3 * Math.hypot(standardError, 10 * standardErrors.sellerRiskCapital),
      )
      expectNear(horizons[0].stdDev.value, 10 * pnlStdDev, 3 * Math.SQRT2 * horizons[0].stdDev.error)
    },
  )

  it('has the same capital with importance sampling as without', () => {
    const book = bookOf(near.held('seller', 100))
    const [plain] = jointPnl({ ...book, sampling: undefined, settings: { ...book.settings, paths: 400_000 } })
    const quantile = plain.sort()[Math.round((1 - 0.95 ** (13 / 252)) * plain.length)]
    const { value, error } = sampleBook(book).capital
    expectNear(value, -quantile, 3 * Math.SQRT2 * error)
  })

  it('of short puts needs more capital if many long-dated puts are sold too, and the same if only a few are', () => {
    const alone = capitalOf(near.held('seller', 1000)).value
    expect(capitalOf(near.held('seller', 1000), far.held('seller', 150)).value).toBeGreaterThan(1.02 * alone)
    expectNear(capitalOf(near.held('seller', 1000), far.held('seller', 0.01)).value / alone, 1, 1e-3)
  })
})

describe('a mixed book', () => {
  const positions = [
    near.held('seller', 100),
    far.held('buyer', 40),
    swap.held('seller', 15),
    cliquet.held('seller', 60),
  ]
  const book = bookOf(...positions)
  const { risk, sample } = bookRisk(book)

  it('allocates to each trade its size times the slope of the capital in that size', () => {
    const scaled = (i, by) => positions.map((one, k) => ({ ...one, quantity: one.quantity * (k === i ? by : 1) }))
    const smoothCapital = (...args) => meanLoss(sampleBook({ ...book, positions: scaled(...args) }).capital.around)
    const slopes = positions.map((_, i) => (smoothCapital(i, 1.1) - smoothCapital(i, 0.9)) / 0.2)
    expect(slopes[1]).toBeLessThan(0)
    risk.allocations.forEach((share, i) => expectNear(share, slopes[i], 0.03 * risk.riskCapital, `trade ${i}`))
  })

  it.each(Object.entries({ near, far, cliquet }))('prices a new trade (%s) on the capital that it adds', (_, trade) => {
    const added = marginalRange({ book, sample, candidate: trade.held('seller', 50) })
    for (const side of ['seller', 'buyer']) {
      const change = capitalOf(...positions, trade.held(side, 50)).value - risk.riskCapital
      expectNear(added[side].capital.value, change, 2 * risk.standardError, side)
    }
    const years = trade.job.product.tenorSteps / 252
    const { averageHedgingCost, hurdleRate } = trade.result
    const earned = (50 * (added.seller.bound - averageHedgingCost)) / added.seller.capital.value
    expectNear(Math.log1p(earned) / years, hurdleRate, 1e-9)
  })

  it('gives a group its standalone capital, and not the sum of its trades’ capitals', () => {
    const [group] = groupCapitals({ book, groups: [[0, 1]] })
    const plain = sampleBook({ ...bookOf(...positions.slice(0, 2)), sampling: undefined }).capital
    expectNear(group.value, plain.value, 3 * Math.hypot(group.error, plain.error))
    expect(group.value).toBeLessThan(100 * positions[0].unitCapital)
  })

  it('traces its worst path to the same loss, and gives the return up to the end of the trade that lost most', () => {
    const [worst] = risk.worst
    const trace = traceBookPath(book, worst.path)
    expectNear(sum(trace.positions.map(({ optionPnl, hedgePnl }) => optionPnl + hedgePnl)), worst.pnl, 0.01)
    expectNear(trace.marked.at(-1), worst.pnl, 0.01)
    for (const { path, position, days, returns } of risk.worst) {
      const [[[spots]]] = jointSpots(book, [path])
      if (position !== 3) expect(days).toBe(positions[position].job.product.tenorSteps)
      expect(returns[0][0]).toBe(spots[days] - 1)
    }
  })
})

it.each([
  ['on two assets', bestOfPut(95, 42), [EQUITY, EQUITY], 1],
  ['hedged weekly', put(95, 42), [EQUITY], 5],
])('a put %s is marked after a bad day as a new fit would value it', (_, product, models, hedgeEverySteps) => {
  const { job, held } = valued(marketOf(models, 0.7), product, { paths: 40_000, hedgeEverySteps })
  const position = held('seller')
  const book = { ...bookOf(position), sampling: undefined }
  const [marked] = bookPnl(book).byHorizon
  // Chosen by the size of the move, so that the marks do not influence which paths are checked.
  const closes = jointSpots(book, range(400)).map(([assets]) => assets.map((spots) => [100 * spots[1]]))
  const sizeOf = (path) => sum(closes[path].map(([close]) => (close - 100) ** 2))
  const largestMoves = range(400)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, 12)
  const opening = revalue(job, 'seller', 'coarse').charge
  const revalued = largestMoves.map((path) => {
    const hedgePnl = sum(closes[path].map(([close], m) => position.hedgeRatios[m] * (close - 100)))
    return opening - revalue(advance(job, closes[path]), 'seller', 'coarse').charge + hedgePnl
  })
  expectNear(sum(largestMoves.map((path) => marked[path])) / sum(revalued), 1, 0.2)
})
