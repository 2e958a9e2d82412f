import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { hasKnownVariance } from '../../../src-engine/models/index.ts'
import type { Estimate } from '../../../src-engine/numerics/statistics.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { tradeNumbers } from '../../display/format.ts'
import { calendarOf } from '../../domain/market-calendars.ts'
import { minus, moneyOf, totalOf } from '../../domain/money.ts'
import type { BookPath } from '../../domain/run.ts'
import { assetIdsOf, type Trade } from '../../domain/trade.ts'
import { marketState } from '../../market-data/market-state.ts'
import { bookPathOf } from '../../runs/book-path.ts'
import { labelOf, runHeadingOf } from '../../runs/labels.ts'
import { fingerprintOf, planRun } from '../../runs/plan.ts'
import { bookJobOf, measuredRun, valuedIn } from '../../runs/positions.ts'
import { isRunCurrent } from '../../runs/staleness.ts'
import { standingIn } from '../../runs/standing.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'
import type { Allocation, Grouping, RiskReport } from './definition.ts'
import { allocationBy } from './tables.ts'

/** Warns of trades whose VaR and shortfall before expiry are approximate. docs/book-methods.md has the measurements. */
function horizonNotes({ inputs }: Run, trades: Trade[]): Warning[] {
  const assets = new Map(
    inputs.assetIds.flatMap((ids, k) =>
      ids.map((id, m) => [id, { ...inputs.markets[k].assets[m], stepsPerYear: inputs.markets[k].stepsPerYear }]),
    ),
  )
  const assetsOf = (trade: Trade) => assetIdsOf(trade).map((id) => assets.get(id)!)
  const hidden = trades.filter((trade) => assetsOf(trade).some(({ model }) => !hasKnownVariance(model)))
  const stepped = trades.filter((trade) => assetsOf(trade)[0].stepsPerYear < TRADING_DAYS_PER_YEAR)
  return [
    ...warningIf(
      hidden.length > 0,
      'horizon-hidden-volatility',
      `For ${tradeNumbers(hidden)}, the model’s volatility is hidden, and VaR and shortfall can be 40% below a full revaluation over 1 day, and 10% below over 10 days.`,
    ),
    ...warningIf(
      stepped.length > 0,
      'horizon-scaled',
      `For ${tradeNumbers(stepped)}, the model has weekly or monthly steps, so VaR and shortfall between steps are scaled by the square root of time.`,
    ),
  ]
}

export function riskReport(book: BookFile): RiskReport {
  const run = measuredRun(book)
  const { risk } = run
  const {
    settings: { paths, seed, confidence },
    assets,
    assetIds,
  } = run.inputs
  const { currency } = book.settings
  const amount = (stored: number) => moneyOf(stored, currency)
  const withError = ({ value, error }: Estimate) => ({ value: amount(value), error: amount(error) })
  const live = run.trades.filter(({ status }) => status === 'ok')
  const trades = live.map((one) => ({
    ...labelOf(run, one.trade),
    currency: standingIn(run, one.trade).currency,
    account: one.trade.account,
    riskCapital: amount(one.riskCapital!),
    allocatedCapital: amount(one.allocatedCapital!),
  }))
  const standaloneCapital = totalOf(
    trades.map(({ riskCapital }) => riskCapital),
    currency,
  )
  return {
    ...runHeadingOf(run),
    ...risk,
    riskCapital: amount(risk.riskCapital),
    standardError: amount(risk.standardError),
    standaloneCapital,
    diversificationBenefit: minus(standaloneCapital, amount(risk.riskCapital)),
    horizons: risk.horizons.map((horizon) => ({
      ...horizon,
      stdDev: withError(horizon.stdDev),
      valueAtRisk: withError(horizon.valueAtRisk),
      expectedShortfall: withError(horizon.expectedShortfall),
    })),
    worst: risk.worst.map((path) => ({ ...path, pnl: amount(path.pnl), tradePnl: amount(path.tradePnl) })),
    stale: !isRunCurrent(run, planRun(book)),
    settings: { paths, seed, confidence },
    assets: assets.filter(({ id }) => assetIds.flat().includes(id)).map(({ id, name }) => ({ id, name })),
    trades,
    horizonNotes: horizonNotes(
      run,
      live.map(({ trade }) => trade),
    ),
    warnings: run.warnings,
  }
}

/** The latest run's allocation, with the capital that each group would need as a book of its own. */
export async function allocationOf(
  book: BookFile,
  runner: TaskRunner,
  grouping: Grouping,
  options?: TaskOptions,
): Promise<Allocation[]> {
  const run = measuredRun(book)
  const allocation = allocationBy(riskReport(book), grouping)
  const unknown = allocation.filter(({ riskCapital }) => riskCapital === null)
  if (unknown.length === 0) return allocation

  const key = fingerprintOf([run.fingerprint, unknown.map(({ tradeIds }) => tradeIds)])
  const capitals = await book.cache.remember(`${key}.groups`, async () => {
    const valued = await valuedIn(book, runner, run, options)
    const indexOf = new Map(valued.map(({ trade }, i) => [trade.id, i]))
    const groups = unknown.map(({ tradeIds }) => tradeIds.map((id) => indexOf.get(id)!))
    return runner.run('groupCapitals', { book: bookJobOf(run.inputs, valued), groups }, options)
  })
  unknown.forEach((group, g) => (group.riskCapital = moneyOf(capitals[g].value, book.settings.currency)))
  return allocation
}

/** The hedged book along one of the latest run's paths, or along its worst path. */
export async function simulatedPath(book: BookFile, runner: TaskRunner, chosen?: number): Promise<BookPath> {
  const run = measuredRun(book)
  const { settings } = run.inputs
  const { sampledPaths = settings.paths, worst } = run.risk
  const path = chosen ?? worst[0].path
  if (path >= sampledPaths) throw InputError.at('path', `must be below ${sampledPaths}, the number of paths`)
  const valued = await valuedIn(book, runner, run)
  const trace = await runner.run('traceBookPath', [bookJobOf(run.inputs, valued), path])
  const calendar = calendarOf(
    { ...marketState(book, run.valuationDate), settings },
    valued.flatMap(({ trade }) => assetIdsOf(trade)),
  )
  const dates = trace.marked.map((_, day) => calendar.addDays(run.valuationDate, day))
  return {
    ...bookPathOf(
      book,
      run,
      valued.map(({ trade }) => trade),
      trace,
      dates,
    ),
    warnings: [],
  }
}
