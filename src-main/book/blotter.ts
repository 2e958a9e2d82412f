import { distinctWarnings } from '../../src-engine/base/warnings.ts'
import type { BookView, TradeState, TradeView } from '../domain/book-view.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import { moneyOf } from '../domain/money.ts'
import { positionMetrics, positionOf, type Position } from '../domain/position.ts'
import type { RunTrade } from '../domain/run.ts'
import { staleBehind, staleInputWarnings } from '../domain/stale-inputs.ts'
import { titleOf } from '../domain/trade-names.ts'
import { describeTerms, type Trade } from '../domain/trade.ts'
import type { ValuationSummary } from '../domain/valuation.ts'
import { contractDigest } from '../runs/contract-digest.ts'
import { hedgeLines } from '../runs/holdings.ts'
import { planRun, type Plan, type PlannedTrade } from '../runs/plan.ts'
import { isRunCurrent, isValuationCurrent, staleRunWarnings } from '../runs/staleness.ts'
import type { BookFile } from '../store/book-file.ts'
import type { LatestValuation } from '../store/valuations.ts'
import { exposureOf, limitUses } from './limits.ts'

function stateOf(
  planned: PlannedTrade,
  valued?: LatestValuation,
  lastOutcome?: RunTrade,
): { state: TradeState; reason: string | null } {
  if (planned.status !== 'live') return { state: planned.status, reason: planned.reason }
  if (lastOutcome?.status === 'failed' && isValuationCurrent(lastOutcome, planned))
    return { state: 'failed', reason: lastOutcome.reason }
  return { state: !valued ? 'unvalued' : isValuationCurrent(valued, planned) ? 'fresh' : 'stale', reason: null }
}

/** A price is judged on its trade date. After that, the trade's own P&L is mostly offset by its hedge, and says little about the price. */
function verdictOn(
  trade: Trade & Position,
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
        summary: isValuationCurrent(valued, planned) ? valued!.summary : undefined,
      }
    })
  return hedgeLines(book, plan.market, open)
}

/**
 * The whole book for the window: every trade with its latest valuation, and whether that is up to date. `arriving` holds
 * the valuations that the run in progress has finished, by fingerprint, and these are shown in place of stale ones.
 */
export function bookView(book: BookFile, arriving: ReadonlyMap<string, ValuationSummary> = new Map()): BookView {
  const plan = planRun(book)
  const [run, latest] = [book.runs.latest(), book.valuations.latest()]
  const runIsCurrent = isRunCurrent(run, plan)
  const { settings } = plan.market
  const inBookCurrency = (amount?: number | null) => (amount == null ? null : moneyOf(amount, settings.currency))
  const outcomes = new Map(run?.trades.map((outcome) => [outcome.trade.id, outcome]))
  const names = book.assets.names({ deleted: false })
  const hedges = hedgesToday(book, plan, latest)
  // Stale inputs are reported before any run has used them.
  const warnings = staleInputWarnings(staleBehind(hedges))

  const trades = plan.trades.map((planned): TradeView => {
    const { paid } = planned
    const trade = { ...planned.trade, ...positionOf(planned.trade, settings) }
    const [valued, outcome] = [latest.get(trade.id), outcomes.get(trade.id)]
    const { state, reason } = stateOf(planned, valued, outcome)
    const summary =
      planned.status === 'live' && state !== 'failed'
        ? (arriving.get(planned.fingerprint) ?? valued?.summary)
        : undefined
    if (state === 'fresh') warnings.push(...summary!.warnings)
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
      verdict: verdictOn(trade, summary, valued),
      allocatedCapital: runIsCurrent && state === 'fresh' ? inBookCurrency(outcome?.allocatedCapital) : null,
    }
  })
  return {
    path: book.path,
    name: book.name,
    ...plan.market,
    trades,
    hedges,
    limits: limitUses(settings, exposureOf(run, hedges)),
    lastRun: run
      ? {
          id: run.id,
          finishedAt: run.finishedAt,
          riskCapital: inBookCurrency(run.riskCapital),
          standardError: inBookCurrency(run.risk?.standardError),
          stale: !runIsCurrent,
          staleWarnings: staleRunWarnings(run, plan),
        }
      : null,
    warnings: distinctWarnings([...warnings, ...(runIsCurrent ? run!.warnings : [])]),
  }
}
