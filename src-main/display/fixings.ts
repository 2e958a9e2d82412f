import type { EChartsOption } from 'echarts'
import type { TradeLife } from '../domain/trade-history.ts'
import { price } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, marker, markers, type Palette } from './style.ts'

/** A trade's fixings, with a line at each strike and barrier. */
export function fixingsChart(
  palette: Palette,
  { fixings }: TradeLife,
  names: string[],
  levels: { label: string; level: number }[],
): EChartsOption {
  const markLine = markers(
    levels.map(({ label, level: yAxis }) => marker({ yAxis }, label, palette.muted, { position: 'insideEndTop' })),
  )
  return {
    ...frame(palette),
    grid: { left: 62, right: 36, top: 30, bottom: 28 },
    legend: { ...frame(palette).legend, data: names },
    tooltip: axisTooltip(palette, price),
    xAxis: categoryAxis(palette, '', fixings.dates, { boundaryGap: false }),
    yAxis: axis(palette, names.length > 1 ? 'Fixing (% of initial)' : 'Fixing', { nameGap: 46 }),
    series: [
      ...names.map((name, m) =>
        line(name, palette.assets[m], fixings.closes[m], { showSymbol: fixings.dates.length === 1 }),
      ),
      // Invisible points extend the axis to include the levels.
      line(
        '',
        'transparent',
        levels.map(({ level: at }) => [0, at]),
        { silent: true, tooltip: { show: false }, markLine },
      ),
    ],
  }
}
