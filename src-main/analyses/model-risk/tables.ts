import type { Exposure } from '../../../src-engine/model-risk/hedge.ts'
import type { ModelRiskReport } from '../../../src-engine/model-risk/report.ts'
import { formulas } from '../../../src-engine/volatility/formulas/index.ts'
import { notesSheet, plainSheet } from '../../display/plain-sheets.ts'
import type { Sheet } from '../../domain/sheets.ts'

function hedgeSheets({ hedge }: ModelRiskReport): Sheet[] {
  if (typeof hedge === 'string') return []
  const riskRow = (name: string, { variance: { total, underlying, parameters, quotes }, delta, gamma }: Exposure) => [
    ...[name, Math.sqrt(total), total, underlying, parameters, quotes, delta, gamma],
  ]
  return [
    plainSheet(
      'Risk',
      [
        'Position',
        'Deviation',
        'Variance',
        'From the underlying',
        'From the parameters',
        'From the quotes',
        'Delta',
        'Gamma',
      ],
      [riskRow('current', hedge.current), ...hedge.proposals.map((one) => riskRow(one.name, one))],
    ),
    plainSheet(
      'Orders',
      ['Proposal', 'Root', 'Expiry', 'Type', 'Strike', 'Units', 'Price', 'Cost of the spread'],
      hedge.proposals.flatMap(({ name, legs }) =>
        legs.map(({ option, units, price, spreadCost }) => [
          name,
          ...(option
            ? [option.root, { date: option.expiry }, option.type, option.strike]
            : [null, null, 'underlying', null]),
          ...[units, price, spreadCost],
        ]),
      ),
    ),
  ]
}

export function modelRiskSheets(report: ModelRiskReport & { currency?: string }): Sheet[] {
  const { calibration, history, theta, hedge, warnings } = report
  const { label, parameters } = formulas[report.formula]
  const labels = parameters.map((parameter) => parameter.label)
  return [
    ...hedgeSheets(report),
    plainSheet(
      'Position',
      ['Trade', 'Expiry', 'Type', 'Strike', 'Units'],
      [
        ...report.position.map((one) => [one.tradeId ?? null, { date: one.expiry }, one.type, one.strike, one.units]),
        [null, null, 'underlying', null, report.underlyingHeld],
      ],
    ),
    plainSheet(
      'Calibration',
      ['Root', 'Expiry', 'Type', 'Strike', 'Bid', 'Ask', 'Formula price', 'Quote error'],
      calibration.quotes.map((one) => [
        ...[one.root, { date: one.expiry }, one.type, one.strike, one.bid, one.ask, one.formulaPrice, one.quoteError],
      ]),
    ),
    plainSheet(
      'Parameters',
      ['Date', ...labels],
      history.map(({ date, parameters }) => [{ date }, ...parameters]),
    ),
    ...(theta
      ? [
          plainSheet(
            'Theta',
            ['Parameter', ...labels.slice(0, theta.length)],
            theta.map((row, i) => [labels[i], ...row]),
          ),
        ]
      : []),
    notesSheet(
      {
        Asset: report.asset,
        'Chain of': { date: report.date },
        Formula: label,
        'Period, trading days': report.periodDays,
        ...(report.currency && { Currency: report.currency }),
      },
      typeof hedge === 'string' ? [{ message: hedge }, ...warnings] : warnings,
    ),
  ]
}
