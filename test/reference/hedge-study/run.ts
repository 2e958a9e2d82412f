// node test/reference/hedge-study/run.ts HISTORY [--series NAME] [CANDIDATE…]
// Looks for a model whose hedge leaves 0.90 of the standard deviation of the best Black-Scholes rule. One candidate is
// chosen on the years before 2005, and all are reported on the years after. docs/backtest.md has the result.
import { parseArgs } from 'node:util'
import { Matrix, solve } from 'ml-matrix'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { RandomStream } from '../../../src-engine/numerics/random-stream.ts'
import { moments } from '../../../src-engine/numerics/statistics.ts'
import { readSeries } from '../../../src-main/command-line/reading.ts'
import { periodOf, STRIKES } from './period.ts'

/** Each candidate is GJR-GARCH with Student's t, fitted once a year on ten years, except for what it names. */
const CANDIDATES = {
  gjr: {},
  'gjr-no-drift': { driftless: true },
  'gjr-refit-monthly': { refitEvery: 21 },
  'gjr-five-years': { window: 1260 },
  'gjr-resampled': { resampled: true },
  'gjr-slow': { slow: true },
  ngarch: { shifted: true },
  'ngarch-resampled': { shifted: true, resampled: true },
  'ngarch-slow': { shifted: true, slow: true },
  'ngarch-slow-resampled': { shifted: true, slow: true, resampled: true },
}
const PERIODS = [
  ['1990-01-01', '2004-12-31'],
  ['2005-01-01', '2023-12-31'],
]
/** The lives overlap, so they are resampled in blocks of this many starts. */
const BLOCK = 126
const RESAMPLES = 1000

const { values, positionals } = parseArgs({ options: { series: { type: 'string' } }, allowPositionals: true })
const [file, ...names] = positionals
if (!file || names.some((name) => !(name in CANDIDATES))) {
  console.error('Usage: node test/reference/hedge-study/run.ts HISTORY [--series NAME] [CANDIDATE…]')
  console.error(`The candidates are ${Object.keys(CANDIDATES).join(', ')}.`)
  process.exit(2)
}
const history = await readSeries(file, values.series)
// The first start has ten years of returns behind it.
const earliest = history.dates[2520]
if (!(earliest < '2002' && history.dates.at(-1) >= '2008')) {
  console.error(`The study needs daily closes from 1991 to 2008 at least, and ${file} does not cover them.`)
  process.exit(2)
}

const periods = PERIODS.map(([from, to]) => {
  const period = periodOf(history, from > earliest ? from : earliest, to)
  const { books, forecast } = period.optimal(CANDIDATES.gjr)
  const rules = [period.realized(21), period.realized(63), forecast]
  const rivals = STRIKES.map((strike) => rules.map((rule) => period.deltaHedged(strike, rule)))
  // A blend may move the optimal hedge toward each delta hedge, and add each correction.
  const adjustments = STRIKES.map((strike, s) => [
    ...rivals[s].map((rival) => rival.map((left, k) => left - books[s].left[k])),
    ...period.corrections(strike, forecast),
  ])
  return { ...period, shipped: books, rivals, adjustments }
})

/** Finds by least squares the weights of the adjustments that leave the least variance over a period. */
function blendWeights({ shipped, adjustments }, s) {
  const { premiums, left } = shipped[s]
  const design = new Matrix(left.map((_, k) => [1, ...adjustments[s].map((gains) => gains[k])]))
  const target = Matrix.columnVector(left.map((x, k) => -(premiums[k] + x)))
  return solve(design, target).to1DArray().slice(1)
}

const blended = ({ shipped, adjustments }, fittedOn) =>
  shipped.map(({ premiums, left }, s) => {
    const weights = blendWeights(fittedOn, s)
    return { premiums, left: left.map((x, k) => x + sum(weights.map((w, j) => w * adjustments[s][j][k]))) }
  })

/** Gives a hedge's standard deviation over the best delta hedge's at the same premiums, with a circular block bootstrap's 95% interval. */
function overBestRule({ premiums, left }, rivals) {
  const deviation = (results, drawn) => moments(drawn.map((k) => premiums[k] + results[k])).stdDev
  const ratioOn = (drawn) => deviation(left, drawn) / Math.min(...rivals.map((rival) => deviation(rival, drawn)))
  const random = new RandomStream(1)
  function block() {
    const offset = Math.floor(random.uniform() * left.length)
    return range(BLOCK).map((k) => (offset + k) % left.length)
  }
  const ratios = range(RESAMPLES).map(() => ratioOn(range(Math.round(left.length / BLOCK)).flatMap(block)))
  ratios.sort((a, b) => a - b)
  const [low, high] = [0.025, 0.975].map((level) => ratios[Math.round(level * RESAMPLES)].toFixed(2))
  const ratio = ratioOn(range(left.length))
  return { ratio, text: `${ratio.toFixed(3)} (${low} to ${high})` }
}

const line = (cells) => console.log(`| ${cells.join(' | ')} |`)

/** Prints a row, and returns the sum of its ratios before 2005. */
function report(name, booksIn) {
  const [before, after] = periods.map((period) =>
    booksIn(period).map((book, s) => overBestRule(book, period.rivals[s])),
  )
  line([name, ...[...before, ...after].map(({ text }) => text)])
  return sum(before.map(({ ratio }) => ratio))
}

console.log(`There are ${periods[0].count} starts before 2005, and ${periods[1].count} after.\n`)
line(['hedge', ...['before', 'after'].flatMap((when) => STRIKES.map((strike) => `${strike}%, ${when}`))])
report('blend, fitted before 2005', (period) => blended(period, periods[0]))
report('blend, fitted with hindsight', (period) => blended(period, period))
const scores = (names.length > 0 ? names : Object.keys(CANDIDATES)).map((name) => ({
  name,
  score: report(name, (period) => (name === 'gjr' ? period.shipped : period.optimal(CANDIDATES[name]).books)),
}))
console.log(
  `\nThe candidate with the least mean ratio before 2005 is ${scores.sort((a, b) => a.score - b.score)[0].name}.`,
)
