import type { EChartsOption } from 'echarts'
import type { Side } from '../../src-engine/base/side.ts'
import type { Histogram } from '../../src-engine/numerics/histogram.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { TradeStudy } from '../domain/valuation.ts'
import { count, level, plain, price } from './format.ts'
import { axis, frame, marker, markers, pointTooltip, type Palette } from './style.ts'

interface HistogramOptions {
  paths: number
  logScale: boolean
  color: string
  title: string
  /** The loss to mark with a line labelled `mark`. Bars with larger losses are red. */
  loss: number
  mark: string
  currency: string
  format(pnl: number): string
  tick(pnl: number): string
}

/**
 * Bars with a lower probability are omitted. Importance sampling can produce them, and they would distort the log
 * scale.
 */
const MIN_SHARE = 1e-8

/** A note on the worst paths, which the chart omits because they would squeeze the rest into one bar. */
function offChartNote({ below, start }: Histogram, { paths, format }: HistogramOptions): string {
  if (below === 0) return ''
  return `\nOff the chart: 1 path in ${count(toFigures(paths / below, 2))} has a P&L below ${format(start)}`
}

/** A P&L histogram. Clicking a bar opens one of its paths. */
export function histogramChart(palette: Palette, histogram: Histogram, options: HistogramOptions): EChartsOption {
  const { paths, loss } = options
  const bars = histogram.bins.flatMap(({ count: inBin, path }, i) => {
    const pnl = histogram.start + (i + 0.5) * histogram.binWidth
    if (path === null || inBin / paths < MIN_SHARE) return []
    const tip = `P&L near ${options.format(pnl)} ${options.currency}\n${inBin < 10 ? plain(toFigures(inBin, 2)) : count(inBin)} in ${count(paths)} paths\nClick to open one`
    return [
      {
        value: [pnl, inBin / paths],
        tip,
        opens: { path },
        itemStyle: pnl < -loss ? { color: palette.bad } : undefined,
      },
    ]
  })
  const floor = 10 ** Math.floor(Math.log10(Math.min(0.5 / paths, ...bars.map(({ value }) => value[1]))))
  const scale = options.logScale ? { type: 'log', min: floor, startValue: floor } : { scale: false }
  return {
    ...frame(palette),
    grid: { left: 86, right: 24, top: 28, bottom: 56 },
    legend: { show: false },
    tooltip: pointTooltip(palette),
    xAxis: axis(
      palette,
      options.title + offChartNote(histogram, options),
      { splitLine: { show: false } },
      options.tick,
    ),
    yAxis: axis(
      palette,
      'Share of paths',
      { nameGap: 68, ...scale },
      (share: number) => `${(100 * share).toLocaleString('en-US', { maximumSignificantDigits: 3 })}%`,
    ),
    series: [
      {
        type: 'bar',
        color: options.color,
        barWidth: '88%',
        barMinHeight: 3,
        data: bars,
        markLine: markers([marker({ xAxis: -loss }, options.mark, palette.bad, { distance: 9 })]),
      },
    ],
  }
}

/** One side's residual P&L, with its capital marked. */
export function pnlDistribution(
  palette: Palette,
  study: TradeStudy,
  { side, logScale, currency }: { side: Side; logScale: boolean; currency: string },
): EChartsOption {
  const { paths, confidence } = study.job.settings
  const loss = study.result[`${side}RiskCapital`]
  return histogramChart(palette, study[side].histogram, {
    paths,
    logScale,
    color: palette[side],
    loss,
    currency,
    format: price,
    tick: plain,
    mark: `Capital at ${level(confidence)}: ${price(loss)}`,
    title: `Residual P&L of the ${side} (${currency} per unit)`,
  })
}
