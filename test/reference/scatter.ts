// node test/reference/scatter.ts [--seeds N --only TEXT]: compares each reported standard error with the standard deviation over seeds.
import { parseArgs } from 'node:util'
import { range } from '../../src-engine/numerics/arrays.ts'
import { mean, moments } from '../../src-engine/numerics/statistics.ts'
import { price } from '../../src-engine/valuation/price.ts'
import { TERMS } from '../support/benchmark-jobs.ts'
import { bestOfPut, HESTON, marketOf, put, SPX, SX5E } from '../support/jobs.ts'
import { figureAt } from './tables.ts'

const { values: flags } = parseArgs({
  options: { seeds: { type: 'string', default: '40' }, only: { type: 'string', default: '' } },
})

const caseOf = (market, product, paths, hedgeEverySteps = 1) => ({
  ...{ market, product },
  settings: { paths, validationPaths: paths, hedgeEverySteps },
})
const CASES = {
  'three-month put': caseOf(marketOf([SPX]), put(95, 63), 50_000),
  'one-year best-of put, hedged weekly': caseOf(marketOf([SPX, SX5E], 0.465), bestOfPut(90, 252), 30_000, 5),
  'three-month Asian, under Heston': caseOf(
    marketOf([HESTON]),
    { kind: 'asian', ...TERMS.asian(), tenorSteps: 63 },
    30_000,
    3,
  ),
}
const RISKS = ['pnlStdDev', 'sellerRiskCapital', 'buyerRiskCapital', 'sellerBound']
const FITTED = ['averageHedgingCost', 'hedgeRatios.0', ...RISKS, 'hurdleRate', 'sellerBoundLocal']

function row(results, key) {
  const { mean: average, stdDev } = moments(results.map((result) => figureAt(result, key)))
  const scatter = stdDev * Math.sqrt(results.length / (results.length - 1))
  const reported = mean(results.map((result) => figureAt(result.standardErrors, key)))
  const figures = Object.entries({ average, scatter, reported, 'reported/scatter': reported / scatter })
  return Object.fromEntries(figures.map(([name, x]) => [name, Number(x.toPrecision(3))]))
}

for (const [name, job] of Object.entries(CASES).filter(([name]) => name.includes(flags.only))) {
  const results = range(Number(flags.seeds)).map((i) => price({ ...job, settings: { ...job.settings, seed: 1 + i } }))
  const fresh = results.map(({ outOfSample }) => outOfSample)
  console.log(`${name}, on ${job.settings.paths} paths`)
  console.table({
    ...Object.fromEntries(FITTED.map((key) => [key, row(results, key)])),
    ...Object.fromEntries(['pnlMean', ...RISKS].map((key) => [`fresh ${key}`, row(fresh, key)])),
  })
}
