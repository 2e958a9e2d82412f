import { factorsOf, homePrices } from '../../src-engine/market/factors.ts'
import { factorHedges } from '../../src-engine/valuation/result.ts'
import { inBookCurrency, positionAmount, positionHedge, type Position } from '../domain/position.ts'
import { factorUnitsOf, type TradeValuation } from '../domain/valuation.ts'
import { moneyField, numberField, textField, type Field } from './fields.ts'
import { digitsFor, fixed, level, percent, units } from './format.ts'

/** A row with no `format` is an amount for one unit. `key` names the figure in the standard errors and other parts of a result. */
export interface ResultRow {
  label: string
  term: string
  key?: string
  value?: number
  format?: (x: number) => string
}

const at = (part: object | undefined, key = '') =>
  (part as Record<string, number | null | undefined> | undefined)?.[key]

/** Every figure of a result. */
export function resultRows({ result, job }: TradeValuation): ResultRow[] {
  const keyed = (label: string, term: string, key: string, format?: ResultRow['format']): ResultRow => ({
    label,
    term,
    key,
    value: at(result, key) ?? undefined,
    format,
  })
  const apart = result.buyerHedgingCost !== result.averageHedgingCost
  const beyond = level(job.settings.shortfallLevel)
  return [
    keyed('Buyer’s bound', 'buyerBound', 'buyerBound'),
    ...(apart ? [keyed('Buyer’s hedging cost', 'cost', 'buyerHedgingCost')] : []),
    keyed(apart ? 'Seller’s hedging cost' : 'Average hedging cost', 'cost', 'averageHedgingCost'),
    keyed('Early-exercise premium', 'earlyExercisePremium', 'earlyExercisePremium'),
    keyed('Seller’s bound', 'sellerBound', 'sellerBound'),
    keyed('Seller’s local bound', 'localBound', 'sellerBoundLocal'),
    { label: 'Seller, with local premium', term: 'localPremium', value: result.valueWithLocalPremium?.seller },
    { label: 'Buyer, with local premium', term: 'localPremium', value: result.valueWithLocalPremium?.buyer },
    keyed('P&L standard deviation', 'stdDev', 'pnlStdDev'),
    keyed('Seller’s capital', 'capital', 'sellerRiskCapital'),
    keyed('Buyer’s capital', 'capital', 'buyerRiskCapital'),
    { label: `Seller’s shortfall at ${beyond}`, term: 'shortfall', value: result.expectedShortfall.seller },
    { label: `Buyer’s shortfall at ${beyond}`, term: 'shortfall', value: result.expectedShortfall.buyer },
    keyed('Hurdle rate, a year', 'hurdle', 'hurdleRate', (x) => percent(x, 2)),
    keyed('Premium duration, years', 'premiumDuration', 'premiumDuration', (x) => fixed(x, 4)),
  ].filter(({ value }) => value !== undefined)
}

/** Each figure with its standard error, its in-sample value, its quotation as a volatility or spread, and its amount for the position. */
export function resultFields({ result }: TradeValuation, position: Position): Field<ResultRow>[] {
  const digits = digitsFor(Math.max(result.pnlStdDev, Math.abs(result.averageHedgingCost) / 100))
  type Head = Pick<Field<ResultRow>, 'title' | 'fileHeading' | 'unit' | 'term'>
  const field = (
    head: Head,
    of: (row: ResultRow) => number | null | undefined,
    format?: ResultRow['format'],
  ): Field<ResultRow> => ({
    ...head,
    value: (row) => of(row) ?? null,
    text(row) {
      const x = of(row)
      return x === undefined ? '' : x === null ? '–' : ((format ?? row.format)?.(x) ?? fixed(x, digits))
    },
  })
  const from = (part: object | undefined, head: Head, format?: ResultRow['format']) =>
    part ? [field(head, (row) => at(part, row.key), format)] : []
  const unit = `${position.currency}/unit`
  const whole = moneyField('Position', (row: ResultRow) => (row.format ? null : positionAmount(position, row.value!)))
  return [
    { title: 'Figure', words: true, value: (row) => row.label, text: (row) => row.label },
    field({ title: 'Value', unit }, (row) => row.value),
    ...from(result.standardErrors, { title: '± error', unit, term: 'standardError' }),
    ...(result.fitted
      ? from(result.fitted, { title: 'In sample', fileHeading: 'Fitted paths', unit, term: 'inSample' })
      : from(result.outOfSample, { title: 'Out of sample', fileHeading: 'Fresh paths', unit, term: 'outOfSample' })),
    ...from(result.impliedVolatility, { title: 'Implied', unit: 'volatility', term: 'impliedVol' }, percent),
    ...from(result.runningBps, { title: 'Running', unit: 'bps a year', term: 'running' }, (x) => fixed(x, 1)),
    { ...whole, text: (row) => (row.format ? '' : whole.text(row)) },
  ]
}

/**
 * One side's hedge today, in each asset and then in each currency. Notionals are in the book's currency. A currency's
 * ratio is its amount for one unit of the contract.
 */
export function hedgeRows(valuation: TradeValuation, position: Position) {
  const { market } = valuation.job
  const { hedgeRatios, currencyHedges = [] } = valuation.result.standardErrors
  const [ratios, errors] = [factorHedges(valuation.result, position.side), [...hedgeRatios, ...currencyHedges]]
  const [prices, realUnits] = [homePrices(market), factorUnitsOf(valuation)]
  return factorsOf(market).map(({ name }, m) => {
    const held = positionHedge(position, ratios[m])
    const scale = m < market.assets.length ? 1 : realUnits[m]
    return {
      name,
      ratio: ratios[m] * scale,
      error: errors[m] * scale,
      units: held * realUnits[m],
      notional: inBookCurrency(position, held * prices[m]),
    }
  })
}

export const hedgeRowFields: Field<ReturnType<typeof hedgeRows>[number]>[] = [
  textField('Hedge today', (row) => `${row.units < 0 ? 'Short' : 'Long'} ${row.name}`),
  numberField('Holding', (row) => row.units, units, { unit: 'units of the asset' }),
  moneyField('Notional', (row) => row.notional, { fileHeading: 'Worth' }),
  numberField(
    'Hedge ratio',
    (row) => row.ratio,
    (x) => fixed(x, 4),
    { term: 'hedgeRatio' },
  ),
  numberField(
    '± error',
    (row) => row.error,
    (x) => fixed(x, 4),
    { term: 'standardError' },
  ),
]
