import type { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { warning } from '../../../src-engine/base/warnings.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { sheetOf } from '../../display/fields.ts'
import { tradeNumbers } from '../../display/format.ts'
import { outcomeFields } from '../../display/trade-fields.ts'
import { STEP_LENGTHS } from '../../domain/dates.ts'
import { engineQuantity } from '../../domain/position.ts'
import type { BookPath } from '../../domain/run.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { factorIdsOf } from '../../domain/valuation.ts'
import { marketState } from '../../market-data/market-state.ts'
import { bookPathOf } from '../../runs/book-path.ts'
import { measuredRun, placeOf, valuationsOf, valuedContract } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { closesThrough } from './closes.ts'
import type { replay, replayInput } from './definition.ts'

/** Today's trades, hedged through the returns between two past dates. */
export async function replayHistory(
  book: BookFile,
  runner: TaskRunner,
  { from, to, proxy, full }: z.output<typeof replayInput>,
  options?: TaskOptions,
): Promise<BookPath> {
  if (to <= from) throw InputError.at('to', 'must be after the start of the window')
  const run = measuredRun(book)
  const state = marketState(book, run.valuationDate)
  const all = valuationsOf(book, run)
  const underlyingIds = all.flatMap(({ trade }) => assetIdsOf(trade))
  const markets = run.inputs.markets.map((market, index) => {
    const ids = run.inputs.assetIds[index]
    const assets = state.assets.filter(({ id }) => ids.includes(id))
    const found = closesThrough(book, state, assets, underlyingIds, {
      from,
      to,
      proxy,
      stepsPerYear: market.stepsPerYear,
    })
    const followed = found.ids.map((id) => market.assets[ids.indexOf(id)])
    return { ...found, market: { ...market, assets: followed, correlation: undefined } }
  })
  const lacking = markets.flatMap((market) => market.lacking)
  const usable = markets.filter(({ dates }) => dates.length > 1)
  const inputs = { ...run.inputs, markets: usable.map(({ market }) => market), assetIds: usable.map(({ ids }) => ids) }
  const valued = all.filter(({ trade, valuation }) =>
    factorIdsOf(valuation, trade).every((id) => inputs.assetIds.flat().includes(id)),
  )

  const names = book.assets.names()
  const lack = (ids: number[]) =>
    `${ids.map((id) => names.get(id)).join(', ')} ${ids.length > 1 ? 'have' : 'has'} no history from ${from} to ${to}`
  if (valued.length === 0) {
    throw new InputError(
      lacking.length > 0
        ? `${lack(lacking)}. Import it, or choose a stand-in that has one.`
        : 'The assets share fewer than two dates in this window.',
    )
  }
  const leftOut = all.filter((one) => !valued.includes(one)).map(({ trade }) => trade)
  const simulated = book.assets
    .all()
    .filter(({ id, simulated }) => simulated && inputs.assetIds.flat().includes(id) && !lacking.includes(id))
  const warnings = [...run.warnings, ...usable.flatMap((market) => market.warnings)]
  const stoodIn = lacking.filter((id) => inputs.assetIds.flat().includes(id))
  const without = lacking.filter((id) => !stoodIn.includes(id))
  if (leftOut.length > 0)
    warnings.push(warning('trades-left-out', `${lack(without)}, which leaves out ${tradeNumbers(leftOut)}.`))
  if (stoodIn.length > 0) warnings.push(warning('stand-in', `${lack(stoodIn)}, so ${names.get(proxy!)} stands in.`))
  if (simulated.length > 0) {
    const listed = simulated.map(({ name }) => name).join(', ')
    warnings.push(
      warning('simulated-history', `The history of ${listed} is simulated, and is not what happened on these dates.`),
    )
  }
  const positions = valued.map(({ trade, valuation }) => ({
    ...valuedContract(valuation, trade.side),
    ...placeOf(factorIdsOf(valuation, trade), inputs.assetIds),
    quantity: engineQuantity(trade, valuation),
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
