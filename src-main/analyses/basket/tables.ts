import { sheetIfAny, summarySheet } from '../../display/plain-sheets.ts'
import type { Sheet } from '../../domain/sheets.ts'
import type { BasketReport } from './definition.ts'

export function basketSheets(report: BasketReport): Sheet[] {
  const { vol, value, correlation, implied, singleNames, names, toVols, toCorrelation, warnings } = report
  const summary = {
    'Basket volatility': vol,
    Value: value,
    Correlation: correlation,
    'Index volatility': implied?.indexVol,
    'Implied correlation': implied?.correlation,
    'Single-name ratio': singleNames.ratio,
    'Best ratio': singleNames.bestRatio,
    'Deviation, stocks only': singleNames.stocksOnly,
    'Deviation, with single-name options': singleNames.withOptions,
    'Deviation, correlation known too': singleNames.correlationKnown,
    Currency: report.currency,
  }
  return [
    summarySheet(summary, warnings),
    ...sheetIfAny(
      'Sensitivities',
      ['Shift', 'Weight', 'Volatility', 'Change in basket volatility', 'Change in value'],
      [
        ...names.map(({ name, weight, vol, sensitivity }) => [
          `${name} volatility, 1 point`,
          weight,
          vol,
          sensitivity.vol,
          sensitivity.value,
        ]),
        ['Every volatility, 1 point', null, null, toVols.vol, toVols.value],
        ['Every correlation, 10 points', null, null, toCorrelation.vol, toCorrelation.value],
      ],
    ),
  ]
}
