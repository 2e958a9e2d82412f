import type { EChartsOption } from 'echarts'
import type { Distributions } from '../../src-engine/numerics/distributions.ts'
import { compact, level, percent, plain, price } from './format.ts'
import { axis, axisTooltip, frame, line, marker, markers, type Palette } from './style.ts'

/** One P&L distribution. Its `capital` is marked on the axis, as a loss. */
interface PnlCurve {
  name: string
  capital?: number
}

const amountTick = (x: number) => (Math.abs(x) < 1e3 ? plain(x) : compact(x))

/**
 * Overlaid P&L distributions, on a log scale to show their tails. The last curve is the proposed hedge, and is
 * highlighted.
 */
export function pnlCurves(
  palette: Palette,
  { centres, shares }: Distributions,
  curves: PnlCurve[],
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
