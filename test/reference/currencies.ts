// node test/reference/currencies.ts [PATHS]: prices every currency case at every pair of drifts, hedged daily.
import { price } from '../../src-engine/index.ts'
import { currencyCases, DRIFTS } from './currency-cases.ts'

const paths = Number(process.argv[2] ?? 200_000)
const largestGap = (ours, exact) => Math.max(0, ...exact.map((one, i) => Math.abs(ours[i] - one)))

const rows = {}
for (const drifts of DRIFTS) {
  for (const { name, job, ...exact } of currencyCases(drifts)) {
    const result = price({ ...job, settings: { paths } })
    const row = (rows[name] ??= { 'cost, %': 0, shares: 0, currency: 0 })
    const keepWorst = (key, gap) => (row[key] = Math.abs(gap) > Math.abs(row[key]) ? Number(gap.toFixed(4)) : row[key])
    keepWorst('cost, %', 100 * (result.averageHedgingCost / exact.price - 1))
    keepWorst('shares', largestGap(result.hedgeRatios, exact.shares))
    keepWorst('currency', largestGap(result.currencyHedges, exact.currencies))
  }
}
console.log(`The largest difference from the closed form over ${DRIFTS.length} pairs of drifts, on ${paths} paths:`)
console.table(rows)
