// What saves time or memory must not change a figure.
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../src-engine/base/input.ts'
import { parseJob } from '../../src-engine/job/job.ts'
import { Workspace } from '../../src-engine/kernels/workspace.ts'
import { ascending, ascendingOrder } from '../../src-engine/numerics/sort.ts'
import { WeightedSample } from '../../src-engine/numerics/weighted-sample.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { followPolicy } from '../../src-engine/ohmc/hedger.ts'
import { bookPnl, changedPnl } from '../../src-engine/portfolio/book-pnl.ts'
import { Simulator } from '../../src-engine/simulation/simulator.ts'
import { price, value } from '../../src-engine/valuation/price.ts'
import { MODELS } from '../support/benchmark-jobs.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../support/jobs.ts'

it('sorts as the built-in sort does', async () => {
  await fc.assert(
    fc.property(fc.float32Array({ noNaN: true, maxLength: 300 }), (values) => {
      expect(ascending(values.subarray(1))).toEqual(values.slice(1).sort())
      expect(Float32Array.from(ascendingOrder(values), (i) => values[i])).toEqual(values.slice().sort())
    }),
  )
})

const { GARAM, Heston, 'filtered historical': resampled } = MODELS

it.each([
  ['of mixed models', [Heston, resampled, GARAM, SPX, Heston, GARAM]],
  ['resampled together', [resampled, resampled, resampled]],
])('gives an asset the same paths when others, %s, are left behind', (_, models) => {
  const product = { ...bestOfPut(100, 12), strikes: models.map(() => 100) }
  const { market } = parseJob({ market: marketOf(models, 0.3), product })
  const lastSpots = (m, wantedUntil) =>
    Workspace.use({ paths: 50 }, (space) => {
      const walk = new Simulator(space, market, { seed: 1, stream: 'book' }).walk(12, wantedUntil)
      return space.unpadded([...walk].at(-1).spots[m]).slice()
    })
  for (const m of models.keys()) {
    const wantedUntil = models.map((_, n) => (n === m ? 12 : n))
    expect(lastSpots(m, wantedUntil)).toEqual(lastSpots(m))
  }
})

describe('memory', () => {
  it('refuses a job that cannot fit before it starts, with the size that it needs', () => {
    const huge = { market: marketOf([SPX, SX5E]), product: bestOfPut(90, 2000), settings: { paths: 10_000_000 } }
    const attempt = () => price(huge, () => expect.unreachable('the job started'))
    expect(attempt).toThrow(InputError)
    expect(attempt).toThrow(/10,000,000 paths would need \d\d\.\d GB of memory/)
    const small = { market: marketOf([SPX]), product: put(100, 5), settings: { paths: 2000 } }
    expect(price(small).averageHedgingCost).toBeGreaterThan(0)
  })

  it('takes fresh paths in batches, which are the paths of one long run', () => {
    const settings = { paths: 2000, validationPaths: 120_001 }
    const job = parseJob({ market: marketOf([SPX]), product: put(100, 5), settings })
    const { result, fitted } = value(job)
    const { policy, charge } = fitted.seller
    const request = {
      paths: settings.validationPaths,
      stream: 'validation',
      importance: { lastStep: 5, weighted: true },
    }
    const whole = followPolicy(job, policy, request, (hedger, { sampler }) =>
      WeightedSample.of(hedger.residualPnl(charge), sampler.weights()),
    )
    expect(result.outOfSample).toMatchObject({ pnlMean: whole.mean.value, pnlStdDev: whole.stdDev.value })
  })
})

describe("a book's P&L, changed by some positions", () => {
  const settings = { paths: 3000, seed: 1, confidence: 0.9 }
  const { market } = parseJob({ market: marketOf([SPX, SX5E], 0.4), product: bestOfPut(90, 1) })
  const position = (asset, strike, steps, quantity) => {
    const job = parseJob({ market: marketOf([[SPX, SX5E][asset]]), product: put(strike, steps), settings })
    return { job, ...fitPolicy(job).seller, market: 0, assetIndices: [asset], quantity }
  }
  const bookOf = (...positions) => ({ markets: [market], positions, settings })
  const [kept, other, old] = [position(0, 100, 25, 310.7), position(1, 95, 12, 170), position(1, 100, 8, 33.3)]
  const change = { pnl: bookPnl(bookOf(kept, old, other)), removed: [old], added: [0] }

  it.each([
    ['of like size, by running those alone', 41.9, 8],
    ['that dwarf the rest, by running it all again', 1e9, 25],
  ])('is the same to the last bit: %s', (_, quantity, stepsRun) => {
    const book = bookOf(position(0, 102, 6, quantity), other, kept)
    let reports = 0
    const changed = changedPnl(book, change.pnl, change, { progress: () => reports++ })
    expect(changed).toEqual({ ...bookPnl(book), sumBound: changed.sumBound })
    expect(reports).toBe(stepsRun + 1)
  })
})
