// What goes into a report, as plain data for the worker that lays it out.
import { InputError } from '../../src-engine/base/input.ts'
import { distinctWarnings, warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { ExerciseResult } from '../../src-engine/valuation/result.ts'
import { analyses } from '../analyses/index.ts'
import { auditTrail } from '../book/audit.ts'
import { bookView } from '../book/blotter.ts'
import { exposureOf, limitUses } from '../book/limits.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import { simplerHedgeWarnings } from '../display/simpler-hedge.ts'
import { tradeWarnings } from '../display/trade-warnings.ts'
import type { BookMarket } from '../domain/asset.ts'
import type { TradeView } from '../domain/book-view.ts'
import { isAboutDealings, realizedAmounts, type Dealings } from '../domain/dealings.ts'
import type { LimitUse } from '../domain/limits.ts'
import type { Money } from '../domain/money.ts'
import type { Position } from '../domain/position.ts'
import type { RunTrade, TradeLabel } from '../domain/run.ts'
import { staleBehind, staleInputWarnings } from '../domain/stale-inputs.ts'
import type { AuditEntry, TradeLife } from '../domain/trade-history.ts'
import { assetIdsOf, type Trade } from '../domain/trade.ts'
import { unmodelledWarnings, type Unmodelled } from '../domain/unmodelled.ts'
import {
  factorIdsOf,
  IN_SAMPLE_VALUATION,
  isAboutLocalBound,
  shownValuation,
  summaryOf,
  type TradeStudy,
  type TradeValuation,
  type ValuationSummary,
} from '../domain/valuation.ts'
import { marketState } from '../market-data/market-state.ts'
import { lifeOfTrade } from '../runs/ageing.ts'
import { studyOf } from '../runs/drill-down.ts'
import { hedgesOfRun } from '../runs/hedge-lines.ts'
import { labelOf } from '../runs/labels.ts'
import { plannedTrade } from '../runs/live-trade.ts'
import { ENGINE_VERSION } from '../runs/plan.ts'
import { valuationsOf } from '../runs/positions.ts'
import { lastRunWarnings } from '../runs/staleness.ts'
import { positionIn, standingIn } from '../runs/standing.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import { marketBasis, type MarketBasis, type SimulatedMarket } from './market-basis.ts'

interface Common {
  fileName: string
  bookName: string
  basis: MarketBasis
  warnings: Warning[]
}

export interface ReportedTrade extends RunTrade, Position {
  label: TradeLabel
  /** Set for a live trade. */
  summary?: ValuationSummary
  /** Set for a live trade that may end early by choice. `premium` is for one unit. */
  exercise?: Omit<ExerciseResult, 'boundary'> & { premium?: number }
  isSplit: boolean
  /** Before fees, and with the P&L of what was open when it ended. */
  realizedPnl: Money
  fees: Money
  /** The average price of one open unit, less the seller's payments so far, in the book's currency. */
  netPriceInBook: number
  dealings?: Dealings
  /** Those about its own terms and market data. */
  warnings: Warning[]
}

export interface BookReport extends Common {
  kind: 'book'
  currency: string
  run: Omit<Run, 'trades'>
  trades: ReportedTrade[]
  limits: LimitUse[]
  /** What the accounts hold today and every figure leaves out, however old the run is. */
  unmodelled: Unmodelled[]
  /** What each analysis gathered, in the order of `analyses`. Undefined for one that has no report section. */
  analysisData: unknown[]
}

export interface TradeReport extends Common {
  kind: 'trade'
  trade: TradeView
  engineVersion: string
  study: TradeStudy
  life: TradeLife
  /** The markets whose days the trade steps on. */
  markets: BookMarket
  audit: AuditEntry[]
}

export type Report = BookReport | TradeReport

const THIN_TAIL = warning(
  'thin-tail-capital',
  'Standalone capital is imprecise, because few paths lie beyond its quantile. See its standard error.',
)

const resultWarnings = ({ result }: TradeValuation): Warning[] =>
  result.warnings.filter((one) => !isAboutLocalBound(one)).map((one) => (one.code === THIN_TAIL.code ? THIN_TAIL : one))

function reportedTrade(run: Run, outcome: RunTrade, valuation?: TradeValuation): ReportedTrade {
  const standing = standingIn(run, outcome.trade)
  const { splitRatios, warnings, dealings } = standing
  const exercise = valuation?.result.exercise
  return {
    ...outcome,
    ...positionIn(run, outcome.trade),
    label: labelOf(run, outcome.trade),
    summary: valuation && summaryOf(valuation),
    exercise: exercise && { ...exercise, premium: valuation.result.earlyExercisePremium },
    ...realizedAmounts(outcome.trade, outcome.status === 'ended', standing, run.inputs.settings.currency),
    netPriceInBook: standing.premiumInBook - standing.paidInBook,
    dealings,
    isSplit: splitRatios.some((ratio) => ratio !== 1),
    warnings: distinctWarnings([...warnings, ...(valuation ? resultWarnings(valuation) : [])]),
  }
}

const ownMarket = (trade: Trade, valuation: TradeValuation): SimulatedMarket => ({
  market: valuation.job.market,
  ids: factorIdsOf(valuation, trade),
  isRebased: true,
})

function simulatedAssetWarnings(book: BookFile, run: Run): Warning[] {
  const names = book.assets
    .all()
    .filter(({ id, simulated }) => simulated && run.inputs.assetIds.flat().includes(id))
    .map(({ name }) => name)
  return warningIf(
    names.length > 0,
    'simulated-history',
    `These assets' prices are simulated, and are not market data: ${names.join(', ')}.`,
  )
}

async function bookReport(book: BookFile, runner: TaskRunner): Promise<BookReport> {
  const run = book.runs.get()
  const { settings } = book
  const live = valuationsOf(book, run).map(({ trade, valuation }) => ({ trade, valuation: shownValuation(valuation) }))
  const valuations = new Map(live.map(({ trade, valuation }) => [trade.id, valuation]))
  const trades = run.trades.map((outcome) => reportedTrade(run, outcome, valuations.get(outcome.trade.id)))
  // If the assets cannot be simulated together, each trade's own market stands in for the joint ones.
  const markets = run.risk
    ? run.inputs.markets.map((market, i) => ({ market, ids: run.inputs.assetIds[i] }))
    : live.map(({ trade, valuation }) => ownMarket(trade, valuation))
  const hedges = hedgesOfRun(book, run)
  const simpler = trades.map((one) => ({
    id: one.trade.id,
    position: one,
    simpler: one.summary?.figures.simplerHedges?.[one.side],
  }))
  const unmodelled = book.imports.unmodelled()
  const gathered = []
  for (const { load } of analyses) gathered.push(await (await load()).report?.gather(book, runner))

  return {
    kind: 'book',
    fileName: `${book.name} ${run.valuationDate}`,
    bookName: book.name,
    currency: settings.currency,
    run,
    trades,
    basis: marketBasis(
      { ...marketState(book, run.valuationDate), settings: { ...run.inputs.settings, currency: settings.currency } },
      markets,
    ),
    limits: limitUses(settings, exposureOf(run, hedges)),
    unmodelled,
    analysisData: gathered.map((part) => part?.data),
    warnings: distinctWarnings([
      ...unmodelledWarnings(unmodelled),
      ...lastRunWarnings(book),
      ...(live.every(({ valuation }) => valuation.result.fitted) ? [] : [IN_SAMPLE_VALUATION]),
      ...staleInputWarnings(staleBehind(hedges)),
      ...run.warnings,
      ...simulatedAssetWarnings(book, run),
      ...simplerHedgeWarnings(simpler),
      ...live.flatMap(({ valuation }) => valuation.warnings),
      ...tradeWarnings(
        trades.map(({ trade: { id }, status, warnings }) => ({
          id,
          warnings: status === 'ok' ? warnings : warnings.filter(isAboutDealings),
        })),
      ),
      ...hedges.flatMap(({ warnings }) => warnings),
      ...gathered.flatMap((part) => part?.warnings ?? []),
    ]),
  }
}

async function tradeReport(book: BookFile, runner: TaskRunner, id: number): Promise<TradeReport> {
  plannedTrade(book, id)
  const trade = bookView(book).trades.find((one) => one.id === id)!
  if (trade.state === 'ended' || trade.state === 'failed')
    throw new InputError(`Trade ${id} has no valuation to report. ${trade.reason}`)
  if (trade.state !== 'fresh') throw new InputError(`Trade ${id} has no up-to-date valuation. Run the book first.`)
  const study = (await studyOf(book, runner, id))!
  const state = marketState(book)
  return {
    kind: 'trade',
    fileName: `${book.name} trade ${id} ${study.valuationDate}`,
    bookName: book.name,
    trade,
    study,
    engineVersion: ENGINE_VERSION,
    life: lifeOfTrade(book, id),
    markets: { settings: state.settings, assets: state.assets.filter((asset) => assetIdsOf(trade).includes(asset.id)) },
    basis: marketBasis(state, [ownMarket(trade, study)]),
    audit: auditTrail(book, id),
    warnings: distinctWarnings([...trade.warnings, ...study.warnings, ...study.result.warnings]),
  }
}

/** Gathers the report on one trade, or on the book's latest run. */
export const reportOn = (book: BookFile, runner: TaskRunner, tradeId?: number): Promise<Report> =>
  tradeId === undefined ? bookReport(book, runner) : tradeReport(book, runner, tradeId)
