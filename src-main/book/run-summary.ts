import { simplerHedgeWarnings } from '../display/simpler-hedge.ts'
import { tradeWarnings } from '../display/trade-warnings.ts'
import type { TradeView } from '../domain/book-view.ts'
import { staleBehind } from '../domain/stale-inputs.ts'
import type { Trade } from '../domain/trade.ts'
import { unmodelledWarnings } from '../domain/unmodelled.ts'
import type { TradeValuation } from '../domain/valuation.ts'
import { planRun } from '../runs/plan.ts'
import { valuationsOf } from '../runs/positions.ts'
import { PAR } from '../runs/quoting.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import { bookView } from './blotter.ts'
import { limitWarnings } from './limits.ts'

const boundsOf = (figures?: Record<'buyerBound' | 'sellerBound', number> | null) =>
  figures && { buyerBound: figures.buyerBound, sellerBound: figures.sellerBound }

/** A valued trade's out-of-sample figures, as on the blotter. The bounds and their errors are for one unit. */
const blotterFigures = ({ figures, metrics, verdict }: TradeView) => ({
  ...boundsOf(figures),
  verdict,
  simplerHedge: metrics?.simplerHedge ?? null,
  standardErrors: { riskCapital: metrics?.capitalError, ...boundsOf(figures?.standardErrors) },
})

/** A job rescales its exchange rates, and its hedges with them. This undoes that, and keeps any rebasing to 100. */
function inRealUnits({ underlyings }: Trade, { result, factorUnits }: TradeValuation): TradeValuation['result'] {
  if (!factorUnits) return result
  const ofAssets = (units: number[]) =>
    units.map((one, m) => (one * factorUnits[m] * (underlyings[m].initialLevel ?? PAR)) / PAR)
  const ofCurrencies = (units?: number[]) => units?.map((one, k) => one * factorUnits[underlyings.length + k])
  const real = ({ hedgeRatios, currencyHedges }: Pick<typeof result, 'hedgeRatios' | 'currencyHedges'>) => ({
    hedgeRatios: ofAssets(hedgeRatios),
    currencyHedges: ofCurrencies(currencyHedges),
  })
  return {
    ...result,
    ...real(result),
    buyerHedgeRatios: ofAssets(result.buyerHedgeRatios),
    buyerCurrencyHedges: ofCurrencies(result.buyerCurrencyHedges),
    standardErrors: { ...result.standardErrors, ...real(result.standardErrors) },
  }
}

/** What `hurdle run` prints of the run that it has just stored. */
export function runSummary(book: BookFile, run: Run) {
  const results = new Map(
    valuationsOf(book, run).map(({ trade, valuation }) => [trade.id, inRealUnits(trade, valuation)]),
  )
  const { trades, hedges, exercises, limits, unmodelled, warnings } = bookView(book)
  const fillIds = new Map(planRun(book).trades.map(({ trade, fillIds }) => [trade.id, fillIds]))
  const views = new Map(trades.map((trade) => [trade.id, trade]))
  const simpler = trades.map((trade) => ({ id: trade.id, position: trade, simpler: trade.metrics?.simplerHedge }))
  return {
    run: run.id,
    valuationDate: run.valuationDate,
    currency: run.inputs.settings.currency,
    trades: run.trades.map(
      ({ trade: { id, side, quantity, account }, status, reason, paid, riskCapital, allocatedCapital }) => ({
        id,
        title: views.get(id)?.title,
        status,
        side,
        quantity,
        account: account ?? null,
        fills: fillIds.get(id),
        averagePrice: quantity > 0 ? views.get(id)?.tradedPrice : null,
        realizedPnl: views.get(id)?.realizedPnl,
        fees: views.get(id)?.totalFees,
        currency: views.get(id)?.currency,
        exchangeRate: views.get(id)?.exchangeRate,
        riskCapital,
        allocatedCapital,
        paid,
        cashFlow: views.get(id)?.cashFlow,
        warnings: views.get(id)?.warnings ?? [],
        ...(status === 'ok' ? { ...blotterFigures(views.get(id)!), perUnit: results.get(id) } : { reason }),
      }),
    ),
    book: { riskCapital: run.riskCapital, standardError: run.risk?.standardError ?? null, limits },
    exercises,
    staleInputs: staleBehind(hedges),
    unmodelled,
    warnings: [
      ...unmodelledWarnings(unmodelled),
      ...limitWarnings(limits),
      ...warnings,
      ...tradeWarnings(trades),
      ...simplerHedgeWarnings(simpler),
    ],
  }
}
