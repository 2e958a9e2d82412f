// The definition of a book's capital, on P&L that is drawn at random and not simulated.
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { RandomStream } from '../../../src-engine/numerics/random-stream.ts'
import { addAtExpiry, capitalOf, tailPaths } from '../../../src-engine/portfolio/book-capital.ts'
import { expectNear, seeded } from '../../support/checks.ts'

const [PATHS, CONFIDENCE] = [4000, 0.95]
const chanceOver = (years) => 1 - CONFIDENCE ** years

/** Fat-tailed losses that share a factor, in multiples of 1/64 so that their sums are exact. */
function pnlOf({ seed, size, loading }) {
  const [common, own] = [new RandomStream(0), new RandomStream(seed)]
  const fat = (stream) => 1.5 - (1 - stream.uniform()) ** -0.35
  return range(PATHS).map(() => Math.round(64 * size * (loading * fat(common) + fat(own))) / 64)
}

const position = fc
  .record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    size: fc.integer({ min: 10, max: 300 }),
    loading: fc.constantFrom(-1, 0, 1, 3),
    years: fc.constantFrom(0.05, 0.1, 0.25, 1, 2),
  })
  .map((one) => ({ years: one.years, pnl: pnlOf(one) }))
const book = fc.array(position, { minLength: 1, maxLength: 4 })

const uneven = range(PATHS).map((path) => 1 + (path % 3))
const weights = Float32Array.from(uneven, (weight) => weight / sum(uneven))
const totalOf = (positions, path) => sum(positions.map(({ pnl }) => pnl[path]))

function capital(positions) {
  const total = { weights, pnl: Float32Array.from(range(PATHS), (path) => totalOf(positions, path)) }
  const pathIds = tailPaths(total, CONFIDENCE, Math.max(...positions.map(({ years }) => years)))
  const byExpiry = { pathIds, byYears: new Map() }
  for (const { years, pnl } of positions)
    addAtExpiry(
      byExpiry,
      years,
      pathIds.map((path) => pnl[path]),
    )
  return capitalOf(total, byExpiry, CONFIDENCE).value
}

/** E[1{breach}/p(τ)], straight from its definition. */
function breachRate(positions, amount) {
  const expiries = positions.map(({ years }) => years).sort((a, b) => a - b)
  const expiredBy = expiries.map((date) => positions.filter(({ years }) => years <= date))
  const rateOn = (path) => {
    if (-totalOf(positions, path) <= amount) return 0
    return weights[path] / chanceOver(expiries.find((_, k) => -totalOf(expiredBy[k], path) > amount / 2))
  }
  return sum(range(PATHS).map(rateOn))
}

describe('a book’s capital', () => {
  it('is the smallest amount that meets its definition', async () => {
    await fc.assert(
      fc.property(book, (positions) => {
        const amount = capital(positions)
        expect(breachRate(positions, amount)).toBeLessThanOrEqual(1)
        expect(breachRate(positions, amount - 1 / 128)).toBeGreaterThan(1)
      }),
      seeded(40),
    )
  })

  it('is, for one trade, the loss at that trade’s own ruin probability', async () => {
    await fc.assert(
      fc.property(position, ({ years, pnl }) => {
        let chance = 0
        const quantile = range(PATHS)
          .sort((a, b) => pnl[a] - pnl[b])
          .find((path) => (chance += weights[path]) >= chanceOver(years))
        expect(capital([{ years, pnl }])).toBe(-pnl[quantile])
      }),
      seeded(30),
    )
  })

  it('never falls when a position is added that loses where the book does, whatever its tenor', async () => {
    const share = fc.constantFrom(1 / 16, 1 / 4, 1, 4)
    await fc.assert(
      fc.property(book, fc.constantFrom(0.004, 0.05, 1, 10), share, (positions, years, size) => {
        const pnl = range(PATHS).map((path) => size * totalOf(positions, path))
        expect(capital([...positions, { years, pnl }])).toBeGreaterThanOrEqual(capital(positions))
      }),
      seeded(100),
    )
  })

  it('moves by no more than twice the largest P&L of a negligible position, however short or long', async () => {
    await fc.assert(
      fc.property(book, position, fc.constantFrom(0.004, 30), (positions, other, years) => {
        const pnl = other.pnl.map((x) => Math.sign(x) / 64)
        expectNear(capital([...positions, { years, pnl }]), capital(positions), 2 / 64)
      }),
      seeded(60),
    )
  })
})
