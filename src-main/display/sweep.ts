import type { EChartsOption } from 'echarts'
import type { PriceResult } from '../../src-engine/valuation/result.ts'
import type { Sweep } from '../../src-engine/valuation/sweep.ts'
import { plain, price } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, marker, markers, type Palette } from './style.ts'

type Curve = [name: string, colour: string, of: (result: PriceResult) => number | undefined]

/** The expected trading cost per unit, averaged over the seller and the buyer. */
export const tradingCostOf = (result: PriceResult): number => (result.averageHedgingCost - result.buyerHedgingCost) / 2

/**
 * Numeric inputs are drawn as lines. Models and modes have no order, so they are drawn as points. An empty curve is
 * omitted.
 */
function sweepChart(
  palette: Palette,
  { input, points, lowestSellerBoundAt }: Sweep,
  xName: string,
  yName: string,
  curves: Curve[],
): EChartsOption {
  const named = typeof points[0].value === 'string'
  const valued = points.filter(({ result }) => result)
  const ends = { min: 'dataMin', max: 'dataMax' }
  const best =
    lowestSellerBoundAt === undefined
      ? []
      : [
          marker({ xAxis: lowestSellerBoundAt }, 'Lowest seller’s bound', palette.good, {
            align: lowestSellerBoundAt === valued.at(-1)?.value ? 'right' : 'left',
            distance: 1,
          }),
        ]
  return {
    ...frame(palette),
    grid: { ...frame(palette).grid, top: 42 },
    tooltip: axisTooltip(palette, price),
    xAxis: named
      ? categoryAxis(
          palette,
          '',
          valued.map(({ value }) => String(value)),
          { axisLabel: { interval: 0, width: 70, overflow: 'break', color: palette.muted, fontSize: 11 } },
        )
      : axis(palette, xName, input === 'hedge-interval' ? { type: 'log', logBase: 2, ...ends } : ends, plain),
    yAxis: axis(palette, yName, { nameGap: 46 }),
    series: curves
      .filter(([, , of]) => valued.some(({ result }) => of(result!)))
      .map(([name, colour, of], i) => {
        const data = valued.map(({ value, result }) => [value, of(result!)])
        return line(name, colour, data, {
          showSymbol: true,
          symbol: 'circle',
          symbolSize: named ? 10 : 6,
          lineStyle: { width: named ? 0 : 1.5 },
          markLine: markers(i === 0 ? best : []),
        })
      }),
  }
}

export const sweptPrices = (palette: Palette, sweep: Sweep, xName: string, currency: string): EChartsOption =>
  sweepChart(palette, sweep, xName, `Price (${currency} per unit)`, [
    ['Seller’s bound', palette.seller, (result) => result.sellerBound],
    ['Seller’s cost', palette.muted, (result) => result.averageHedgingCost],
    ['With local premium', palette.assets[1], (result) => result.valueWithLocalPremium?.seller],
    ['Buyer’s bound', palette.buyer, (result) => result.buyerBound],
  ])

export const sweptRisk = (palette: Palette, sweep: Sweep, xName: string, currency: string): EChartsOption =>
  sweepChart(palette, sweep, xName, `${currency} per unit`, [
    ['P&L standard deviation', palette.seller, (result) => result.pnlStdDev],
    ['With a delta hedge', palette.muted, (result) => result.comparisons.deltaHedge?.pnlStdDev],
    ['Trading costs', palette.assets[1], tradingCostOf],
  ])
