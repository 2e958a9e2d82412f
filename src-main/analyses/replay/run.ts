import type { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { warning } from '../../../src-engine/base/warnings.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { sheetOf } from '../../display/fields.ts'
import { tradeNumbers } from '../../display/format.ts'
import { outcomeFields } from '../../display/trade-fields.ts'
import { daysBetween, STEP_LENGTHS } from '../../domain/dates.ts'
import type { BookPath } from '../../domain/run.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { byPeriod, onSharedDates } from '../../market-data/histories.ts'
import { bookPathOf } from '../../runs/book-path.ts'
import { measuredRun, placeOf, valuationsOf, valuedContract } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import type { replay, replayInput } from './definition.ts'

/** A history covers a window if it starts and ends within this many calendar days of it, plus one weekly or monthly step. */
const SLACK_DAYS = 10

/** An asset's closes on its steps, if they cover the window. */
function historyThrough(book: BookFile, id: number, { from, to }: { from: string; to: string }, stepsPerYear: number) {
  const history = book.assets.history(id, from, to)
  const { dates } = history
  const slack = SLACK_DAYS + (stepsPerYear === STEP_LENGTHS.daily ? 0 : 365 / stepsPerYear)
  const covers = dates.length > 1 && daysBetween(from, dates[0]) <= slack && daysBetween(dates.at(-1)!, to) <= slack
  return covers ? byPeriod(history, stepsPerYear) : undefined
}

/** Today's trades, hedged through the returns between two past dates. */
export async function replayHistory(
  book: BookFile,
  runner: TaskRunner,
  { from, to, proxy, full }: z.output<typeof replayInput>,
  options?: TaskOptions,
): Promise<BookPath> {
  if (to <= from) throw InputError.at('to', 'must be after the start of the window')
  const run = measuredRun(book)
  const historyOf = (id: number, stepsPerYear: number) => historyThrough(book, id, { from, to }, stepsPerYear)
  const lacking: number[] = []
  const markets = run.inputs.markets.map((market, index) => {
    const found = run.inputs.assetIds[index].flatMap((id, m) => {
      const own = historyOf(id, market.stepsPerYear)
      const history = own ?? (proxy ? historyOf(proxy, market.stepsPerYear) : undefined)
      if (!own) lacking.push(id)
      return history ? [{ id, history, asset: market.assets[m] }] : []
    })
    const shared = onSharedDates(found.map(({ history }) => history))
    return {
      ...shared,
      ids: found.map(({ id }) => id),
      market: { ...market, assets: found.map(({ asset }) => asset), correlation: undefined },
    }
  })
  const usable = markets.filter(({ dates }) => dates.length > 1)
  const inputs = { ...run.inputs, markets: usable.map(({ market }) => market), assetIds: usable.map(({ ids }) => ids) }
  const all = valuationsOf(book, run)
  const valued = all.filter(({ trade }) => assetIdsOf(trade).every((id) => inputs.assetIds.flat().includes(id)))

  const names = book.assets.names()
  const lack = `${lacking.map((id) => names.get(id)).join(', ')} ${lacking.length > 1 ? 'have' : 'has'} no history from ${from} to ${to}`
  if (valued.length === 0) {
    throw new InputError(
      lacking.length > 0
        ? `${lack}. Import it, or choose a stand-in that has one.`
        : 'The assets share fewer than two dates in this window.',
    )
  }
  const leftOut = all.filter((one) => !valued.includes(one)).map(({ trade }) => trade)
  const simulated = book.assets
    .all()
    .filter(({ id, simulated }) => simulated && inputs.assetIds.flat().includes(id) && !lacking.includes(id))
  const warnings = [...run.warnings]
  if (leftOut.length > 0)
    warnings.push(warning('trades-left-out', `${lack}, which leaves out ${tradeNumbers(leftOut)}.`))
  else if (lacking.length > 0) warnings.push(warning('stand-in', `${lack}, so ${names.get(proxy!)} stands in.`))
  if (simulated.length > 0) {
    const listed = simulated.map(({ name }) => name).join(', ')
    warnings.push(
      warning('simulated-history', `The history of ${listed} is simulated, and is not what happened on these dates.`),
    )
  }
  const positions = valued.map(({ trade, valuation }) => ({
    ...valuedContract(valuation, trade.side),
    ...placeOf(trade, inputs.assetIds),
    quantity: trade.quantity,
  }))
  const closes = usable.map((market) => market.closes)
  const trace = await runner.run('replayBook', { markets: inputs.markets, positions, closes, full }, options)
  const [finest] = [...usable].sort((a, b) => b.dates.length - a.dates.length)
  const dates = range(trace.marked.length).map(
    (day) => finest.dates[Math.floor((day * finest.market.stepsPerYear) / STEP_LENGTHS.daily + 0.1)] ?? to,
  )
  return {
    ...bookPathOf(
      book,
      { ...run, inputs },
      valued.map(({ trade }) => trade),
      trace,
      dates,
    ),
    warnings,
  }
}

export const calls = { 'risk.replay': replayHistory } satisfies CallsOf<typeof replay>

export const commands: CommandsOf<typeof replay> = {
  async replay({ args, flags: { standIn, ...window }, openBook, runner, showing }) {
    const book = await openBook(args.book)
    const proxy = standIn === undefined ? undefined : book.assets.requireNamed(standIn).id
    const path = await replayHistory(book, runner, { ...window, proxy }, showing('Replaying'))
    return { printed: path, sheets: [sheetOf('Trades', outcomeFields, path.trades)] }
  },
}
