// The hedged book along one path: a simulated one, or a stretch of history.
import { InputError } from '../../../src-engine/base/input.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import type { BookTrace } from '../../../src-engine/portfolio/book-trace.ts'
import type { Input } from '../../api/index.ts'
import type { BookPath } from '../../api/risk.ts'
import type { EnginePool, TaskOptions } from '../../compute/local/pool.ts'
import { tradeNumbers } from '../../display/format.ts'
import { Calendar } from '../../domain/calendar.ts'
import { daysBetween, STEP_LENGTHS } from '../../domain/dates.ts'
import { assetIdsOf, type Trade } from '../../domain/trade.ts'
import { byPeriod, onSharedDates } from '../../market-data/histories.ts'
import { labelOf } from '../../runs/labels.ts'
import { bookJobOf, placeOf, valuationsOf, valuedContract, valuedIn } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'
import { measuredRun } from '../capital/run.ts'

function pathOf(
  run: Run,
  valued: { trade: Trade }[],
  { markets, marked, positions }: BookTrace,
  dates: string[],
  warnings: string[],
): BookPath {
  const outcomes = valued.map(({ trade }, i) => ({ ...labelOf(run, trade), ...positions[i] }))
  const [{ dispersion, correlation }] = [...markets].sort((a, b) => b.spots.length - a.spots.length)
  return {
    dates,
    marked,
    pnl: sum(positions.map(({ optionPnl, hedgePnl }) => optionPnl + hedgePnl)),
    assets: markets.flatMap(({ spots, stepDays, volatilities }, index) =>
      spots.map((series, m) => ({
        name: run.inputs.markets[index].assets[m].name,
        spots: series.map((spot, step): [number, number] => [Math.round(step * stepDays), spot]),
        volatility: volatilities[m],
      })),
    ),
    realized: { dispersion, correlation },
    trades: outcomes.sort((a, b) => a.optionPnl + a.hedgePnl - b.optionPnl - b.hedgePnl),
    warnings,
  }
}

export async function simulatedPath(book: BookFile, pool: EnginePool, path: number): Promise<BookPath> {
  const run = measuredRun(book)
  const { settings } = run.inputs
  const { sampledPaths = settings.paths } = run.risk
  if (path >= sampledPaths) throw InputError.at('path', `must be below ${sampledPaths}, the number of paths`)
  const valued = await valuedIn(book, pool, run)
  const trace = await pool.run('traceBookPath', [bookJobOf(run.inputs, valued), path])
  const calendar = new Calendar(settings)
  const dates = trace.marked.map((_, day) => calendar.addDays(run.valuationDate, day))
  return pathOf(run, valued, trace, dates, [])
}

/** A history may start or stop this far inside a window, and on weekly or monthly steps a step more. */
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
export async function replay(
  book: BookFile,
  pool: EnginePool,
  { from, to, proxy, full }: Input<'risk.replay'>,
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
  if (leftOut.length > 0) warnings.push(`${lack}, which leaves out ${tradeNumbers(leftOut)}.`)
  else if (lacking.length > 0) warnings.push(`${lack}, so ${names.get(proxy!)} stands in.`)
  if (simulated.length > 0) {
    const listed = simulated.map(({ name }) => name).join(', ')
    warnings.push(`The history of ${listed} is simulated, and is not what happened on these dates.`)
  }
  const positions = valued.map(({ trade, quote }) => ({
    ...valuedContract(quote, trade.side),
    ...placeOf(trade, inputs.assetIds),
    quantity: trade.quantity,
  }))
  const closes = usable.map((market) => market.closes)
  const trace = await pool.run('replayBook', { markets: inputs.markets, positions, closes, full }, options)
  const [finest] = [...usable].sort((a, b) => b.dates.length - a.dates.length)
  const dates = range(trace.marked.length).map(
    (day) => finest.dates[Math.floor((day * finest.market.stepsPerYear) / STEP_LENGTHS.daily + 0.1)] ?? to,
  )
  return pathOf({ ...run, inputs }, valued, trace, dates, warnings)
}
