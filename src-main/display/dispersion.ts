import type { EChartsOption } from 'echarts'
import type { Side } from '../../src-engine/base/side.ts'
import type { Realized } from '../../src-engine/numerics/realized.ts'
import type { PathPoint } from '../../src-engine/valuation/study.ts'
import type { TradeStudy } from '../domain/valuation.ts'
import { count, level, percent, price } from './format.ts'
import { axis, frame, marker, markers, pointTooltip, type Palette } from './style.ts'

export interface Measure {
  label: string
  /** Whether it can be negative. The others have long right tails, and get a log axis. */
  signed?: boolean
  of(path: Realized): number | null
}

/** The realized statistics that a trade's P&L can be plotted against. */
export function measuresFor(assetNames: string[]): Measure[] {
  const volatilities = assetNames.map((name, m): Measure => ({
    label: `${name} volatility`,
    of: (path) => path.volatilities[m],
  }))
  if (assetNames.length === 1) return volatilities
  return [
    { label: 'Dispersion', of: (path) => path.dispersion },
    ...volatilities,
    { label: 'Correlation', signed: true, of: (path) => path.correlation },
  ]
}

/**
 * A scatter of P&L against a realized statistic. The worst and best paths are separate series, because they are
 * oversampled.
 */
export function pnlAgainst(
  palette: Palette,
  study: TradeStudy,
  { measure, side, currency }: { measure: Measure; side: Side; currency: string },
): EChartsOption {
  const { typical, worst, best } = study[side].scatter
  const capital = study.result[`${side}RiskCapital`]
  const cloud = (name: string, color: string, points: PathPoint[]) => ({
    type: 'scatter' as const,
    name: `${count(points.length)} ${name}`,
    color,
    symbolSize: 6,
    itemStyle: { opacity: 0.6 },
    data: points.map((point) => {
      const { pnl } = point
      const tip = `Path ${point.path}\nP&L ${price(pnl)} ${currency}\n${measure.label} ${percent(measure.of(point))}\nClick to open`
      return { value: [measure.of(point) || null, pnl], tip, opens: { path: point.path } }
    }),
  })
  return {
    ...frame(palette),
    tooltip: pointTooltip(palette),
    xAxis: measure.signed
      ? axis(palette, `${measure.label}, realized (%)`, {}, level)
      : axis(palette, `${measure.label}, realized (% a year, log scale)`, { type: 'log', logBase: 2 }, (x) =>
          percent(x, x < 0.1 ? 1 : 0),
        ),
    yAxis: axis(palette, `P&L of the ${side} (${currency} per unit)`, { nameGap: 44 }),
    series: [
      {
        ...cloud('sampled paths', palette.muted, typical),
        markLine: markers([
          marker({ yAxis: -capital }, `Capital ${price(capital)}`, palette.bad, { position: 'insideEndTop' }),
        ]),
      },
      cloud('worst', palette.bad, worst),
      cloud('best', palette.good, best),
    ],
  }
}
