import type { Trade } from '../domain/trade.ts'
import type { TradeValuation } from '../domain/valuation.ts'
import { amountsIn, numberField, textField, type Field } from './fields.ts'
import { digitsFor, fixed, level, percent, units } from './format.ts'

/** A figure with no `format` is money. `key` finds it in the parts of a result that repeat it. */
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

/** Each figure with its standard error, on the fitting paths, in the market's other units, and for the whole position. */
export function resultFields({ result }: TradeValuation, quantity: number, currency: string): Field<ResultRow>[] {
  const digits = digitsFor(Math.max(result.pnlStdDev, Math.abs(result.averageHedgingCost) / 100))
  type Head = Pick<Field<ResultRow>, 'title' | 'unit' | 'term'>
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
  const unit = `${currency}/unit`
  const position = amountsIn(currency)('Position', (row: ResultRow) => (row.format ? null : quantity * row.value!))
  return [
    { title: 'Figure', words: true, value: (row) => row.label, text: (row) => row.label },
    field({ title: 'Value', unit }, (row) => row.value),
    ...from(result.standardErrors, { title: '± error', unit, term: 'standardError' }),
    ...(result.fitted
      ? from(result.fitted, { title: 'Fitted paths', unit, term: 'fittedPaths' })
      : from(result.outOfSample, { title: 'Fresh paths', unit, term: 'freshPaths' })),
    ...from(result.impliedVolatility, { title: 'Implied', unit: 'volatility', term: 'impliedVol' }, percent),
    ...from(result.runningBps, { title: 'Running', unit: 'bps a year', term: 'running' }, (x) => fixed(x, 1)),
    { ...position, text: (row) => (row.format ? '' : position.text(row)) },
  ]
}

/** One side's hedge today, in each asset. */
export function hedgeRows(
  { job, result, assetUnits }: TradeValuation,
  { side, quantity }: Pick<Trade, 'side' | 'quantity'>,
) {
  return job.market.assets.map(({ name, spot }, m) => {
    const ratio = result[side === 'seller' ? 'hedgeRatios' : 'buyerHedgeRatios'][m]
    return {
      name,
      ratio,
      error: result.standardErrors.hedgeRatios[m],
      units: quantity * ratio * assetUnits[m],
      worth: quantity * ratio * spot,
    }
  })
}

export const hedgeRowFields = (currency: string): Field<ReturnType<typeof hedgeRows>[number]>[] => [
  textField('Hedge today', (row) => `${row.units < 0 ? 'Short' : 'Long'} ${row.name}`),
  numberField('Holding', (row) => row.units, units, { unit: 'units of the asset' }),
  amountsIn(currency)('Worth', (row) => row.worth),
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
