import type { EChartsOption } from 'echarts'
import type { Distributions } from '../../src-engine/numerics/distributions.ts'
import type { Findings } from '../../src-engine/static-hedges/replication.ts'
import { compact, level, percent, plain, price } from './format.ts'
import { axis, axisTooltip, frame, line, marker, markers, type Palette } from './style.ts'

/** `capital` is marked, as a loss. */
export interface Curve {
  name: string
  capital?: number
}

const amountTick = (x: number) => (Math.abs(x) < 1e3 ? plain(x) : compact(x))

/** P&L distributions over one another, on a log scale for the sake of their tails. The last is the hedge on offer. */
export function pnlCurves(
  palette: Palette,
  { centres, shares }: Distributions,
  curves: Curve[],
  xName: string,
): EChartsOption {
  const floor = 10 ** Math.floor(Math.log10(0.9 * Math.min(...shares.flat().filter(Boolean))))
  const tooltip = axisTooltip(palette, (share) => percent(share > floor ? share : 0, 3))
  return {
    ...frame(palette),
    grid: { left: 72, right: 20, top: curves.length > 1 ? 42 : 16, bottom: 44 },
    legend: { ...frame(palette).legend, show: curves.length > 1 },
    tooltip: { ...tooltip, axisPointer: { label: { formatter: ({ value }) => `P&L near ${price(Number(value))}` } } },
    xAxis: axis(palette, xName, { splitLine: { show: false } }, amountTick),
    yAxis: axis(palette, 'Share of paths', { type: 'log', min: floor, nameGap: 56 }, level),
    series: curves.map(({ name, capital }, i) => {
      const colour = i === curves.length - 1 ? palette.accent : palette.muted
      const data = centres.map((pnl, bin) => [pnl, shares[i][bin] || floor])
      const isLeftmost = curves.every((other) => (other.capital ?? 0) <= (capital ?? 0))
      const label = { align: isLeftmost ? 'right' : 'left', distance: 2 }
      return line(name, colour, data, {
        step: 'middle',
        areaStyle: { opacity: 0.14, origin: 'start' },
        markLine: markers(capital === undefined ? [] : [marker({ xAxis: -capital }, 'Capital', colour, label)]),
      })
    }),
  }
}

/** An exact hedge leaves rounding error, which is not to fill the chart. */
const rounded = (pnl: number) => Number(pnl.toFixed(9))

const pnlChart = (palette: Palette, xAxis: EChartsOption['xAxis'], yName: string, series: never[]): EChartsOption => ({
  ...frame(palette),
  grid: { ...frame(palette).grid, top: series.length > 1 ? 34 : 16 },
  legend: { ...frame(palette).legend, show: series.length > 1 },
  tooltip: axisTooltip(palette, price),
  xAxis,
  yAxis: axis(palette, yName, { nameGap: 46, scale: false }),
  series,
})

export function unwindProfile(
  palette: Palette,
  profile: NonNullable<Findings['profile']>,
  yName: string,
): EChartsOption {
  const curve = (name: string, colour: string, key: 'low' | 'unchanged' | 'high') =>
    line(
      name,
      colour,
      profile.map((point) => [point.years, rounded(point[key])]),
      { showSymbol: profile.length === 1 },
    )
  return pnlChart(palette, axis(palette, 'Time of the touch (years from today)'), yName, [
    curve('Highest', palette.good, 'high'),
    curve('Market unchanged', palette.muted, 'unchanged'),
    curve('Lowest', palette.bad, 'low'),
  ])
}

export const jumpProfile = (palette: Palette, errors: NonNullable<Findings['jumpErrors']>, yName: string) =>
  pnlChart(palette, axis(palette, 'Jump in the forward', { min: 'dataMin', max: 'dataMax' }, level), yName, [
    line(
      'P&L',
      palette.accent,
      errors.map(({ jump, pnl }) => [jump, rounded(pnl)]),
    ),
  ])
