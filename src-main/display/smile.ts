import type { EChartsOption } from 'echarts'
import { percent, plain } from './format.ts'
import { axis, frame, line, marker, markers, pointTooltip, type Palette } from './style.ts'

export type SmilePoints = [strike: number, volatility: number | null][]

const pointsOf = (name: string, smile: SmilePoints) =>
  smile.flatMap(([strike, volatility]) =>
    volatility === null
      ? []
      : { value: [strike, volatility], tip: `${name} at ${plain(strike)}: ${percent(volatility, 2)}` },
  )

/** Plots bid and ask volatilities as points, and the `curves` that they are compared with as lines. */
export function smileChart(
  palette: Palette,
  forward: number,
  [bids, asks]: SmilePoints[],
  curves: [name: string, colour: string, smile: SmilePoints][],
): EChartsOption {
  const quoted = (name: string, color: string, smile: SmilePoints, symbolRotate: number) => ({
    type: 'scatter' as const,
    name,
    color,
    symbol: 'triangle',
    symbolRotate,
    symbolSize: bids.length > 60 ? 4 : 7,
    data: pointsOf(name, smile),
  })
  return {
    ...frame(palette),
    grid: { ...frame(palette).grid, top: 28, bottom: 36 },
    legend: { ...frame(palette).legend, top: 0, padding: 0 },
    tooltip: pointTooltip(palette),
    xAxis: axis(palette, 'Strike', { nameGap: 23 }),
    yAxis: axis(palette, 'Implied volatility', { nameGap: 44, splitNumber: 4 }, (x: number) =>
      percent(x, Number.isInteger(Number((100 * x).toFixed(6))) ? 0 : 1),
    ),
    series: [
      quoted('Bid', palette.assets[0], bids, 0),
      {
        ...quoted('Ask', palette.assets[1], asks, 180),
        markLine: markers([marker({ xAxis: forward }, 'Forward', palette.muted, { distance: 1 })]),
      },
      ...curves.map(([name, colour, smile]) => line(name, colour, pointsOf(name, smile), { symbol: 'none' })),
    ],
  }
}
