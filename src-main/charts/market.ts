import type { EChartsOption } from 'echarts'
import type { FitComparison, History } from '../api/market.ts'
import { fixed, price, stepsName } from './format.ts'
import { axis, axisTooltip, frame, line, type Palette } from './style.ts'

/** Past this ratio of highest to lowest close, a linear axis hides the early years. */
const LOG_SCALE_ABOVE = 30

/** The closes, with the window behind the model shaded. */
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

export function clusteringChart(palette: Palette, { data, model }: FitComparison, stepsPerYear: number): EChartsOption {
  const byLag = (values: number[]) => values.map((value, i) => [i + 1, value])
  return {
    ...frame(palette),
    grid: { left: 66, right: 20, top: 26, bottom: 42 },
    tooltip: axisTooltip(palette, (x) => fixed(x, 3)),
    xAxis: axis(palette, `Lag (${stepsName(stepsPerYear)})`, { min: 0, max: data.clustering.length, minInterval: 1 }),
    yAxis: axis(palette, 'Autocorrelation of r²', { nameGap: 50 }),
    series: [
      line('Data', palette.muted, byLag(data.clustering), { lineStyle: { width: 1 } }),
      line('Model', palette.accent, byLag(model.clustering), { lineStyle: { width: 2 } }),
    ],
  }
}
