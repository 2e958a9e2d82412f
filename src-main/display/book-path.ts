import type { EChartsOption } from 'echarts'
import type { BookPath } from '../domain/run.ts'
import { compact, money, price } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, type Palette } from './style.ts'

/** Two panes: the assets' spots above, and the book's cumulative P&L below. */
export function bookPathPanes(palette: Palette, { dates, marked, assets, pnl }: BookPath): EChartsOption {
  const inPane = (pane: number) => ({ xAxisIndex: pane, yAxisIndex: pane })
  return {
    ...frame(palette),
    legend: { ...frame(palette).legend, type: 'scroll', left: 60, right: 8, data: assets.map(({ name }) => name) },
    tooltip: axisTooltip(palette, (x) => (Math.abs(x) < 1000 ? price(x) : money(x))),
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    grid: [
      { left: 64, right: 36, top: 30, bottom: '52%' },
      { left: 64, right: 36, top: '53%', bottom: 26 },
    ],
    xAxis: [0, 1].map((pane) =>
      categoryAxis(palette, '', dates, {
        gridIndex: pane,
        boundaryGap: false,
        ...(pane === 0 && { axisLabel: { show: false } }),
      }),
    ),
    yAxis: [
      axis(palette, 'Spot (start = 100)', { gridIndex: 0, nameGap: 46, splitNumber: 3 }),
      axis(palette, `P&L (${pnl.currency})`, { gridIndex: 1, nameGap: 46, splitNumber: 3 }, compact),
    ],
    series: [
      ...assets.map(({ name, spots }, m) =>
        line(
          name,
          palette.assets[m % palette.assets.length],
          spots.map(([day, spot]) => [day, 100 * spot]),
          inPane(0),
        ),
      ),
      line('Book’s P&L', palette.text, marked, { ...inPane(1), lineStyle: { width: 2 } }),
    ],
  }
}
