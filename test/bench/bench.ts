// npm run bench [-- --baseline SCRIPT.py]: times whole processes, one after another, on the headline job.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { ROOT } from '../support/cli.ts'

const { values } = parseArgs({ options: { baseline: { type: 'string' } } })
const HEADLINE = join(ROOT, 'resources/jobs/best-of-put.json')
const REPEATS = 3
const folder = mkdtempSync(join(tmpdir(), 'hurdle-bench-'))

function timed(command, args) {
  const start = performance.now()
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8' })
  if (status !== 0) throw error ?? new Error(stderr)
  return { seconds: (performance.now() - start) / 1000, cost: JSON.parse(stdout).averageHedgingCost, stderr }
}

/** The median of a few runs of `hurdle price`. */
function ours(job) {
  const path = join(folder, 'job.json')
  writeFileSync(path, JSON.stringify(job))
  const args = ['--require', join(ROOT, 'test/bench/report-memory.cjs'), join(ROOT, 'bin/hurdle.js'), 'price', path]
  const runs = Array.from({ length: REPEATS }, () => timed(process.execPath, args))
  const { stderr, ...median } = runs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1]
  return { ...median, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 }
}

const job = JSON.parse(readFileSync(HEADLINE, 'utf8'))
const headline = ours(job)
function report(name, { seconds, cost, megabytes }) {
  const cells = [
    `${seconds.toFixed(2)} s`,
    `${(seconds / headline.seconds).toFixed(1)}×`,
    megabytes ? `${megabytes.toFixed(0)} MB` : '',
    cost.toFixed(4),
  ]
  console.log(name.padEnd(36) + cells.map((cell) => cell.padStart(12)).join(''))
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`)
console.log(''.padEnd(36) + ['time', 'of headline', 'peak memory', 'cost'].map((cell) => cell.padStart(12)).join(''))
report('headline job', headline)
report('headline job, one thread', ours({ ...job, settings: { ...job.settings, threads: 1 } }))
const assets = [0, 1, 0, 1, 0].map((m) => job.market.assets[m])
const fiveAssets = {
  market: { ...job.market, assets, correlation: assets.map((_, m) => assets.map((_, n) => (m === n ? 1 : 0.465))) },
  product: { ...job.product, strikes: assets.map(() => 90) },
  settings: { hedgeEverySteps: 5 },
}
report('five assets, hedged weekly', ours(fiveAssets))
if (values.baseline) report('headline job, baseline script', timed('python3', [values.baseline, HEADLINE]))
else console.log('\nNo baseline was timed. Pass --baseline SCRIPT.py for one that prices a job file.')
rmSync(folder, { recursive: true })
