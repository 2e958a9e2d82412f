import { distinctWarnings } from '../../src-engine/base/warnings.ts'
import { exerciseRight } from '../../src-engine/products/index.ts'
import type { BookView, TradeState, TradeView } from '../domain/book-view.ts'
import { realizedAmounts } from '../domain/dealings.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import { moneyOf } from '../domain/money.ts'
import { positionMetrics, positionOf, unitsSold, type Position } from '../domain/position.ts'
import type { RunTrade } from '../domain/run.ts'
import { staleBehind, staleInputWarnings } from '../domain/stale-inputs.ts'
import { titleOf } from '../domain/trade-names.ts'
import { describeTerms, productOf, type Trade } from '../domain/trade.ts'
import type { ValuationSummary } from '../domain/valuation.ts'
import { contractDigest } from '../runs/contract-digest.ts'
import { hedgeLines } from '../runs/hedge-lines.ts'
import { OUTRIGHT_HOLDINGS, outrightWarnings } from '../runs/holdings.ts'
import { planRun, type LiveTrade, type Plan, type PlannedTrade } from '../runs/plan.ts'
import { isRunCurrent, isValuationCurrent, staleRunWarnings } from '../runs/staleness.ts'
import type { BookFile } from '../store/book-file.ts'
import type { LatestValuation } from '../store/valuations.ts'
import { exerciseLines } from './exercise.ts'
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
  booked: Trade,
  position: Position,
  summary?: ValuationSummary,
  valued?: LatestValuation,
): TradeView['verdict'] {
  const opening =
    valued?.opening && valued.opening.contract === contractDigest(booked) ? valued.opening.summary : undefined
  const then = summary?.valuationDate === booked.tradeDate ? summary : opening
  if (!then) return null
  const tradedPrice = booked.tradedPrice / (then.splitUnits ?? 1)
  const { returnOnCapital, earnsHurdle } = positionMetrics({ ...position, tradedPrice }, then.figures, then.years)
  return { returnOnCapital, earnsHurdle, hurdleRate: then.figures.hurdleRate }
}

/** A stale valuation is shown only if its figures are for the same unit, in the same currency. */
const isComparable = (summary: ValuationSummary | undefined, { inputs }: LiveTrade) =>
  summary?.splitUnits === inputs.splitUnits && summary?.currency === inputs.currency

/** The trades that have not ended, each with its summary if its valuation is up to date. */
const valuedToday = (plan: Plan, latest: Map<number, LatestValuation>) =>
  plan.trades
    .filter(({ status }) => status !== 'ended')
    .map((planned) => {
      const valued = latest.get(planned.trade.id)
      return { trade: planned.trade, summary: isValuationCurrent(valued, planned) ? valued!.summary : undefined }
    })

export const hedgesToday = (book: BookFile, plan: Plan, latest = book.valuations.latest()): HedgeLine[] =>
  hedgeLines(book, plan.market, valuedToday(plan, latest), plan.trades)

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
  const warnings = [...staleInputWarnings(staleBehind(hedges)), ...hedges.flatMap((line) => line.warnings)]

  const trades = plan.trades.map((planned): TradeView => {
    const { paid, booked, standing } = planned
    const trade = { ...planned.trade, ...positionOf(planned.trade, settings, standing) }
    const [valued, outcome] = [latest.get(trade.id), outcomes.get(trade.id)]
    const { state, reason } = stateOf(planned, valued, outcome)
    const summary =
      planned.status === 'live' && state !== 'failed'
        ? (arriving.get(planned.fingerprint) ?? (isComparable(valued?.summary, planned) ? valued?.summary : undefined))
        : undefined
    if (state === 'fresh') warnings.push(...summary!.warnings)
    // The premium and the payments so far are each converted at their own date's rate.
    const netPrice = (standing.premiumInBook - standing.paidInBook) / (standing.exchangeRate ?? 1)
    const { realizedPnl, fees } = realizedAmounts(trade, planned.status === 'ended', standing, settings.currency)
    const isAveraged = standing.dealings?.isOpenedOnce === false
    const assetNames = trade.underlyings.map(({ assetId }) => names.get(assetId) ?? '(deleted)')
    return {
      ...trade,
      description: describeTerms(trade.terms),
      title: titleOf(trade.terms, assetNames),
      assetNames,
      state,
      reason,
      booked,
      fills: planned.fillIds.length,
      openedOn: standing.dealings?.openedOn ?? trade.tradeDate,
      closedOn: standing.dealings?.closedOn ?? null,
      isAveraged,
      realizedPnl,
      totalFees: fees,
      warnings: standing.warnings,
      exerciseRight: exerciseRight(productOf(trade.terms, 1)),
      paid,
      cashFlow: moneyOf(0 - unitsSold(trade) * standing.paidInBook, settings.currency),
      valuation: summary && valued ? valued.fingerprint : null,
      figures: summary?.figures ?? null,
      metrics: summary ? positionMetrics({ ...trade, tradedPrice: netPrice }, summary.figures, summary.years) : null,
      verdict: isAveraged || trade.quantity === 0 ? null : verdictOn(booked, trade, summary, valued),
      allocatedCapital: runIsCurrent && state === 'fresh' ? inBookCurrency(outcome?.allocatedCapital) : null,
    }
  })
  return {
    path: book.path,
    name: book.name,
    ...plan.market,
    trades,
    accounts: [...new Set([...trades.flatMap(({ account }) => account ?? []), ...book.hedges.accounts()])].sort(),
    hedges,
    lastDealtOn: book.trades.lastDealtOn(),
    exercises: exerciseLines(valuedToday(plan, latest), (id) => names.get(id)!, settings.currency),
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
    unmodelled: book.imports.unmodelled(),
    warnings: distinctWarnings([
      ...warnings,
      // Holdings can change without making the run stale.
      ...outrightWarnings(
        plan,
        hedges.map(({ assetId, name, held }) => ({ id: assetId, name, held })),
      ),
      ...(runIsCurrent ? run!.warnings.filter(({ code }) => code !== OUTRIGHT_HOLDINGS) : []),
    ]),
  }
}
