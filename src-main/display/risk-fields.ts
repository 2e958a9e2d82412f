import type { HorizonRisk } from '../../src-engine/portfolio/book-risk.ts'
import { SHORTFALL_LEVEL, VAR_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import type { Allocation, Grouping } from '../analyses/capital/allocation.ts'
import { CAUSES, type Causes, type RiskReport, type StressResult } from '../api/risk.ts'
import type { LimitUse } from '../domain/limits.ts'
import { cashFlowOf } from '../domain/position.ts'
import type { TradeLabel, TradeOutcome, WorstPath } from '../domain/run.ts'
import { headingOf } from '../domain/trade-fields.ts'
import type { AuditEntry, TradeLife } from '../domain/trade-history.ts'
import type { Trade } from '../domain/trade.ts'
import { amountsIn, dateField, numberField, textField, type Field } from './fields.ts'
import { count, counted, level, moment, percent, price, signedPercent } from './format.ts'

export const SIDE_NAMES = { seller: 'Sold', buyer: 'Bought' }

export const horizonName = (days: number | null): string =>
  days === null ? 'To expiry' : days === 1 ? '1 day' : `${days} days`

export const tradeName = ({ side, title }: Pick<TradeLabel, 'side' | 'title'>): string =>
  `${SIDE_NAMES[side]}: ${title}`

export function horizonFields(currency: string): Field<HorizonRisk>[] {
  const amount = amountsIn(currency)
  return [
    textField('Horizon', ({ days }) => horizonName(days)),
    amount('Standard deviation', (row) => row.stdDev.value, 'stdDev'),
    amount(`VaR at ${level(VAR_LEVEL)}`, (row) => row.valueAtRisk.value, 'valueAtRisk'),
    amount('± error of VaR', (row) => row.valueAtRisk.error, 'standardError'),
    amount(`Shortfall at ${level(SHORTFALL_LEVEL)}`, (row) => row.expectedShortfall.value, 'shortfall'),
    amount('± error of shortfall', (row) => row.expectedShortfall.error, 'standardError'),
  ]
}

export function allocationFields(currency: string, grouping: Grouping, capital: number): Field<Allocation>[] {
  const amount = amountsIn(currency)
  return [
    textField(headingOf(grouping), (row) => row.name),
    ...(grouping === 'trade' ? [] : [numberField('Trades', (row: Allocation) => row.trades, count)]),
    amount('Standalone', (row) => row.riskCapital, grouping === 'trade' ? 'capital' : 'groupCapital'),
    amount('Allocated', (row) => row.allocatedCapital, 'allocated'),
    numberField('Share', (row) => (capital ? row.allocatedCapital / capital : null), percent),
  ]
}

export const limitFields = (currency: string): Field<LimitUse>[] => [
  textField('Limit on', (row) => row.label),
  amountsIn(currency)('Used', (row) => row.used),
  amountsIn(currency)('Limit', (row) => row.limit),
  numberField(
    'Use',
    ({ used, limit }) => used && used / limit,
    (x) => percent(x, 0),
  ),
  textField('State', ({ used, breached }) => (breached ? 'Breached' : used === null ? 'Not known' : 'Within')),
]

/** The assets that moved most are named, as a book may have a hundred. */
export function worstFields(
  currency: string,
  { assets, trades }: Pick<RiskReport, 'assets' | 'trades'>,
): Field<WorstPath>[] {
  const loserOn = ({ tradeId }: WorstPath) => trades.find(({ id }) => id === tradeId)!
  const largestMoves = ({ returns }: WorstPath, { assetNames }: TradeLabel) =>
    assets
      .filter(({ name }) => assetNames.includes(name))
      .sort((a, b) => Math.abs(Math.log1p(returns[b.id])) - Math.abs(Math.log1p(returns[a.id])))
      .slice(0, 2)
      .map(({ id, name }) => `${name} ${signedPercent(Number(returns[id].toFixed(2)))}`)
  const span = ({ days }: WorstPath) => (days === undefined ? 'by the last expiry' : `in ${counted(days, 'day')}`)
  return [
    numberField('Path', (row) => row.path, String),
    amountsIn(currency)('Book’s P&L', (row) => row.pnl),
    textField('Trade that lost most', (row) => `${row.tradeId}. ${loserOn(row).title}`),
    amountsIn(currency)('Its P&L', (row) => row.tradePnl),
    textField('Its assets', (row) => `${largestMoves(row, loserOn(row)).join(', ')} ${span(row)}`),
    numberField('Dispersion', (row) => row.dispersion, percent, { term: 'dispersion' }),
  ]
}

export const outcomeFields = (currency: string): Field<TradeOutcome>[] => [
  numberField('No.', (row) => row.id, String),
  textField('Trade', tradeName),
  amountsIn(currency)('Option', (row) => row.optionPnl),
  amountsIn(currency)('Hedge', (row) => row.hedgePnl),
  amountsIn(currency)('P&L', (row) => row.optionPnl + row.hedgePnl),
]

/** A historical stress is named with its dates, and any other with the count of its assets that have their own move. */
export function stressName({ stress, window }: StressResult): string {
  if (window) return `${stress.name}, ${window.from} to ${window.to}`
  return stress.name + (stress.assets.length > 0 ? ` (${stress.assets.length} apart)` : '')
}

export function stressFields(currency: string): Field<StressResult>[] {
  const move = (x?: number | null) => (x ? signedPercent(Number(x.toFixed(4))) : '–')
  return [
    textField('Stress', stressName),
    numberField('Spot', ({ stress }) => stress.spot, move, { term: 'spotShock' }),
    numberField('Volatility', ({ stress }) => stress.volatility, move, { term: 'volatilityShock' }),
    numberField('Long run', ({ stress }) => stress.longRunVolatility ?? 0, move, { term: 'longRunShock' }),
    numberField('Correlation', ({ stress }) => stress.correlation, move, { term: 'correlationShock' }),
    numberField('Rates', ({ stress }) => stress.rate, move, { term: 'rateShock' }),
    amountsIn(currency)('P&L, hedged', (row) => row.pnl, 'hedgedPnl'),
    amountsIn(currency)('P&L, as held', (row) => row.pnlAsHeld, 'heldPnl'),
  ]
}

/** A historical stress moves only the spots. */
export const historicalFields = (currency: string): Field<StressResult>[] =>
  stressFields(currency).filter(({ title }) => !['Volatility', 'Long run', 'Correlation', 'Rates'].includes(title))

export const causeFields = (currency: string): Field<TradeLabel & Causes>[] => [
  numberField('No.', (row) => row.id, String),
  textField('Trade', tradeName),
  ...Object.entries({ ...CAUSES, total: 'Change' })
    .filter(([cause]) => cause !== 'hedges')
    .map(([cause, title]) => amountsIn(currency)(title, (row: Causes) => row[cause as keyof Causes])),
]

export const auditFields: Field<AuditEntry>[] = [
  numberField('Change', (row) => row.id, String),
  textField('When', (row) => moment(row.at)),
  textField('Trade', (row) => `${row.tradeId}. ${row.title}`),
  textField('What', ({ cause, differences }) =>
    [
      cause,
      differences
        .map(({ field, before, after }) => `${headingOf(field).toLowerCase()} from ${before} to ${after}`)
        .join('; '),
    ]
      .filter(Boolean)
      .join(': '),
  ),
]

export const paymentFields = (
  currency: string,
  position: Pick<Trade, 'side' | 'quantity'>,
): Field<TradeLife['payments'][number]>[] => [
  dateField('Date', (row) => row.date),
  numberField('Paid by the seller', (row) => row.amount, price, { unit: `${currency}/unit` }),
  amountsIn(currency)('Our cash flow', (row) => cashFlowOf(position, row.amount)),
]
