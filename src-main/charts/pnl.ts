import type { EChartsOption } from 'echarts'
import type { Side } from '../../src-engine/risk/capital.ts'
import type { TradeStudy } from '../api/trade.ts'
import { count, level, price } from './format.ts'
import { axis, frame, marker, markers, pointTooltip, type Palette } from './style.ts'

/** One side's residual P&L, with its capital marked. Each bar carries one of its paths. */
export function pnlDistribution(
  palette: Palette,
  study: TradeStudy,
  { side, logScale, currency }: { side: Side; logScale: boolean; currency: string },
): EChartsOption {
  const { histogram } = study[side]
  const { paths, confidence } = study.job.settings
  const capital = study.result[`${side}RiskCapital`]
  const bars = histogram.bins.flatMap(({ count: inBin, path }, i) => {
    const pnl = histogram.start + (i + 0.5) * histogram.binWidth
    if (path === null) return []
    const tip = `P&L near ${price(pnl)} ${currency}\n${count(inBin)} of ${count(paths)} paths\nClick to open one`
    return [
      {
        value: [pnl, inBin / paths],
        tip,
        opens: { path },
        itemStyle: pnl < -capital ? { color: palette.bad } : undefined,
      },
    ]
  })
  const floor = 10 ** Math.floor(Math.log10(0.5 / paths))
  const scale = logScale ? { type: 'log', min: floor, startValue: floor } : { scale: false }
  return {
    ...frame(palette),
    grid: { left: 76, right: 24, top: 28, bottom: 44 },
    legend: { show: false },
    tooltip: pointTooltip(palette),
    xAxis: axis(palette, `Residual P&L of the ${side} (${currency} per unit)`, { splitLine: { show: false } }),
    yAxis: axis(palette, 'Share of paths', { nameGap: 58, ...scale }, level),
    series: [
      {
        type: 'bar',
        color: palette[side],
        barWidth: '88%',
        barMinHeight: 3,
        data: bars,
        markLine: markers([
          marker({ xAxis: -capital }, `Capital at ${level(confidence)}: ${price(capital)}`, palette.bad),
        ]),
      },
    ],
  }
}
