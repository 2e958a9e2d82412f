import { isDeepStrictEqual } from 'node:util'
import { portion } from '../../../src-engine/base/progress.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { importanceSampled } from '../../../src-engine/portfolio/sampling-plan.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { runHeadingOf } from '../../runs/labels.ts'
import { ENGINE_VERSION } from '../../runs/plan.ts'
import { bookJobOf, valuationsOf } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import type { repeat, Repetition } from './definition.ts'

/** A result as the book stores it, without its warnings, whose wording may change between releases. */
const storedFigures = (result: object) =>
  JSON.parse(JSON.stringify(result, (key, part) => (key === 'warnings' ? undefined : part)))

/** Recomputes a stored run from its own inputs, whatever the book holds now, and compares every figure. */
async function repeatRun(
  book: BookFile,
  runner: TaskRunner,
  { id }: { id?: number },
  { signal, progress }: TaskOptions,
): Promise<Repetition> {
  const run = book.runs.get(id)
  const live = valuationsOf(book, run)
  const stage = (i: number) => ({
    signal,
    progress: portion(progress, i / (live.length + 1), (i + 1) / (live.length + 1)),
  })
  const differences: string[] = []
  const valued = []
  for (const [i, { trade, valuation }] of live.entries()) {
    const { study, policies } = await runner.run('study', valuation.job, stage(i))
    const [was, now] = [valuation.result, study.result].map(storedFigures)
    const changed = Object.keys(was).filter((key) => !isDeepStrictEqual(was[key], now[key]))
    if (changed.length > 0) differences.push(`Trade ${trade.id} differs in ${changed.join(', ')}.`)
    valued.push({ trade, valuation: { ...valuation, result: study.result }, policies })
  }
  if (run.risk) {
    const job = importanceSampled(bookJobOf(run.inputs, valued))
    const { riskCapital } = (await runner.run('bookRisk', job, stage(live.length))).risk
    if (riskCapital !== run.riskCapital)
      differences.push(`The book's capital was ${run.riskCapital}, and is now ${riskCapital}.`)
  }
  const warnings = warningIf(
    run.engineVersion !== ENGINE_VERSION,
    'other-version',
    `The run was made by Hurdle ${run.engineVersion}, and this is ${ENGINE_VERSION}. A figure that has been corrected since will differ.`,
  )
  return { run: runHeadingOf(run), identical: differences.length === 0, differences, warnings }
}

export const calls = { 'runs.repeat': repeatRun } satisfies CallsOf<typeof repeat>

export const commands: CommandsOf<typeof repeat> = {
  async repeat({ args, flags, openBook, runner, showing }) {
    const result = await repeatRun(await openBook(args.book), runner, { id: flags.run }, showing('Repeating'))
    return { printed: result, failed: !result.identical }
  },
}
