import { catchInputError, InputError } from '../../src-engine/base/input.ts'
import type { Progress } from '../../src-engine/base/progress.ts'
import { importanceSampled } from '../../src-engine/portfolio/sampling-plan.ts'
import { onFreshPaths } from '../../src-engine/valuation/result.ts'
import type { FittedPolicies } from '../../src-engine/valuation/study.ts'
import { runConcurrently } from '../compute/concurrency.ts'
import type { EnginePool, TaskOptions } from '../compute/local/pool.ts'
import { tradeNumbers } from '../display/format.ts'
import type { RunProgress } from '../domain/book-view.ts'
import type { RunTrade } from '../domain/run.ts'
import { messagesOf, staleInputs } from '../domain/stale-inputs.ts'
import { assetIdsOf } from '../domain/trade.ts'
import type { TradeValuation } from '../domain/valuation.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import { changeSinceLastRun } from './book-change.ts'
import { holdingsOnRecord } from './holdings.ts'
import { jointMarkets } from './joint-markets.ts'
import { contractDigest, ENGINE_VERSION, planRun, type LiveTrade, type Plan, type PlannedTrade } from './plan.ts'
import { storedValuation, studyJob } from './policies.ts'
import { bookJobOf } from './positions.ts'

/** A contract's valuation, or why the engine refused it. */
type Valuation = { quote: TradeValuation; policies: FittedPolicies } | string

type Measured = Pick<Run, 'riskCapital' | 'risk' | 'warnings'> &
  Pick<Run['inputs'], 'markets' | 'assetIds' | 'sampling'> & { allocations: Map<number, number> }

interface RunOptions {
  signal?: AbortSignal
  onProgress?(progress: RunProgress): void
  /** Told of each result long before it is stored. */
  onValued?(fingerprint: string, quote: TradeValuation): void
  /** In place of the book's own. */
  market?: MarketState
}

/** The book's risk takes about this share of the time that valuing its trades does. */
const BOOK_RISK_SHARE = 0.2

async function valueTrade(
  book: BookFile,
  pool: EnginePool,
  { inputs, fingerprint }: LiveTrade,
  threads: number | undefined,
  options: TaskOptions,
): Promise<Valuation> {
  try {
    const job = { ...inputs.job, settings: { ...inputs.job.settings, threads } }
    const { study, policies } = await studyJob(book, pool, fingerprint, job, options)
    return { quote: { ...inputs, result: study.result }, policies }
  } catch (error) {
    if (error instanceof InputError) return error.message
    throw error
  }
}

async function measureBook(
  book: BookFile,
  pool: EnginePool,
  plan: Plan,
  valuations: Map<string, Valuation>,
  options: TaskOptions,
): Promise<Measured> {
  const valued = plan.trades.flatMap((planned) => {
    if (planned.status !== 'live') return []
    const { trade, fingerprint } = planned
    const valuation = valuations.get(fingerprint)
    return typeof valuation === 'object' ? [{ trade, fingerprint, ...valuation }] : []
  })
  const unmeasured = { risk: null, markets: [], assetIds: [], allocations: new Map() }
  const allEnded = plan.trades.every(({ status }) => status === 'ended')
  if (valued.length === 0) return { ...unmeasured, riskCapital: allEnded ? 0 : null, warnings: [] }
  const joint = catchInputError(() =>
    jointMarkets(
      plan.market,
      valued.flatMap(({ trade }) => assetIdsOf(trade)),
    ),
  )
  if (typeof joint === 'string') return { ...unmeasured, riskCapital: null, warnings: [joint] }

  const { settings } = plan.market
  const job = importanceSampled(bookJobOf({ ...joint, settings }, valued))
  const inputs = { ...joint, settings, sampling: job.sampling }
  const measured = await book.cache.remember(`${plan.fingerprint}.risk`, () =>
    pool.run('bookRisk', { ...job, change: changeSinceLastRun(book, inputs, valued) }, options),
  )
  const { allocations, worst, warnings, ...risk } = measured.risk
  const worstPaths = worst.map(({ position, positionPnl, returns, ...path }) => ({
    ...path,
    tradeId: valued[position].trade.id,
    tradePnl: positionPnl,
    returns: Object.fromEntries(joint.assetIds.flatMap((ids, market) => ids.map((id, m) => [id, returns[market][m]]))),
  }))
  return {
    ...joint,
    sampling: job.sampling,
    riskCapital: risk.riskCapital,
    risk: { ...risk, worst: worstPaths },
    allocations: new Map(valued.map(({ trade }, i) => [trade.id, allocations[i]])),
    warnings: [...joint.warnings, ...warnings],
  }
}

function outcomeOf(planned: PlannedTrade, valuations: Map<string, Valuation>, { allocations }: Measured): RunTrade {
  const { trade, paid } = planned
  if (planned.status !== 'live') {
    const capital = planned.status === 'ended' ? 0 : null
    return { ...planned, fingerprint: null, riskCapital: capital, allocatedCapital: capital }
  }
  const { fingerprint } = planned
  const valuation = valuations.get(fingerprint)!
  if (typeof valuation === 'string')
    return { trade, paid, fingerprint, status: 'failed', reason: valuation, riskCapital: null, allocatedCapital: null }
  const riskCapital = trade.quantity * onFreshPaths(valuation.quote.result)[`${trade.side}RiskCapital`]
  return {
    trade,
    paid,
    fingerprint,
    status: 'ok',
    reason: null,
    riskCapital,
    allocatedCapital: allocations.get(trade.id) ?? null,
  }
}

/**
 * Values the contracts that have no stored result, measures the book's risk, and stores it all in one transaction.
 * A trade with bad inputs fails alone. Anything else, or cancelling, ends the run and leaves the book as it was.
 */
export async function runBook(
  book: BookFile,
  pool: EnginePool,
  { signal, onProgress, onValued, market }: RunOptions = {},
): Promise<Run> {
  const plan = planRun(book, market)
  const { settings } = plan.market
  const assets = holdingsOnRecord(book, plan.market)
  const live = plan.trades.filter((planned) => planned.status === 'live')
  const contracts = new Map(live.map((planned) => [planned.fingerprint, planned]))
  const valuations = new Map<string, Valuation>()
  for (const fingerprint of contracts.keys()) {
    const stored = storedValuation(book, fingerprint)
    if (stored) valuations.set(fingerprint, stored)
  }

  const due = [...contracts.values()].filter(({ fingerprint }) => !valuations.has(fingerprint))
  const tradeIds = live.filter(({ fingerprint }) => !valuations.has(fingerprint)).map(({ trade }) => trade.id)
  const work = due.length + BOOK_RISK_SHARE * live.length || 1
  let done = 0
  let tradeId: number | null = null
  /** Progress over one part of the work, of the given size. Several may be under way, and the latest is named. */
  function progressOf(begun: number | null, size: number): Progress {
    tradeId = begun
    let counted = 0
    const progress: Progress = (share) => {
      done += (size * (share - counted)) / work
      counted = share
      onProgress?.({ tradeId, tradeIds, done: Math.min(1, done) })
    }
    progress(0)
    return progress
  }
  await runConcurrently(due, signal, async (planned, lane) => {
    const progress = progressOf(planned.trade.id, 1)
    const valuation = await valueTrade(book, pool, planned, lane.threads, { signal: lane.signal, progress })
    progress(1)
    valuations.set(planned.fingerprint, valuation)
    if (typeof valuation !== 'string') onValued?.(planned.fingerprint, valuation.quote)
  })
  const progress = progressOf(null, work - due.length)
  const measured = await measureBook(book, pool, plan, valuations, { signal, progress })

  const trades = plan.trades.map((planned) => outcomeOf(planned, valuations, measured))
  const failed = trades.filter(({ status }) => status === 'failed').map(({ trade }) => trade)
  const leftOut =
    failed.length > 0 ? [`The book's capital leaves out ${tradeNumbers(failed)}, which could not be valued.`] : []
  const stale = staleInputs(plan.market, [...new Set(live.flatMap(({ trade }) => assetIdsOf(trade)))])
  const { riskCapital, risk, markets, assetIds, sampling, warnings } = measured
  const run = {
    finishedAt: new Date().toISOString(),
    valuationDate: settings.valuationDate,
    engineVersion: ENGINE_VERSION,
    fingerprint: plan.fingerprint,
    inputs: { settings, assets, markets, assetIds, sampling },
    riskCapital,
    risk,
    trades,
    warnings: [...messagesOf(stale), ...leftOut, ...warnings],
  }
  const id = book.transaction(() => {
    for (const [fingerprint, valuation] of valuations)
      if (typeof valuation !== 'string') book.valuations.add({ fingerprint, quote: valuation.quote })
    for (const { trade, status, fingerprint } of trades) {
      if (status === 'ok')
        book.valuations.assign(
          trade.id,
          fingerprint!,
          trade.tradeDate === settings.valuationDate ? contractDigest(trade) : undefined,
        )
    }
    return book.runs.add(run)
  })
  book.cache.prune()
  return { ...run, id }
}
