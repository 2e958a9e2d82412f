import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { ROOT } from '../support/cli.ts'

/** A whole process, from its start to its exit. */
export function timeProcess(command, args, env = {}) {
  const start = performance.now()
  const options = { encoding: 'utf8', env: { ...process.env, ...env }, maxBuffer: 2 ** 28 }
  const { status, stdout, stderr, error } = spawnSync(command, args, options)
  if (status !== 0) throw error ?? new Error(stderr.trim().split('\n').at(-1))
  return { seconds: (performance.now() - start) / 1000, stdout }
}

/** A `hurdle` command, with the sum of its own and its workers' peak memory. Its files go in `folder`. */
export function timeHurdle(folder, ...args) {
  const peaks = mkdtempSync(join(folder, 'memory-'))
  const timed = timeProcess(process.execPath, [join(ROOT, 'bin/hurdle.js'), ...args], {
    HURDLE_BENCH_MEMORY: peaks,
    NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/bench/report-memory.cjs'))}`,
  })
  const kilobytes = readdirSync(peaks).map((name) => Number(readFileSync(join(peaks, name), 'utf8')))
  return { ...timed, megabytes: sum(kilobytes) / 1024 }
}

export function median(runs) {
  const sorted = runs.toSorted((a, b) => a.seconds - b.seconds)
  const [low, high] = [sorted[(runs.length - 1) >> 1], sorted[runs.length >> 1]]
  return { ...high, seconds: (low.seconds + high.seconds) / 2 }
}

/** The median of three calls, for work that a running workstation does. */
export async function timeCall(work) {
  const runs = []
  while (runs.length < 3) {
    const start = performance.now()
    await work()
    runs.push({ seconds: (performance.now() - start) / 1000 })
  }
  return median(runs)
}

/** The processor time of a call, on all its threads. */
export function cpuSeconds(work) {
  const start = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1e6
}
