// Attributes the change in a book's value between two runs. Each trade is revalued in stages, changing one cause at a time.
import { InputError } from '../../../src-engine/base/input.ts'
import { signOf } from '../../../src-engine/base/side.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { advance, paidSoFar } from '../../../src-engine/valuation/advance.ts'
import { costOf } from '../../../src-engine/valuation/pricing-range.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { tradeNumbers } from '../../display/format.ts'
import { Calendar } from '../../domain/calendar.ts'
import { minus, moneyOf, totalOf, type Money } from '../../domain/money.ts'
import { positionOf, positionPnl, pricingCurrency, unitsSold } from '../../domain/position.ts'
import type { RunTrade } from '../../domain/run.ts'
import type { BookSettings } from '../../domain/settings.ts'
import type { Trade } from '../../domain/trade.ts'
import type { TradeValuation } from '../../domain/valuation.ts'
import { contractDigest } from '../../runs/contract-digest.ts'
import { labelOf, runHeadingOf } from '../../runs/labels.ts'
import { fingerprintOf } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'
import { CAUSES, type Causes, type Explanation } from './definition.ts'

type Outcome = RunTrade & { valuation?: TradeValuation }

/** A trade's unhedged P&L since it was traded: its price, less what it has paid and its remaining hedging cost. */
function pnlSinceTraded(outcome: Outcome | undefined, settings: BookSettings): Money {
  if (!outcome) return moneyOf(0, pricingCurrency(settings))
  const { trade, paid, valuation } = outcome
  return positionPnl(
    positionOf(trade, settings),
    trade.tradedPrice - paid - (valuation ? costOf(valuation.result, trade.side) : 0),
  )
}

const isSameDeal = (a: Trade, b: Trade) =>
  contractDigest(a) === contractDigest(b) && unitsSold(a) === unitsSold(b) && a.tradedPrice === b.tradedPrice

/** The job in the first run, then with time advanced, then with the new spots too, and then as in the second run. A trade that has ended has only the first two stages. */
function stagesOf(before: Job, after: Job | undefined, [from, to]: Run[]): Job[] {
  const { assets, stepsPerYear } = before.market
  const steps = after
    ? before.product.tenorSteps - after.product.tenorSteps
    : new Calendar(to.inputs.settings).stepsBetween(from.valuationDate, to.valuationDate, stepsPerYear)
  const later = advance(
    before,
    assets.map(({ spot }) => range(Math.max(0, steps)).map(() => spot)),
    { frozen: true },
  )
  if (!after) return [before, later]
  const moved = later.market.assets.map((asset, m) => ({ ...asset, spot: after.market.assets[m].spot }))
  const onOneSeed = { ...after, settings: before.settings }
  return [before, later, { ...onOneSeed, market: { ...later.market, assets: moved } }, onOneSeed]
}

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

/** The trades made up to a run's date, by id. */
function outcomesOf(book: BookFile, { trades, valuationDate }: Run): Map<number, Outcome> {
  const traded = trades.filter(({ trade }) => trade.tradeDate <= valuationDate)
  const valuationOf = ({ status, fingerprint }: RunTrade) =>
    status === 'ok' ? book.valuations.find(fingerprint!) : undefined
  return new Map(traded.map((one) => [one.trade.id, { ...one, valuation: valuationOf(one) }]))
}

/** One trade in two runs. It is `kept` if it is the same trade in both, and has `stages` if its value can have moved. */
interface Walk {
  before?: Outcome
  after?: Outcome
  kept: boolean
  stages: Job[]
}

function walkOf(before: Outcome | undefined, after: Outcome | undefined, runs: Run[]): Walk {
  if (!before || !after || !isSameDeal(before.trade, after.trade)) return { before, after, kept: false, stages: [] }
  const [was, is] = [before.valuation?.job, after.valuation?.job]
  const sameSteps = !is || is.market.stepsPerYear === was?.market.stepsPerYear
  const canWalk = was && sameSteps && before.fingerprint !== after.fingerprint
  return { before, after, kept: true, stages: canWalk ? stagesOf(was, is, runs) : [] }
}

/** `costs` holds each stage's hedging cost. Each cause is the fall, from one stage to the next, in what the seller has paid plus that cost. */
function causesOf({ before, after, kept, stages }: Walk, costs: number[], settings: BookSettings): Causes {
  const owed = stages.map((job, i) => paidSoFar(job) + costs[i])
  // For a trade that has ended, the spot stage is what it finally paid.
  if (stages.length > 0 && !after!.valuation) owed.push(after!.paid)
  const position = positionOf((after ?? before)!.trade, settings)
  const zero = moneyOf(0, position.currency)
  const [time = zero, spot = zero, volatility = zero] = owed
    .slice(1)
    .map((later, i) => positionPnl(position, owed[i] - later))
  const total = minus(pnlSinceTraded(after, settings), pnlSinceTraded(before, settings))
  const trades = kept ? zero : total
  const unexplained = [time, spot, volatility, trades].reduce(minus, total)
  return { time, spot, volatility, trades, hedges: zero, unexplained, total }
}

export async function explainChange(
  book: BookFile,
  runner: TaskRunner,
  ids: { from?: number; to?: number },
  options?: TaskOptions,
): Promise<Explanation> {
  const { settings } = book
  const runs = chooseRuns(book, ids)
  const [was, now] = runs.map((run) => outcomesOf(book, run))
  const tradeIds = [...new Set([...was.keys(), ...now.keys()])].sort((a, b) => a - b)
  const hasFailed = (id: number) => [was, now].some((outcomes) => outcomes.get(id)?.status === 'failed')
  const failed = tradeIds.filter(hasFailed).map((id) => ({ id }))
  const walks = tradeIds.filter((id) => !hasFailed(id)).map((id) => walkOf(was.get(id), now.get(id), runs))

  const stages = walks.flatMap(({ before, stages }) => stages.map((job) => ({ job, side: before!.trade.side })))
  const charges = await book.cache.remember(`${fingerprintOf(stages)}.charges`, () =>
    runner.run('charges', stages, options),
  )
  const unclaimed = charges.map((charge, i) => signOf(stages[i].side) * charge)
  const byTrade = walks.map((walk) => ({
    ...labelOf(runs[walk.after ? 1 : 0], (walk.after ?? walk.before)!.trade),
    ...causesOf(walk, unclaimed.splice(0, walk.stages.length), settings),
  }))
  const [hedgedBefore, hedgedAfter] = runs.map(({ inputs }) => sum(inputs.assets.map(({ hedgePnl }) => hedgePnl)))
  const hedges = moneyOf(hedgedAfter - hedgedBefore, settings.currency)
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
    byTrade: byTrade.filter(({ total }) => total.amount !== 0),
    warnings,
  }
}
