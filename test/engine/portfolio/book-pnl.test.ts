import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { bookPnl, changedPnl } from '../../../src-engine/portfolio/book-pnl.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../../support/jobs.ts'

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
    ['of similar size, by running only those', 41.9, 8],
    ['far larger than the rest, by running the whole book again', 1e9, 25],
  ])('is bit-identical to a full run after changing positions: %s', (_, quantity, stepsRun) => {
    const book = bookOf(position(0, 102, 6, quantity), other, kept)
    let reports = 0
    const changed = changedPnl(book, change.pnl, change, { progress: () => reports++ })
    expect(changed).toEqual({ ...bookPnl(book), sumBound: changed.sumBound })
    expect(reports).toBe(stepsRun + 1)
  })
})
