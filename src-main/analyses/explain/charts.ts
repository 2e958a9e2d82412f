import type { EChartsOption } from 'echarts'
import { compact, money } from '../../display/format.ts'
import { axis, categoryAxis, frame, line, type Palette } from '../../display/style.ts'
import { CAUSES, type Causes } from './definition.ts'

/** A waterfall from zero to the total change, with one bar for each cause. */
export function causesChart(palette: Palette, causes: Causes): EChartsOption {
  let reached = 0
  const shown = (Object.keys(CAUSES) as (keyof typeof CAUSES)[]).filter((cause) => cause !== 'fx' || causes.fx.amount)
  const steps = shown.map((cause) => ({
    from: reached,
    to: (reached += causes[cause].amount),
  }))
  const bars = [...steps, { from: 0, to: causes.total.amount }]
  // An invisible base lifts each bar. A bar that crosses zero is drawn as one part on each side.
  const base = bars.map(({ from, to }) => (from * to > 0 ? Math.sign(to) * Math.min(Math.abs(from), Math.abs(to)) : 0))
  const part = (side: (...ends: number[]) => number) =>
    bars.map(({ from, to }, i) => {
      const end = side(from, to, 0)
      const color = i === steps.length ? palette.accent : to < from ? palette.bad : palette.good
      return { value: end === 0 ? 0 : end - base[i], itemStyle: { color } }
    })
  const label = {
    show: true,
    position: 'top',
    color: palette.text,
    fontSize: 11,
    formatter: ({ dataIndex: i }: { dataIndex: number }) => money(bars[i].to - bars[i].from),
  }
  const stacked = (data: unknown[], more = {}) =>
    line('', 'transparent', data, { type: 'bar', stack: 'change', barWidth: '55%', silent: true, ...more })
  return {
    ...frame(palette),
    grid: { left: 62, right: 12, top: 22, bottom: 28 },
    legend: { show: false },
    xAxis: categoryAxis(palette, '', [...shown.map((cause) => CAUSES[cause]), 'Change'], {
      axisLabel: { color: palette.muted, fontSize: 11, interval: 0 },
    }),
    yAxis: axis(palette, `Change in value (${causes.total.currency})`, { scale: false, nameGap: 46 }, compact),
    series: [
      stacked(base),
      stacked(part(Math.max)),
      stacked(part(Math.min)),
      line(
        '',
        'transparent',
        bars.map(({ from, to }) => Math.max(from, to)),
        { type: 'scatter', symbolSize: 1, silent: true, itemStyle: { opacity: 1 }, label },
      ),
    ],
  }
}
