import { distributionSheets, sheetIfAny, summarySheet } from '../../display/plain-sheets.ts'
import type { Sheet } from '../../domain/sheets.ts'
import type { EnteredHedge, TradeHedge } from './definition.ts'

export function staticHedgeSheets(hedge: EnteredHedge | TradeHedge): Sheet[] {
  const { method, cost, analyticPrice, reserve, fairVolatility, unwind, profile, jumpErrors, warnings } = hedge
  const [entered, booked] = 'simulation' in hedge ? [hedge, undefined] : [undefined, hedge]
  const summary = {
    Method: method,
    Cost: cost,
    'Analytic price': analyticPrice,
    Reserve: reserve,
    'Fair volatility': fairVolatility,
    'P&L of the unwind': unwind?.pnl,
    'Simulated mean': entered?.simulation.pnlMean,
    'Simulated deviation': entered?.simulation.pnlStdDev,
    'Simulated loss at 99%': entered?.simulation.loss99,
    Volatilities: booked?.marketSource,
    Currency: booked?.currency,
  }
  const legs = hedge.legs.map(({ role, kind, right, strike, years, units, price }, i) => [
    ...[role, kind, right, strike, years, units, price, units * price, unwind?.proceeds[i]],
    ...(booked ? [{ date: booked.legs[i].expiry }, booked.legs[i].order] : []),
  ])
  const compared = booked && (['dynamic', 'static'] as const).map((name) => ({ name, ...booked.comparison[name] }))
  return [
    summarySheet(summary, warnings),
    ...sheetIfAny(
      'Legs',
      [
        'Role',
        'Kind',
        'Right',
        'Strike',
        'Years',
        'Units',
        'Price',
        'Cost',
        'At the unwind',
        ...(booked ? ['Expiry', 'Order'] : []),
      ],
      legs,
    ),
    ...sheetIfAny(
      'Unwind P&L',
      ['Years to the touch', 'Lowest', 'Market unchanged', 'Highest'],
      profile?.map(({ years, low, unchanged, high }) => [years, low, unchanged, high]),
    ),
    ...sheetIfAny(
      'Jumps',
      ['Jump', 'P&L'],
      jumpErrors?.map(({ jump, pnl }) => [jump, pnl]),
    ),
    ...sheetIfAny(
      'Beside the dynamic hedge',
      ['Hedge', 'Cost', 'Deviation', 'Capital'],
      compared?.map(({ name, cost, pnlStdDev, riskCapital }) => [name, cost, pnlStdDev, riskCapital]),
    ),
    ...(booked ? distributionSheets(['Dynamic', 'Static'], booked.comparison.distribution) : []),
    ...(entered ? distributionSheets(['Static'], entered.simulation.distribution) : []),
  ]
}
