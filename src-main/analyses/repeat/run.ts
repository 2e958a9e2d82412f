import { isDeepStrictEqual } from 'node:util'
import { portion } from '../../../src-engine/base/progress.ts'
import { importanceSampled } from '../../../src-engine/portfolio/sampling-plan.ts'
import type { Output } from '../../api/index.ts'
import type { EnginePool, TaskOptions } from '../../compute/local/pool.ts'
import { headingOf } from '../../runs/labels.ts'
import { ENGINE_VERSION } from '../../runs/plan.ts'
import { bookJobOf, valuationsOf } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'

/** Works a stored run out again from its own inputs, whatever the book holds now, and compares every figure. */
export async function repeatRun(
  book: BookFile,
  pool: EnginePool,
  id: number | undefined,
  { signal, progress }: TaskOptions,
): Promise<Output<'runs.repeat'>> {
  const run = book.runs.get(id)
  const quotes = valuationsOf(book, run)
  const stage = (i: number) => ({
    signal,
    progress: portion(progress, i / (quotes.length + 1), (i + 1) / (quotes.length + 1)),
  })
  const differences: string[] = []
  const valued = []
  for (const [i, { trade, quote }] of quotes.entries()) {
    const { study, policies } = await pool.run('study', quote.job, stage(i))
    const [was, now] = [quote.result, study.result].map((result) => JSON.parse(JSON.stringify(result)))
    const changed = Object.keys(was).filter((key) => !isDeepStrictEqual(was[key], now[key]))
    if (changed.length > 0) differences.push(`Trade ${trade.id} differs in ${changed.join(', ')}.`)
    valued.push({ trade, quote: { ...quote, result: study.result }, policies })
  }
  if (run.risk) {
    const job = importanceSampled(bookJobOf(run.inputs, valued))
    const { riskCapital } = (await pool.run('bookRisk', job, stage(quotes.length))).risk
    if (riskCapital !== run.riskCapital)
      differences.push(`The book's capital was ${run.riskCapital}, and is now ${riskCapital}.`)
  }
  const warnings =
    run.engineVersion === ENGINE_VERSION
      ? []
      : [
          `The run was made by Hurdle ${run.engineVersion}, and this is ${ENGINE_VERSION}. A figure that has been corrected since will differ.`,
        ]
  return { run: headingOf(run), identical: differences.length === 0, differences, warnings }
}
