import { catchInputError, InputError } from '../../src-engine/base/input.ts'
import type { Progress } from '../../src-engine/base/progress.ts'
import { warning, warningIf } from '../../src-engine/base/warnings.ts'
import { importanceSampled } from '../../src-engine/portfolio/sampling-plan.ts'
import { withOutOfSampleRisk } from '../../src-engine/valuation/result.ts'
import type { FittedPolicies } from '../../src-engine/valuation/study.ts'
import { runConcurrently } from '../compute/concurrency.ts'
import type { TaskOptions, TaskRunner } from '../compute/task-runner.ts'
import { tradeNumbers } from '../display/format.ts'
import type { RunProgress } from '../domain/book-view.ts'
import { positionAmount, positionOf } from '../domain/position.ts'
import type { RunTrade } from '../domain/run.ts'
import type { BookSettings } from '../domain/settings.ts'
import { staleInputs, staleInputWarnings } from '../domain/stale-inputs.ts'
import { factorIdsOf, type TradeValuation } from '../domain/valuation.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import { changeSinceLastRun } from './book-change.ts'
import { contractDigest } from './contract-digest.ts'
import { holdingsOnRecord, outrightWarnings } from './holdings.ts'
import { jointMarkets } from './joint-markets.ts'
import { ENGINE_VERSION, planRun, type LiveTrade, type Plan, type PlannedTrade } from './plan.ts'
import { storedValuation, studyJob } from './policies.ts'
import { bookJobOf } from './positions.ts'
import { standingsOf } from './standing.ts'

/** A contract's valuation, or why the engine refused it. */
type Outcome = { valuation: TradeValuation; policies: FittedPolicies } | string

type Measured = Pick<Run, 'riskCapital' | 'risk' | 'warnings'> &
  Pick<Run['inputs'], 'markets' | 'assetIds' | 'sampling'> & { allocations: Map<number, number> }

interface RunOptions {
  signal?: AbortSignal
  onProgress?(progress: RunProgress): void
  /** Called with each valuation as it finishes, before the run is stored. */
  onValued?(fingerprint: string, valuation: TradeValuation): void
  /** The market of an earlier date, to use in place of the valuation date's. */
  market?: MarketState
}

/** The book's risk takes about this share of the time that valuing its trades does. */
const BOOK_RISK_SHARE = 0.2

async function valueTrade(
  book: BookFile,
  runner: TaskRunner,
  { inputs, fingerprint }: LiveTrade,
  threads: number | undefined,
  options: TaskOptions,
): Promise<Outcome> {
  try {
    const job = { ...inputs.job, settings: { ...inputs.job.settings, threads } }
    const { study, policies } = await studyJob(book, runner, fingerprint, job, options)
    return { valuation: { ...inputs, result: study.result }, policies }
  } catch (error) {
    if (error instanceof InputError) return error.message
    throw error
  }
}

async function measureBook(
  book: BookFile,
  runner: TaskRunner,
  plan: Plan,
  valuations: Map<string, Outcome>,
  options: TaskOptions,
): Promise<Measured> {
  const valued = plan.trades.flatMap((planned) => {
    if (planned.status !== 'live') return []
    const { trade, fingerprint } = planned
    const outcome = valuations.get(fingerprint)
    return typeof outcome === 'object' ? [{ trade, fingerprint, ...outcome }] : []
  })
  const unmeasured = { risk: null, markets: [], assetIds: [], allocations: new Map() }
  const allEnded = plan.trades.every(({ status }) => status === 'ended')
  if (valued.length === 0) return { ...unmeasured, riskCapital: allEnded ? 0 : null, warnings: [] }
  const joint = catchInputError(() =>
    jointMarkets(
      plan.market,
      valued.flatMap(({ trade, valuation }) => factorIdsOf(valuation, trade)),
    ),
  )
  if (typeof joint === 'string')
    return { ...unmeasured, riskCapital: null, warnings: [warning('no-joint-paths', joint)] }

  const { settings } = plan.market
  const job = importanceSampled(bookJobOf({ ...joint, settings }, valued))
  const inputs = { ...joint, settings, sampling: job.sampling }
  const measured = await book.cache.remember(`${plan.fingerprint}.risk`, () =>
    runner.run('bookRisk', { ...job, change: changeSinceLastRun(book, inputs, valued) }, options),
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

function runTradeOf(
  planned: PlannedTrade,
  valuations: Map<string, Outcome>,
  { allocations }: Measured,
  settings: BookSettings,
): RunTrade {
  const { trade, paid } = planned
  if (planned.status !== 'live') {
    const capital = planned.status === 'ended' ? 0 : null
    const { status, reason } = planned
    return { trade, paid, status, reason, fingerprint: null, riskCapital: capital, allocatedCapital: capital }
  }
  const { fingerprint } = planned
  const outcome = valuations.get(fingerprint)!
  if (typeof outcome === 'string')
    return { trade, paid, fingerprint, status: 'failed', reason: outcome, riskCapital: null, allocatedCapital: null }
  const riskCapital = positionAmount(
    positionOf(trade, settings, planned.standing),
    withOutOfSampleRisk(outcome.valuation.result)[`${trade.side}RiskCapital`],
  ).amount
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
 * A trade with bad inputs fails without stopping the others. Any other error, or cancelling, ends the run and leaves the book as it was.
 */
export async function runBook(
  book: BookFile,
  runner: TaskRunner,
  { signal, onProgress, onValued, market }: RunOptions = {},
): Promise<Run> {
  const plan = planRun(book, market)
  const { settings } = plan.market
  const assets = holdingsOnRecord(book, plan.market, plan.trades)
  const live = plan.trades.filter((planned) => planned.status === 'live')
  const contracts = new Map(live.map((planned) => [planned.fingerprint, planned]))
  const valuations = new Map<string, Outcome>()
  for (const fingerprint of contracts.keys()) {
    const stored = storedValuation(book, fingerprint)
    if (stored) valuations.set(fingerprint, stored)
  }

  const due = [...contracts.values()].filter(({ fingerprint }) => !valuations.has(fingerprint))
  const tradeIds = live.filter(({ fingerprint }) => !valuations.has(fingerprint)).map(({ trade }) => trade.id)
  const work = due.length + BOOK_RISK_SHARE * live.length || 1
  let done = 0
  let tradeId: number | null = null
  /** A progress callback for one part of the work, of relative `size`. Parts run concurrently, and the latest to start is named. */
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
    const outcome = await valueTrade(book, runner, planned, lane.threads, { signal: lane.signal, progress })
    progress(1)
    valuations.set(planned.fingerprint, outcome)
    if (typeof outcome !== 'string') onValued?.(planned.fingerprint, outcome.valuation)
  })
  const progress = progressOf(null, work - due.length)
  const measured = await measureBook(book, runner, plan, valuations, { signal, progress })

  const trades = plan.trades.map((planned) => runTradeOf(planned, valuations, measured, settings))
  const failed = trades.filter(({ status }) => status === 'failed').map(({ trade }) => trade)
  const leftOut = warningIf(
    failed.length > 0,
    'trades-left-out',
    `The book's capital leaves out ${tradeNumbers(failed)}, which could not be valued.`,
  )
  const factorIds = [...new Set(live.flatMap(({ trade, inputs }) => factorIdsOf(inputs, trade)))]
  const stale = staleInputs(plan.market, factorIds)
  const { riskCapital, risk, markets, assetIds, sampling, warnings } = measured
  const run = {
    finishedAt: new Date().toISOString(),
    valuationDate: settings.valuationDate,
    engineVersion: ENGINE_VERSION,
    fingerprint: plan.fingerprint,
    inputs: { settings, assets, markets, assetIds, sampling, standings: standingsOf(plan) },
    riskCapital,
    risk,
    trades,
    warnings: [...staleInputWarnings(stale), ...leftOut, ...outrightWarnings(plan, assets), ...warnings],
  }
  const id = book.transaction(() => {
    for (const [fingerprint, outcome] of valuations)
      if (typeof outcome !== 'string') book.valuations.add({ fingerprint, valuation: outcome.valuation })
    for (const [i, { trade, status, fingerprint }] of trades.entries()) {
      if (status === 'ok')
        book.valuations.assign(
          trade.id,
          fingerprint!,
          trade.tradeDate === settings.valuationDate ? contractDigest(plan.trades[i].booked) : undefined,
        )
    }
    return book.runs.add(run)
  })
  book.cache.prune()
  return { ...run, id }
}
