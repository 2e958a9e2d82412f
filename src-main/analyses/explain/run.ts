// Why the book's value changed between two runs. Each trade is walked from one to the other, a cause at a time.
import { InputError } from '../../../src-engine/base/input.ts'
import { signOf } from '../../../src-engine/base/side.ts'
import type { Job } from '../../../src-engine/job/job.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { advance, paidSoFar } from '../../../src-engine/valuation/advance.ts'
import { costOf } from '../../../src-engine/valuation/pricing-range.ts'
import { CAUSES, type Causes, type Explanation } from '../../api/risk.ts'
import type { EnginePool, TaskOptions } from '../../compute/local/pool.ts'
import { tradeNumbers } from '../../display/format.ts'
import { Calendar } from '../../domain/calendar.ts'
import { unitsSold } from '../../domain/position.ts'
import type { RunTrade } from '../../domain/run.ts'
import type { Trade } from '../../domain/trade.ts'
import type { TradeValuation } from '../../domain/valuation.ts'
import { headingOf, labelOf } from '../../runs/labels.ts'
import { contractDigest, fingerprintOf } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'

type Outcome = RunTrade & { quote?: TradeValuation }

const NO_CHANGE: Causes = { time: 0, spot: 0, volatility: 0, trades: 0, hedges: 0, unexplained: 0, total: 0 }

/** What a trade has made since it was dealt, before its hedges: its price, less what it has paid and what it will cost. */
function worthOf(outcome?: Outcome): number {
  if (!outcome) return 0
  const { trade, paid, quote } = outcome
  return unitsSold(trade) * (trade.tradedPrice - paid - (quote ? costOf(quote.result, trade.side) : 0))
}

const isSameDeal = (a: Trade, b: Trade) =>
  contractDigest(a) === contractDigest(b) && unitsSold(a) === unitsSold(b) && a.tradedPrice === b.tradedPrice

/** The job as it was, then with time gone by, then with the real closes too, and then as it is. One that has ended has only the first two. */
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

/** The latest run against the last one of an earlier date, or else the one before it. */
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

/** By id, the trades that had been dealt by a run's date. */
function outcomesOf(book: BookFile, { trades, valuationDate }: Run): Map<number, Outcome> {
  const dealt = trades.filter(({ trade }) => trade.tradeDate <= valuationDate)
  const quoteOf = ({ status, fingerprint }: RunTrade) =>
    status === 'ok' ? book.valuations.find(fingerprint!) : undefined
  return new Map(dealt.map((one) => [one.trade.id, { ...one, quote: quoteOf(one) }]))
}

/** One trade in two runs. It is `kept` if it is the same deal in both, and has `stages` if its value can have moved. */
interface Walk {
  before?: Outcome
  after?: Outcome
  kept: boolean
  stages: Job[]
}

function walkOf(before: Outcome | undefined, after: Outcome | undefined, runs: Run[]): Walk {
  if (!before || !after || !isSameDeal(before.trade, after.trade)) return { before, after, kept: false, stages: [] }
  const [was, is] = [before.quote?.job, after.quote?.job]
  const sameSteps = !is || is.market.stepsPerYear === was?.market.stepsPerYear
  const canWalk = was && sameSteps && before.fingerprint !== after.fingerprint
  return { before, after, kept: true, stages: canWalk ? stagesOf(was, is, runs) : [] }
}

/** `costs` are the stages'. Each cause is the fall, from one stage to the next, in all that the seller has paid and will pay. */
function causesOf({ before, after, kept, stages }: Walk, costs: number[]): Causes {
  const owed = stages.map((job, i) => paidSoFar(job) + costs[i])
  // The real closes took a trade that has ended to what it paid.
  if (stages.length > 0 && !after!.quote) owed.push(after!.paid)
  const sold = unitsSold((after ?? before)!.trade)
  const [time = 0, spot = 0, volatility = 0] = owed.slice(1).map((later, i) => sold * (owed[i] - later))
  const total = worthOf(after) - worthOf(before)
  const trades = kept ? 0 : total
  const unexplained = total - time - spot - volatility - trades
  return { time, spot, volatility, trades, hedges: 0, unexplained, total }
}

export async function explain(
  book: BookFile,
  pool: EnginePool,
  ids: { from?: number; to?: number },
  options?: TaskOptions,
): Promise<Explanation> {
  const runs = chooseRuns(book, ids)
  const [was, now] = runs.map((run) => outcomesOf(book, run))
  const tradeIds = [...new Set([...was.keys(), ...now.keys()])].sort((a, b) => a - b)
  const hasFailed = (id: number) => [was, now].some((outcomes) => outcomes.get(id)?.status === 'failed')
  const failed = tradeIds.filter(hasFailed).map((id) => ({ id }))
  const walks = tradeIds.filter((id) => !hasFailed(id)).map((id) => walkOf(was.get(id), now.get(id), runs))

  const stages = walks.flatMap(({ before, stages }) => stages.map((job) => ({ job, side: before!.trade.side })))
  const charges = await book.cache.remember(`${fingerprintOf(stages)}.charges`, () =>
    pool.run('charges', stages, options),
  )
  const unclaimed = charges.map((charge, i) => signOf(stages[i].side) * charge)
  const byTrade = walks.map((walk) => ({
    ...labelOf(runs[walk.after ? 1 : 0], (walk.after ?? walk.before)!.trade),
    ...causesOf(walk, unclaimed.splice(0, walk.stages.length)),
  }))
  const [hedgedBefore, hedgedAfter] = runs.map(({ inputs }) => sum(inputs.assets.map(({ hedgePnl }) => hedgePnl)))
  const totals = { ...NO_CHANGE, hedges: hedgedAfter - hedgedBefore, total: hedgedAfter - hedgedBefore }
  for (const row of byTrade)
    for (const cause of [...Object.keys(CAUSES), 'total'] as (keyof Causes)[]) totals[cause] += row[cause]

  const [first, second] = runs.map(({ inputs: { settings } }) => `${settings.paths} ${settings.seed}`)
  const warnings = [
    ...(failed.length > 0 ? [`This leaves out ${tradeNumbers(failed)}, which one of the runs could not value.`] : []),
    ...(first === second
      ? []
      : ['The runs are on different paths, so their sampling error is part of what is unexplained.']),
  ]
  return {
    from: headingOf(runs[0]),
    to: headingOf(runs[1]),
    ...totals,
    byTrade: byTrade.filter(({ total }) => total !== 0),
    warnings,
  }
}
