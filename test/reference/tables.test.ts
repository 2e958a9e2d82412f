// A quick subset of `npm run validate`: each product, market family and node placement at least once.
import { expect, it } from 'vitest'
import { caseNamed, compare } from './tables.ts'

it.each([
  'best-of-put-spx-sx5e-every-1',
  'best-of-call-spx-mxef-every-21',
  'best-of-put-spx-spgsci-every-5',
  'junior-tranche-spx-sx5e-every-5',
  'senior-tranche-spx-sx5e-every-21',
  'cliquet-table-3-case-3',
  'cliquet-table-4-case-8',
  'put-stock-strike-90-steps-21',
  'put-stock-k30-strike-110-steps-21',
  'put-fund-strike-85-steps-12',
  'put-fund-short-memory-strike-85-steps-24',
])('%s meets its table', (id) => {
  expect(compare(caseNamed(id)).filter((row) => row.missed)).toEqual([])
})

it.each(['put-stock-strike-90-steps-21', 'put-fund-strike-85-steps-12'])(
  '%s meets it on the Hermite basis too',
  (id) => {
    expect(compare(caseNamed(id), { basis: 'hermite', nodes: 14 }).filter((row) => row.missed)).toEqual([])
  },
)
