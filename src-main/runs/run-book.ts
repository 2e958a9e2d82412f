import { InputError, orRefusal } from '../../src-engine/input.ts'
import { portion, tenorYears, type Progress } from '../../src-engine/job.ts'
import type { HedgedSide } from '../../src-engine/ohmc/policy.ts'
import { sideOf } from '../../src-engine/study.ts'
import type { BookCapital, RunProgress } from '../api/book.ts'
import { standingOf, type Quote } from '../api/trade.ts'
import { tradeNumbers } from '../charts/format.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run, RunTrade } from '../store/runs.ts'
import type { Valuation } from '../store/valuations.ts'
import type { EnginePool, TaskOptions } from '../workers/pool.ts'
import { jointMarkets } from './joint-markets.ts'
import { ENGINE_VERSION, planRun, type LiveTrade, type PlannedTrade } from './plan.ts'

type Valued = LiveTrade & { quote: Quote; side: HedgedSide }

type Measured = BookCapital & { allocations: number[] }

interface RunOptions {
  signal?: AbortSignal
  onProgress?(progress: RunProgress): void
  /** Told of each result long before it is stored. */
  onValued?(tradeId: number, quote: Quote): void
}

/** The book's capital takes about this share of the time that valuing its trades does. */
const BOOK_RISK_SHARE = 0.2

async function valueTrade(
  pool: EnginePool,
  { inputs, fingerprint }: LiveTrade,
  options: TaskOptions,
): Promise<Valuation> {
  const { study, replay } = await pool.run('study', inputs.job, options)
  return { fingerprint, quote: { ...inputs, result: study.result }, study, replay }
}

async function measureBook(
  pool: EnginePool,
  state: MarketState,
  valued: Valued[],
  options: TaskOptions,
): Promise<Measured> {
  if (valued.length === 0) return { riskCapital: 0, standardError: 0, allocations: [], warnings: [] }
  const idsOf = ({ trade }: Valued) => trade.underlyings.map(({ assetId }) => assetId)
  const joint = orRefusal(() => jointMarkets(state, [...new Set(valued.flatMap(idsOf))]))
  if (typeof joint === 'string') return { riskCapital: null, standardError: null, allocations: [], warnings: [joint] }
  const { markets, assetIds, warnings } = joint
  const positions = valued.map((one) => {
    const market = assetIds.findIndex((ids) => ids.includes(idsOf(one)[0]))
    const { policy, charge } = one.side
    return {
      job: one.quote.job,
      policy,
      charge,
      market,
      assetIndices: idsOf(one).map((id) => assetIds[market].indexOf(id)),
      quantity: one.trade.quantity,
    }
  })
  const { paths, seed, confidence } = state.settings
  const risk = await pool.run('bookRisk', { markets, positions, settings: { paths, seed, confidence } }, options)
  return { ...risk, warnings: [...warnings, ...risk.warnings] }
}

function outcomeOf(planned: PlannedTrade, valued: Valued[], risk: Measured, refusals: Map<number, string>): RunTrade {
  const { id } = planned.trade
  const empty = { id, reason: null, fingerprint: null, quote: null, riskCapital: null, allocatedCapital: null }
  if (planned.status === 'ended')
    return { ...empty, status: 'ended', reason: planned.reason, riskCapital: 0, allocatedCapital: 0 }
  if (planned.status !== 'live') return { ...empty, status: 'failed', reason: planned.reason }
  const { trade, fingerprint } = planned
  const index = valued.findIndex((one) => one.trade.id === id)
  if (index < 0) return { ...empty, status: 'failed', fingerprint, reason: refusals.get(id)! }
  const { quote } = valued[index]
  const { riskCapital } = standingOf(trade, quote.result, tenorYears(quote.job))
  return { ...empty, status: 'ok', fingerprint, quote, riskCapital, allocatedCapital: risk.allocations[index] ?? null }
}

/**
 * Values the trades that have no fresh result, measures the book's capital, and stores it all in one transaction.
 * A trade with bad inputs fails alone. Anything else, or cancelling, ends the run and leaves the book as it was.
 */
export async function runBook(
  book: BookFile,
  pool: EnginePool,
  { signal, onProgress, onValued }: RunOptions = {},
): Promise<Run> {
  const plan = planRun(book)
  const live = plan.trades.filter((planned) => planned.status === 'live')
  const due = live.filter(({ trade, fingerprint }) => book.valuations.quote(trade.id)?.fingerprint !== fingerprint)
  const tradeIds = due.map(({ trade }) => trade.id)
  const work = due.length + BOOK_RISK_SHARE * live.length || 1
  const stage = (tradeId: number | null, from: number, to: number): TaskOptions => {
    const progress: Progress = portion((done) => onProgress?.({ tradeId, tradeIds, done }), from / work, to / work)
    progress(0)
    return { signal, progress }
  }

  const valuations = new Map<number, Valuation>()
  const refusals = new Map<number, string>()
  for (const [i, planned] of due.entries()) {
    try {
      valuations.set(planned.trade.id, await valueTrade(pool, planned, stage(planned.trade.id, i, i + 1)))
      onValued?.(planned.trade.id, valuations.get(planned.trade.id)!.quote)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      refusals.set(planned.trade.id, error.message)
    }
  }

  const valued = live
    .filter(({ trade }) => !refusals.has(trade.id))
    .map((planned): Valued => {
      const { id } = planned.trade
      const { quote, replay } = valuations.get(id) ?? {
        ...book.valuations.requireQuote(id),
        replay: book.valuations.replay(id),
      }
      return { ...planned, quote, side: sideOf(replay, planned.trade.side) }
    })
  const risk = await measureBook(pool, plan.market, valued, stage(null, due.length, work))

  const trades = plan.trades.map((planned) => outcomeOf(planned, valued, risk, refusals))
  const failed = trades.filter(({ status }) => status === 'failed')
  const leftOut =
    failed.length > 0 ? [`The book's capital leaves out ${tradeNumbers(failed)}, which could not be valued.`] : []
  const run: Run = {
    finishedAt: new Date().toISOString(),
    valuationDate: plan.market.settings.valuationDate,
    engineVersion: ENGINE_VERSION,
    fingerprint: plan.fingerprint,
    capital: {
      riskCapital: risk.riskCapital,
      standardError: risk.standardError,
      warnings: [...leftOut, ...risk.warnings],
    },
    trades,
  }
  book.transaction(() => {
    for (const [id, valuation] of valuations) book.valuations.save(id, valuation)
    book.runs.add(run)
  })
  return run
}
