// Times a strip of 100 strikes against one option, on the same paths and settings and on one thread.
import { parseJob } from '../../src-engine/job.ts'
import { evenlySpaced, range } from '../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { price } from '../../src-engine/price.ts'
import { priceStrip } from '../../src-engine/screen/strip.ts'
import { marketOf, put, SPX } from '../support/jobs.ts'

/** Milliseconds of processor time: the least of three runs. */
function timed(work) {
  const times = range(3).map(() => {
    const before = process.cpuUsage()
    work()
    const { user, system } = process.cpuUsage(before)
    return (user + system) / 1000
  })
  return Math.round(Math.min(...times))
}

console.table(
  [21, 63, 1].map((steps) => {
    const job = parseJob({ market: marketOf([SPX]), product: put(95, steps), settings: { paths: 100_000, threads: 1 } })
    const [priced, fitted] = [timed(() => price(job)), timed(() => fitPolicy(job))]
    const strip = timed(() => priceStrip(job, evenlySpaced(70, 120, 100)))
    return {
      steps,
      'one, priced': priced,
      'one, fit alone': fitted,
      '100 strikes': strip,
      ratio: Number((strip / fitted).toFixed(1)),
    }
  }),
)
