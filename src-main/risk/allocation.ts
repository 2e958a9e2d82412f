import { allocationBy, type Allocation, type Grouping } from '../analyses/capital/allocation.ts'
import { measuredRun, riskReport } from '../analyses/capital/run.ts'
import type { EnginePool, TaskOptions } from '../compute/local/pool.ts'
import { fingerprintOf } from '../runs/plan.ts'
import { bookJobOf, valuedIn } from '../runs/positions.ts'
import type { BookFile } from '../store/book-file.ts'

/** The latest run's allocation, with each group's capital as a book of its own. */
export async function allocationOf(
  book: BookFile,
  pool: EnginePool,
  grouping: Grouping,
  options?: TaskOptions,
): Promise<Allocation[]> {
  const run = measuredRun(book)
  const allocation = allocationBy(riskReport(book), grouping)
  const unknown = allocation.filter(({ riskCapital }) => riskCapital === null)
  if (unknown.length === 0) return allocation
  const key = fingerprintOf([run.fingerprint, unknown.map(({ tradeIds }) => tradeIds)])
  const capitals = await book.cache.remember(`${key}.groups`, async () => {
    const valued = await valuedIn(book, pool, run, options)
    const positionOf = new Map(valued.map(({ trade }, i) => [trade.id, i]))
    const groups = unknown.map(({ tradeIds }) => tradeIds.map((id) => positionOf.get(id)!))
    return pool.run('groupCapitals', { book: bookJobOf(run.inputs, valued), groups }, options)
  })
  unknown.forEach((group, g) => (group.riskCapital = capitals[g].value))
  return allocation
}
