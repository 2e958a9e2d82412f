// What goes into a report, as plain data for the worker that lays it out.
import { InputError } from '../../src-engine/base/input.ts'
import type { Market } from '../../src-engine/market/market.ts'
import { GROUPINGS, type Allocation, type Grouping } from '../analyses/capital/allocation.ts'
import { riskReport } from '../analyses/capital/run.ts'
import { simulatedPath } from '../analyses/replay/run.ts'
import { historicalStresses } from '../analyses/stress/historical.ts'
import { stressBook } from '../analyses/stress/revalue.ts'
import type { BookPath, HistoricalStresses, RiskReport, StressResult } from '../api/risk.ts'
import { auditTrail } from '../book/audit.ts'
import { bookView } from '../book/blotter.ts'
import { exposureOf, limitUses } from '../book/limits.ts'
import type { EnginePool } from '../compute/local/pool.ts'
import { tradeNumbers } from '../display/format.ts'
import { simplerHedgeWarnings } from '../display/simpler-hedge.ts'
import type { TradeView } from '../domain/book-view.ts'
import type { HedgeLine } from '../domain/hedges.ts'
import type { LimitUse } from '../domain/limits.ts'
import type { RunTrade, TradeLabel } from '../domain/run.ts'
import { messagesOf, staleBehind } from '../domain/stale-inputs.ts'
import type { AuditEntry, TradeLife } from '../domain/trade-history.ts'
import { assetIdsOf } from '../domain/trade.ts'
import {
  FITTED_FIGURES,
  isAboutLocalBound,
  shownValuation,
  summaryOf,
  type TradeStudy,
  type ValuationSummary,
} from '../domain/valuation.ts'
import { marketState } from '../market-data/market-state.ts'
import { allocationOf } from '../risk/allocation.ts'
import { lifeOfTrade } from '../runs/ageing.ts'
import { studyOf } from '../runs/drill-down.ts'
import { hedgeLines } from '../runs/holdings.ts'
import { labelOf } from '../runs/labels.ts'
import { ENGINE_VERSION, planRun } from '../runs/plan.ts'
import { valuationsOf } from '../runs/positions.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'

interface Common {
  fileName: string
  bookName: string
  currency: string
  warnings: string[]
}

export interface BookReport extends Common {
  kind: 'book'
  run: Omit<Run, 'trades'>
  trades: (RunTrade & { label: TradeLabel; summary?: ValuationSummary; errors?: { cost: number; capital: number } })[]
  /** The joint ones, or else each trade's own. */
  markets: Market[]
  risk?: RiskReport
  worstPath?: BookPath
  /** By each grouping, with each group's standalone capital. Empty if there is no `risk`. */
  allocations: { by: Grouping; groups: Allocation[] }[]
  stresses: StressResult[]
  historical: HistoricalStresses
  hedges: HedgeLine[]
  limits: LimitUse[]
}

export interface TradeReport extends Common {
  kind: 'trade'
  trade: TradeView
  engineVersion: string
  study: TradeStudy
  life: TradeLife
  audit: AuditEntry[]
}

export type Report = BookReport | TradeReport

const THIN_TAIL =
  'The standalone capital is rough, as few paths lie beyond its quantile. Its standard error shows how rough.'

/** The trades' warnings, each once with the trades that have it. */
function warningsOf(quotes: ReturnType<typeof valuationsOf>): string[] {
  const owners = new Map<string, { id: number }[]>()
  for (const { trade, quote } of quotes) {
    for (const warning of quote.result.warnings.filter((one) => !isAboutLocalBound(one))) {
      const kind = warning.startsWith('The risk capital is rough') ? THIN_TAIL : warning
      owners.set(kind, [...(owners.get(kind) ?? []), trade])
    }
  }
  const ofMarket = new Set(quotes.flatMap(({ quote }) => quote.warnings))
  return [
    ...ofMarket,
    ...Array.from(owners, ([warning, trades]) => `${tradeNumbers(trades).replace('t', 'T')}: ${warning}`),
  ]
}

async function bookReport(book: BookFile, pool: EnginePool): Promise<BookReport> {
  const run = book.runs.get()
  const { currency, limits, stresses } = book.settings
  const quotes = valuationsOf(book, run).map((valued) => ({ ...valued, quote: shownValuation(valued.quote) }))
  const byTrade = new Map(quotes.map(({ trade, quote }) => [trade.id, quote]))
  const trades = run.trades.map((outcome) => {
    const quote = byTrade.get(outcome.trade.id)
    const errors = quote && {
      cost: quote.result.standardErrors.averageHedgingCost,
      capital: quote.result.standardErrors[`${outcome.trade.side}RiskCapital`],
    }
    return { ...outcome, label: labelOf(run, outcome.trade), summary: quote && summaryOf(quote), errors }
  })
  const hedges = hedgeLines(
    book,
    marketState(book, run.valuationDate),
    trades.filter(({ status }) => status !== 'ended'),
  )
  const simulated = book.assets
    .all()
    .filter(({ id, simulated }) => simulated && run.inputs.assetIds.flat().includes(id))
  const simpler = quotes.map(({ trade, quote }) => ({ ...trade, simpler: quote.result.simplerHedges?.[trade.side] }))
  const allocations = []
  for (const by of run.risk ? GROUPINGS : []) allocations.push({ by, groups: await allocationOf(book, pool, by) })
  const historical = await historicalStresses(book, pool)
  const warnings = [
    ...(planRun(book).fingerprint === run.fingerprint
      ? []
      : ['The book has changed since this run, so these figures are not those of the book as it is now.']),
    ...(quotes.every(({ quote }) => quote.result.fitted) ? [] : [FITTED_FIGURES]),
    ...messagesOf(staleBehind(hedges)),
    ...run.warnings,
    ...(simulated.length > 0
      ? [
          `These assets' prices are simulated, and are not market data: ${simulated.map(({ name }) => name).join(', ')}.`,
        ]
      : []),
    ...simplerHedgeWarnings(simpler, currency),
    ...warningsOf(quotes),
    ...historical.warnings,
  ]
  return {
    kind: 'book',
    fileName: `${book.name} ${run.valuationDate}`,
    bookName: book.name,
    currency,
    run,
    trades,
    hedges,
    markets: run.risk
      ? run.inputs.markets
      : [...new Map(quotes.map(({ trade, quote }) => [String(assetIdsOf(trade)), quote.job.market])).values()],
    risk: run.risk ? riskReport(book) : undefined,
    worstPath: run.risk ? await simulatedPath(book, pool, run.risk.worst[0].path) : undefined,
    allocations,
    historical,
    stresses: await stressBook(book, pool, stresses),
    limits: limitUses(limits, exposureOf(run, hedges)),
    warnings: [...new Set(warnings)],
  }
}

async function tradeReport(book: BookFile, pool: EnginePool, id: number): Promise<TradeReport> {
  book.trades.get(id)
  const trade = bookView(book).trades.find((one) => one.id === id)!
  if (trade.state === 'ended' || trade.state === 'failed')
    throw new InputError(`Trade ${id} has no figures to report. ${trade.reason}`)
  if (trade.state !== 'fresh') throw new InputError(`Trade ${id} has no fresh figures. Run the book first.`)
  const study = (await studyOf(book, pool, id))!
  return {
    kind: 'trade',
    fileName: `${book.name} trade ${id} ${study.valuationDate}`,
    bookName: book.name,
    currency: book.settings.currency,
    trade,
    study,
    engineVersion: ENGINE_VERSION,
    life: lifeOfTrade(book, id),
    audit: auditTrail(book, id),
    warnings: [...study.warnings, ...study.result.warnings],
  }
}

/** On one trade, or on the book's latest run. */
export const reportOn = (book: BookFile, pool: EnginePool, tradeId?: number): Promise<Report> =>
  tradeId === undefined ? bookReport(book, pool) : tradeReport(book, pool, tradeId)
