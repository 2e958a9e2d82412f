import type { EChartsOption } from 'echarts'
import type { HorizonRisk } from '../../src-engine/portfolio/book-risk.ts'
import { VAR_LEVEL } from '../../src-engine/portfolio/tail-levels.ts'
import { CAUSES, type BookPath, type Causes, type RiskReport } from '../api/risk.ts'
import type { TradeLife } from '../domain/trade-history.ts'
import { compact, level, money, price } from './format.ts'
import { histogramChart } from './pnl.ts'
import { horizonName } from './risk-fields.ts'
import { axis, axisTooltip, categoryAxis, frame, line, marker, markers, type Palette } from './style.ts'

/** The book's residual P&L over one horizon. To expiry its capital is marked, and otherwise its VaR. */
export function bookDistribution(
  palette: Palette,
  report: RiskReport,
  { days, histogram, valueAtRisk }: HorizonRisk,
  currency: string,
): EChartsOption {
  const [loss, name] =
    days === null ? [report.riskCapital, 'Capital'] : [valueAtRisk.value, `VaR at ${level(VAR_LEVEL)}`]
  return histogramChart(palette, histogram, {
    paths: report.settings.paths,
    logScale: true,
    color: palette.accent,
    loss,
    currency,
    format: money,
    tick: compact,
    mark: `${name}: ${money(loss)}`,
    title: `Residual P&L, ${horizonName(days).toLowerCase()} (${currency})`,
  })
}

/** Above, the assets; below, the book's P&L so far. */
export function bookPathPanes(palette: Palette, { dates, marked, assets }: BookPath, currency: string): EChartsOption {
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
      axis(palette, `P&L (${currency})`, { gridIndex: 1, nameGap: 46, splitNumber: 3 }, compact),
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

/** From nothing to the whole change, a cause at a time. */
export function causesChart(palette: Palette, causes: Causes, currency: string): EChartsOption {
  let reached = 0
  const steps = (Object.keys(CAUSES) as (keyof typeof CAUSES)[]).map((cause) => ({
    from: reached,
    to: (reached += causes[cause]),
  }))
  const bars = [...steps, { from: 0, to: causes.total }]
  // A stack's hidden base lifts each bar; a bar that crosses zero is a part on each side of it.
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
    xAxis: categoryAxis(palette, '', [...Object.values(CAUSES), 'Change'], {
      axisLabel: { color: palette.muted, fontSize: 11, interval: 0 },
    }),
    yAxis: axis(palette, `Change in value (${currency})`, { scale: false, nameGap: 46 }, compact),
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

/** A trade's fixings, with the levels of its terms across them. */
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
      // Unseen points that make the axis hold the levels.
      line(
        '',
        'transparent',
        levels.map(({ level: at }) => [0, at]),
        { silent: true, tooltip: { show: false }, markLine },
      ),
    ],
  }
}
