// npm run study -- SP500.csv: the study of Kapoor's "Optimal Dynamic Hedging of Equity Options" (2010), from a daily
// history of the S&P 500 that covers 1950 to 2009. It fits GARAM, runs every case, and checks each of the findings.
import { fitModel } from '../../src-engine/fitting/index.ts'
import { simulatedReturns } from '../../src-engine/fitting/simulated-returns.ts'
import { HEDGE_MODES } from '../../src-engine/job/hedge-modes.ts'
import { conditionOn } from '../../src-engine/models/conditioning.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { simpleReturns } from '../../src-engine/numerics/returns.ts'
import { price } from '../../src-engine/valuation/price.ts'
import { readSeries } from '../../src-main/command-line/reading.ts'
import { windowOf } from '../../src-main/market-data/histories.ts'
import { stylisedFacts } from './stylised-facts.ts'

const REGIMES = {
  high: { ends: '2008-12-31', dividendYield: 0.0328, tradingCost: 2.77e-4 },
  low: { ends: '2006-11-01', dividendYield: 0.0178, tradingCost: 1.83e-4 },
}
const TENORS = [10, 21, 42]
const OPTIONS = [
  ...[100, 95, 85].map((strike) => ['put', strike]),
  ...[100, 105, 115].map((strike) => ['call', strike]),
]
/** The slides print no rate. */
const RATE = 0.02
const PATHS = 100_000

const [file] = process.argv.slice(2)
if (!file) {
  console.error('Usage: npm run study -- SP500.csv')
  process.exit(2)
}
const history = await readSeries(file)
const fitted = windowOf(history, '1950-01-03', '2009-06-02')
const { model } = fitModel({ ...fitted, stepsPerYear: 252, model: 'garam' })
const cell = (x) => (typeof x === 'number' ? x.toPrecision(3) : x).padStart(13)
const line = (name, ...cells) => console.log(name.padEnd(28) + cells.map(cell).join(''))

const [data, simulated] = [[simpleReturns(fitted.closes)], simulatedReturns(model, 252, 400)].map(stylisedFacts)
line('', 'data', 'GARAM')
for (const fact of Object.keys(data)) line(fact, data[fact], simulated[fact])

const results = new Map()
console.log()
line('', 'seller cost', 'buyer cost', 'with premium', 'deviation', 'seller cap.', 'buyer cap.')
for (const [regime, { ends, dividendYield, tradingCost }] of Object.entries(REGIMES)) {
  const conditioned = conditionOn(model, windowOf(history, undefined, ends).closes, 252)
  for (const tenorSteps of TENORS) {
    const cashDividends = range(tenorSteps).map((day) => [day + 1, (100 * dividendYield) / 252])
    const market = {
      assets: [{ name: 'SPX', spot: 100, cashDividends, tradingCost, model: conditioned }],
      curve: { rate: RATE },
    }
    for (const [right, strike] of OPTIONS) {
      for (const [mode, { settings }] of Object.entries(HEDGE_MODES)) {
        const product = { kind: 'european', right, strike, tenorSteps }
        const result = price({ market, product, settings: { ...settings, paths: PATHS, validationPaths: PATHS } })
        const { pnlStdDev, sellerRiskCapital, buyerRiskCapital } = result.outOfSample
        const name = `${regime} ${tenorSteps} ${right} ${strike} ${mode}`
        results.set(name, { cost: result.averageHedgingCost, pnlStdDev, sellerRiskCapital, buyerRiskCapital })
        line(
          name,
          result.averageHedgingCost,
          result.buyerHedgingCost,
          result.valueWithLocalPremium?.seller ?? '',
          pnlStdDev,
          sellerRiskCapital,
          buyerRiskCapital,
        )
      }
    }
  }
}

/** Prints a series of results, and whether it rises as the slides say. */
function finding(claim, figures) {
  const holds = figures.every((x, i) => i === 0 || x > figures[i - 1])
  console.log(`${holds ? 'holds' : 'FAILS'}  ${claim}: ${figures.map((x) => x.toPrecision(3)).join(' < ')}`)
}
const figure = (key) => (name) => results.get(name)[key]
const overCost = (key) => (name) => results.get(name)[key] / results.get(name).cost
const [deviation, capital] = ['pnlStdDev', 'sellerRiskCapital']

console.log('\nOn fresh paths:')
for (const regime of Object.keys(REGIMES)) {
  const byTenor = [42, 21, 10].map((days) => `${regime} ${days} put 95 a`)
  const byStrike = [100, 95, 85].map((strike) => `${regime} 21 put ${strike} a`)
  finding(`${regime}: standard deviation over cost grows as the tenor shortens`, byTenor.map(overCost(deviation)))
  finding(`${regime}: standard deviation over cost grows out of the money`, byStrike.map(overCost(deviation)))
  finding(
    `${regime}: capital grows even faster than standard deviation there`,
    byStrike.map((name) => figure(capital)(name) / figure(deviation)(name)),
  )
  finding(
    `${regime}: the seller's tail is heavier than the buyer's`,
    ['buyerRiskCapital', capital].map((key) => figure(key)(`${regime} 42 put 95 e`)),
  )
  finding(
    `${regime}: conditioning shrinks the seller's capital`,
    ['d', 'a'].map((mode) => figure(capital)(`${regime} 42 put 95 ${mode}`)),
  )
}
finding(
  'the high regime leaves the wider P&L',
  ['low', 'high'].map((regime) => figure(deviation)(`${regime} 42 put 95 e`)),
)
finding(
  'the low regime needs more capital for its cost',
  ['high', 'low'].map((regime) => overCost(capital)(`${regime} 21 put 95 a`)),
)
