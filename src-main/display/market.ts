import type { EChartsOption } from 'echarts'
import type { History } from '../domain/asset.ts'
import type { CurveSummary } from '../domain/import.ts'
import { level, plain, price } from './format.ts'
import { axis, axisTooltip, frame, line, type Palette } from './style.ts'

/** Past this ratio of highest to lowest close, a linear axis hides the early years. */
const LOG_SCALE_ABOVE = 30

/** Plots the closes, and shades the window that the model was fitted on. */
export function historyChart(
  palette: Palette,
  { dates, closes }: History,
  fitted: { from: string; to: string } | null,
): EChartsOption {
  const logScale = closes.reduce((a, b) => Math.max(a, b)) > LOG_SCALE_ABOVE * closes.reduce((a, b) => Math.min(a, b))
  const markArea = fitted && {
    silent: true,
    itemStyle: { color: palette.accent, opacity: 0.08 },
    data: [[{ xAxis: fitted.from }, { xAxis: fitted.to }]],
  }
  return {
    ...frame(palette),
    grid: { left: 66, right: 20, top: 14, bottom: 28 },
    legend: { show: false },
    tooltip: axisTooltip(palette, price),
    xAxis: axis(palette, '', { type: 'time', splitLine: { show: false } }, null),
    yAxis: axis(palette, logScale ? 'Close (log scale)' : 'Close', { type: logScale ? 'log' : 'value', nameGap: 50 }),
    series: [
      line(
        'Close',
        palette.accent,
        dates.map((date, i) => [date, closes[i]]),
        { sampling: 'lttb', lineStyle: { width: 1 }, markArea },
      ),
    ],
  }
}

export function curveChart(palette: Palette, { points, rates }: CurveSummary): EChartsOption {
  const [name, format] = rates === 'discount' ? ['Discount factor', plain] : ['Annual rate', level]
  return {
    ...frame(palette),
    grid: { left: 66, right: 20, top: 14, bottom: 42 },
    legend: { show: false },
    tooltip: axisTooltip(palette, format),
    xAxis: axis(palette, 'Term (years)', { min: 0 }),
    yAxis: axis(palette, name, { nameGap: 50 }, format),
    series: [line(name, palette.accent, points, { showSymbol: true })],
  }
}
