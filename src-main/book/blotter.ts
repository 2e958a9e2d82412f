import type { BookView, TradeState, TradeView } from '../domain/book-view.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import { positionMetrics } from '../domain/position.ts'
import type { RunTrade } from '../domain/run.ts'
import { messagesOf, staleBehind } from '../domain/stale-inputs.ts'
import { titleOf } from '../domain/trade-names.ts'
import { describeTerms } from '../domain/trade.ts'
import type { ValuationSummary } from '../domain/valuation.ts'
import { hedgeLines } from '../runs/holdings.ts'
import { contractDigest, planRun, type Plan, type PlannedTrade } from '../runs/plan.ts'
import type { BookFile } from '../store/book-file.ts'
import type { LatestValuation } from '../store/valuations.ts'
import { exposureOf, limitUses } from './limits.ts'

function stateOf(
  planned: PlannedTrade,
  valued?: LatestValuation,
  lastOutcome?: RunTrade,
): { state: TradeState; reason: string | null } {
  if (planned.status !== 'live') return { state: planned.status, reason: planned.reason }
  if (lastOutcome?.status === 'failed' && lastOutcome.fingerprint === planned.fingerprint)
    return { state: 'failed', reason: lastOutcome.reason }
  return { state: !valued ? 'unvalued' : valued.fingerprint === planned.fingerprint ? 'fresh' : 'stale', reason: null }
}

/** A price is judged on the day that it was dealt. Later, the trade's gain or loss is mostly its hedge's loss or gain. */
function verdictOn(
  { trade }: PlannedTrade,
  summary?: ValuationSummary,
  valued?: LatestValuation,
): TradeView['verdict'] {
  const opening =
    valued?.opening && valued.opening.contract === contractDigest(trade) ? valued.opening.summary : undefined
  const then = summary?.valuationDate === trade.tradeDate ? summary : opening
  if (!then) return null
  const { returnOnCapital, earnsHurdle } = positionMetrics(trade, then.figures, then.years)
  return { returnOnCapital, earnsHurdle, hurdleRate: then.figures.hurdleRate }
}

export function hedgesToday(book: BookFile, plan: Plan, latest = book.valuations.latest()): HedgeLine[] {
  const open = plan.trades
    .filter(({ status }) => status !== 'ended')
    .map((planned) => {
      const valued = latest.get(planned.trade.id)
      return {
        trade: planned.trade,
        summary: planned.status === 'live' && valued?.fingerprint === planned.fingerprint ? valued.summary : undefined,
      }
    })
  return hedgeLines(book, plan.market, open)
}

/**
 * The whole book as the window shows it: every trade beside its latest result, and whether that still holds.
 * A trade with no fresh result shows what is `arriving` from the run under way, by fingerprint.
 */
export function bookView(book: BookFile, arriving: ReadonlyMap<string, ValuationSummary> = new Map()): BookView {
  const plan = planRun(book)
  const [run, latest] = [book.runs.latest(), book.valuations.latest()]
  const runIsFresh = run?.fingerprint === plan.fingerprint
  const outcomes = new Map(run?.trades.map((outcome) => [outcome.trade.id, outcome]))
  const names = book.assets.names({ deleted: false })
  const hedges = hedgesToday(book, plan, latest)
  // A stale input is named at once, and not only after a run on it.
  const warnings = new Set(messagesOf(staleBehind(hedges)))

  const trades = plan.trades.map((planned): TradeView => {
    const { trade, paid } = planned
    const [valued, outcome] = [latest.get(trade.id), outcomes.get(trade.id)]
    const { state, reason } = stateOf(planned, valued, outcome)
    const summary =
      planned.status === 'live' && state !== 'failed'
        ? (arriving.get(planned.fingerprint) ?? valued?.summary)
        : undefined
    if (state === 'fresh') for (const warning of summary!.warnings) warnings.add(warning)
    const assetNames = trade.underlyings.map(({ assetId }) => names.get(assetId) ?? '(deleted)')
    return {
      ...trade,
      description: describeTerms(trade.terms),
      title: titleOf(trade.terms, assetNames),
      assetNames,
      state,
      reason,
      paid,
      valuation: summary && valued ? valued.fingerprint : null,
      figures: summary?.figures ?? null,
      metrics: summary
        ? positionMetrics({ ...trade, tradedPrice: trade.tradedPrice - paid }, summary.figures, summary.years)
        : null,
      verdict: verdictOn(planned, summary, valued),
      allocatedCapital: runIsFresh && state === 'fresh' ? (outcome?.allocatedCapital ?? null) : null,
    }
  })
  return {
    path: book.path,
    name: book.name,
    ...plan.market,
    trades,
    hedges,
    limits: limitUses(plan.market.settings.limits, exposureOf(run, hedges)),
    lastRun: run
      ? {
          id: run.id,
          finishedAt: run.finishedAt,
          riskCapital: run.riskCapital,
          standardError: run.risk?.standardError ?? null,
          stale: !runIsFresh,
        }
      : null,
    warnings: [...new Set([...warnings, ...(runIsFresh ? run.warnings : [])])],
  }
}
