import { readFileSync } from 'node:fs'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { describe, expect, it } from 'vitest'
import { jobJsonSchema, parseJob } from '../../../src-engine/job/job.ts'
import { bestOfPut, HESTON, marketOf, SPX, SX5E } from '../../support/jobs.ts'

describe('a job with a bad field', () => {
  it.each([
    ['market.assets[1].spot: must be above 0', (job) => (job.market.assets[1].spot = -1)],
    ['market.assets[0].spot: must be a number', (job) => (job.market.assets[0].spot = '100')],
    ['market.assets[0].model.vol: must be between', (job) => (job.market.assets[0].model.vol = 20)],
    ['market.assets[0].model.beta: alpha + beta must be below 1', (job) => (job.market.assets[0].model.beta = 0.95)],
    ['market.assets[0].model.kind: must be "garch" or', (job) => (job.market.assets[0].model.kind = 'sabr')],
    ['market.correlation: must be symmetric', (job) => (job.market.correlation[0][1] = 0.1)],
    [
      'market.correlation: must be positive definite',
      (job) => (job.market.correlation = marketOf([SPX, SPX], 1).correlation),
    ],
    ['market.correlation: must be 2 by 2', (job) => (job.market.correlation = [[1]])],
    ['market.curve: needs either', (job) => (job.market.curve = {})],
    [
      'market.curve.discountFactors[1][0]: terms must increase',
      (job) =>
        (job.market.curve = {
          discountFactors: [
            [1, 0.9],
            [0.5, 0.95],
          ],
        }),
    ],
    ['product.kind: must be "european" or', (job) => (job.product.kind = 'swaption')],
    ['product.strikes: needs one for each of the 2 assets', (job) => job.product.strikes.pop()],
    ['product.tenorSteps: must be a whole number', (job) => (job.product.tenorSteps = 2.5)],
    ['product.right: must be "call" or "put"', (job) => delete job.product.right],
    ['settings.path: is not a known field', (job) => (job.settings.path = 1000)],
    [
      'market.assets: Asian takes at most 1',
      (job) => (job.product = { kind: 'asian', right: 'put', strike: 100, tenorSteps: 5 }),
    ],
    ['market.assets: Best-of takes at most 10', (job) => (job.market = marketOf(Array(11).fill(SPX)))],
    ['settings.volatility: cannot be set when', (job) => (job.settings = { state: 'spot', volatility: 'trailing' })],
    [
      'settings.volatility: the heston model of A0',
      (job) => ((job.market.assets[0].model = HESTON), (job.settings.volatility = 'model')),
    ],
    ['market.assets[0].cashDividends: must add up to less', (job) => (job.market.assets[0].cashDividends = [[1, 100]])],
    ['settings.paths: must be at least 1000', (job) => (job.settings.paths = 10)],
    ['settings.confidence: must be between', (job) => (job.settings.confidence = 99.9)],
  ])('is refused with "%s"', (message, spoil) => {
    const job = structuredClone({ market: marketOf([SPX, SX5E], 0.4), product: bestOfPut(90, 10), settings: {} })
    expect(() => parseJob(job)).not.toThrow()
    spoil(job)
    expect(() => parseJob(job)).toThrow(message)
  })
})

it('has a JSON Schema that takes the example jobs, and not a misspelt key or an unknown product', () => {
  const isValid = new Ajv2020({ strict: false }).compile(jobJsonSchema())
  for (const name of ['best-of-put', 'cliquet', 'european-put']) {
    const job = JSON.parse(readFileSync(new URL(`../../../resources/jobs/${name}.json`, import.meta.url), 'utf8'))
    expect(isValid(job), name).toBe(true)
    expect(isValid({ ...job, setings: {} })).toBe(false)
    expect(isValid({ ...job, product: { ...job.product, kind: 'swaption' } })).toBe(false)
  }
})
