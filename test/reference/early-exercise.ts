// node test/reference/early-exercise.ts [--paths N] [--seed N] [--excess-drift X] [--only PATTERN]
// Prices every reference case of early exercise with default settings. The exit status is 1 if one misses its range.
import { parseArgs } from 'node:util'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import { price } from '../../src-engine/valuation/price.ts'
import { exerciseCases } from './exercise-cases.ts'

const text = { type: 'string' }
const { values: flags } = parseArgs({ options: { paths: text, seed: text, 'excess-drift': text, only: text } })
const settings = { paths: Number(flags.paths ?? 200_000), seed: Number(flags.seed ?? 1) }
const cases = exerciseCases(Number(flags['excess-drift'] ?? 0)).filter(({ group, id }) =>
  new RegExp(flags.only ?? '').test(`${group}: ${id}`),
)

const print = (name, ...cells) => console.log(name.padEnd(50) + cells.map((cell) => cell.padStart(11)).join(''))
const fixed = (x) => (Number.isFinite(x) ? x.toFixed(4) : '')
const largest = (gaps) =>
  gaps.filter(Number.isFinite).reduce((a, b) => (Math.abs(a ?? 0) > Math.abs(b) ? a : b), undefined)

print('case', 'reference', 'ours', 'std error', 'price gap', 'hedge gap', 'prem. gap', '')
const rows = cases.map(({ group, id, market, product, range: [low, high], ...target }) => {
  const {
    averageHedgingCost: cost,
    hedgeRatios,
    earlyExercisePremium,
    standardErrors,
  } = price({ market, product, settings })
  const gaps = [
    cost - target.price,
    hedgeRatios[0] - target.delta,
    earlyExercisePremium - (target.price - target.european),
  ]
  const met = cost >= low && cost <= high
  print(
    `${group}: ${id}`,
    ...[target.price, cost, standardErrors.averageHedgingCost, ...gaps].map(fixed),
    met ? '' : 'MISSED',
  )
  return { group, gaps, met }
})

console.log()
print('largest gaps', 'met', 'price', 'hedge', 'premium')
for (const group of groupsOf(rows, ({ group }) => group)) {
  const worst = [0, 1, 2].map((k) => fixed(largest(group.map(({ gaps }) => gaps[k]))))
  print(group[0].group, `${group.filter(({ met }) => met).length} of ${group.length}`, ...worst)
}
process.exitCode = rows.every(({ met }) => met) ? 0 : 1
