// Attributes the change in a book's value between two runs to its causes.
import { InputError } from '../../../src-engine/base/input.ts'
import { signOf } from '../../../src-engine/base/side.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { tradeNumbers } from '../../display/format.ts'
import { calendarOf } from '../../domain/market-calendars.ts'
import { moneyOf, totalOf } from '../../domain/money.ts'
import type { RunAsset } from '../../domain/run.ts'
import { splitFactor } from '../../domain/splits.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { marketState } from '../../market-data/market-state.ts'
import { holdingsOnRecord } from '../../runs/holdings.ts'
import { labelOf, runHeadingOf } from '../../runs/labels.ts'
import { fingerprintOf } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'
import { CAUSES, type Causes, type Explanation } from './definition.ts'
import { pairsOf, type Pair } from './pairing.ts'
import { causesOf, stagesOf } from './stages.ts'

/** By default, the latest run and the last run of an earlier date, or else the run before the latest. */
function chooseRuns(book: BookFile, ids: { from?: number; to?: number }): Run[] {
  const to = book.runs.get(ids.to)
  const earlier = book.runs.list().filter(({ id, valuationDate }) => id < to.id && valuationDate <= to.valuationDate)
  const fromId = ids.from ?? (earlier.find(({ valuationDate }) => valuationDate < to.valuationDate) ?? earlier[0])?.id
  if (!fromId)
    throw new InputError('It takes two runs to explain a change. Move the valuation date on, and run the book again.')
  const from = book.runs.get(fromId)
  if (from.valuationDate > to.valuationDate)
    throw new InputError('The first run must not be of a later date than the second.')
  return [from, to]
}

const carryOf = (holdings: RunAsset[]) => sum(holdings.map(({ dividends = 0, funding = 0 }) => dividends + funding))

/** The hedges' P&L up to a run, and the carry in it. A run of format 1 left the carry out, so it is worked out now. */
function hedgesUpTo(book: BookFile, run: Run, leftOut: RunAsset[]): { pnl: number; carry: number } {
  const counted = (holdings: RunAsset[]) => holdings.filter(({ id }) => leftOut.every((other) => other.id !== id))
  const assets = counted(run.inputs.assets)
  const pnl = sum(assets.map(({ hedgePnl }) => hedgePnl))
  if (assets.every(({ funding }) => funding !== undefined)) return { pnl, carry: carryOf(assets) }
  const carry = carryOf(counted(holdingsOnRecord(book, marketState(book, run.valuationDate))))
  return { pnl: pnl + carry, carry }
}

export async function explainChange(
  book: BookFile,
  runner: TaskRunner,
  ids: { from?: number; to?: number },
  options?: TaskOptions,
): Promise<Explanation> {
  const { settings } = book
  const runs = chooseRuns(book, ids)
  const [from, to] = runs.map(({ valuationDate }) => valuationDate)
  const market = { ...marketState(book, to), settings: runs[1].inputs.settings }
  const pairs = pairsOf(book, runs)
  const hasFailed = ({ before, after }: Pair) =>
    [before, after].some((one) => one?.status === 'failed' || one?.standing.exchangeRate === null)
  function growth(assetId: number): number | null {
    const [was, is] = runs.map(({ inputs }) => inputs.assets.find(({ id }) => id === assetId)?.spot)
    return was && is ? (is * splitFactor(book.splits.of(assetId), from, to)) / was : null
  }
  const failed = pairs.filter(hasFailed)
  const walks = pairs
    .filter((pair) => !hasFailed(pair))
    .map((pair) => {
      const { trade } = (pair.after ?? pair.before)!
      const steps = (job: Job) => calendarOf(market, assetIdsOf(trade)).stepsBetween(from, to, job.market.stepsPerYear)
      return { pair, trade, side: (pair.before ?? pair.after)!.trade.side, stages: stagesOf(pair, { steps, growth }) }
    })

  const contracts = walks.flatMap(({ side, stages }) => Object.values(stages).map((job) => ({ job, side })))
  const charges = await book.cache.remember(`${fingerprintOf(contracts)}.charges`, () =>
    runner.run('charges', contracts, options),
  )
  let next = 0
  const byTrade = walks.map(({ pair, trade, side, stages }) => {
    const costs = new Map(Object.values(stages).map((job) => [job, signOf(side) * charges[next++]]))
    return { ...labelOf(runs[pair.after ? 1 : 0], trade), ...causesOf(pair, stages, costs, settings.currency) }
  })

  const unconverted = runs.flatMap(({ inputs }) => inputs.assets.filter((one) => one.held && one.exchangeRate === null))
  const [before, after] = runs.map((run) => hedgesUpTo(book, run, unconverted))
  const hedges = moneyOf(after.pnl - before.pnl, settings.currency)
  const ofHedges: Partial<Causes> = { hedges, total: hedges }
  const totals = Object.fromEntries(
    ([...Object.keys(CAUSES), 'total'] as (keyof Causes)[]).map((cause) => [
      cause,
      totalOf(
        [ofHedges, ...byTrade].flatMap((row) => row[cause] ?? []),
        settings.currency,
      ),
    ]),
  ) as Causes

  const [first, second] = runs.map(({ inputs: { settings } }) => `${settings.paths} ${settings.seed}`)
  const warnings = [
    ...warningIf(
      unconverted.length > 0,
      'holdings-left-out',
      `This leaves out the holding of ${[...new Set(unconverted.map(({ name }) => name))].join(', ')}, which had no exchange rate in one of the runs.`,
    ),
    ...warningIf(
      failed.length > 0,
      'trades-left-out',
      `This leaves out ${tradeNumbers(failed)}, which one of the runs could not value.`,
    ),
    ...warningIf(
      first !== second,
      'different-paths',
      'The runs used different paths, so the unexplained amount includes their sampling error.',
    ),
  ]
  return {
    from: runHeadingOf(runs[0]),
    to: runHeadingOf(runs[1]),
    ...totals,
    hedgeCarry: moneyOf(after.carry - before.carry, settings.currency),
    byTrade: byTrade.filter(({ total }) => total.amount !== 0),
    warnings,
  }
}
