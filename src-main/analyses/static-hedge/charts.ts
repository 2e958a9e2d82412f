import type { EChartsOption } from 'echarts'
import type { HedgeDiagnostics } from '../../../src-engine/static-hedges/replication.ts'
import { level, price } from '../../display/format.ts'
import { axis, axisTooltip, frame, line, type Palette } from '../../display/style.ts'

/** Removes rounding error, which would otherwise fill the chart of an exact hedge. */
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
  profile: NonNullable<HedgeDiagnostics['profile']>,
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

export const jumpProfile = (palette: Palette, errors: NonNullable<HedgeDiagnostics['jumpErrors']>, yName: string) =>
  pnlChart(palette, axis(palette, 'Jump in the forward', { min: 'dataMin', max: 'dataMax' }, level), yName, [
    line(
      'P&L',
      palette.accent,
      errors.map(({ jump, pnl }) => [jump, rounded(pnl)]),
    ),
  ])
