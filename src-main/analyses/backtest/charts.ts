import type { EChartsOption } from 'echarts'
import type { Backtest } from '../../../src-engine/portfolio/backtest.ts'
import { level, price } from '../../display/format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, type Palette } from '../../display/style.ts'
import type { TradeBacktest } from './definition.ts'

/** Each period's P&L, against the quantiles that were predicted at its start. */
export function backtestChart(
  palette: Palette,
  { starts, coverage, deltaHedge, currency }: TradeBacktest,
): EChartsOption {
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
      ...(deltaHedge
        ? [
            line(
              `Black-Scholes at ${deltaHedge.volatility}`,
              palette.muted,
              starts.map(({ deltaPnl }) => deltaPnl),
              { type: 'scatter', symbol: 'emptyDiamond', symbolSize: 6 },
            ),
          ]
        : []),
      line(
        'Optimal hedge',
        palette.accent,
        starts.map((one) => ({ value: one.pnl, itemStyle: breaches(one) ? { color: palette.bad } : undefined })),
        { type: 'scatter', symbolSize: 6 },
      ),
    ],
  }
}
