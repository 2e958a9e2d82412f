import type { EChartsOption } from 'echarts'
import type { Backtest, BacktestStart, Coverage } from '../../src-engine/scenarios/backtest.ts'
import { day, figure, words, type Field } from './fields.ts'
import { count, fixed, level, price } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, type Palette } from './style.ts'

/** On the number of breaches, at 5% significance. */
export function coverageVerdict({ pValue, breaches, expected }: Coverage) {
  if (pValue >= 0.05) return 'Consistent'
  return breaches > expected ? 'Too many' : 'Too few'
}

export const coverageFields: Field<Coverage>[] = [
  figure(
    'Quantile',
    (row) => row.level,
    (x) => level(x!),
  ),
  figure(
    'Expected breaches',
    (row) => row.expected,
    (x) => fixed(x, 1),
  ),
  figure('Breaches', (row) => row.breaches, count, { term: 'breach' }),
  figure(
    'p-value',
    (row) => row.pValue,
    (x) => (x! < 0.001 ? '<0.001' : fixed(x, 3)),
    { term: 'kupiec' },
  ),
  words('Verdict', coverageVerdict),
]

export const startFields = (currency: string, levels: number[]): Field<BacktestStart>[] => [
  day('Start', (row) => row.start),
  day('End', (row) => row.end),
  figure('Cost', (row) => row.cost, price, { unit: `${currency}/unit`, term: 'cost' }),
  figure('P&L', (row) => row.pnl, price, { unit: `${currency}/unit` }),
  ...levels.map((one, k) =>
    figure(`At ${level(one)}`, (row: BacktestStart) => row.quantiles[k], price, { unit: `${currency}/unit` }),
  ),
]

/** Each life's P&L, against the quantiles that were predicted at its start. */
export function backtestChart(palette: Palette, { starts, coverage }: Backtest, currency: string): EChartsOption {
  const breaches = ({ pnl, quantiles }: Backtest['starts'][number]) => pnl < quantiles.at(-1)!
  return {
    ...frame(palette),
    grid: { left: 62, right: 36, top: 30, bottom: 28 },
    tooltip: axisTooltip(palette, price),
    xAxis: categoryAxis(
      palette,
      '',
      starts.map(({ start }) => start),
    ),
    yAxis: axis(palette, `P&L (${currency} per unit)`, { nameGap: 44 }),
    series: [
      ...coverage.map(({ level: at }, k) =>
        line(
          `Predicted at ${level(at)}`,
          [palette.muted, palette.caution, palette.bad][k],
          starts.map(({ quantiles }) => quantiles[k]),
          { lineStyle: { width: 1 }, showSymbol: starts.length === 1 },
        ),
      ),
      line(
        'Realized',
        palette.accent,
        starts.map((one) => ({ value: one.pnl, itemStyle: breaches(one) ? { color: palette.bad } : undefined })),
        { type: 'scatter', symbolSize: 6 },
      ),
    ],
  }
}
