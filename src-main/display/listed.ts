import type { EChartsOption } from 'echarts'
import type { BenchmarkQuote } from '../../src-engine/model-risk/chain-hedge.ts'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import type { ScreenRow, Volatilities } from '../../src-engine/screen/rows.ts'
import { percent, plain } from './format.ts'
import { axis, frame, line, marker, markers, pointTooltip, type Palette } from './style.ts'

type Smile = [strike: number, volatility: number | null][]

const pointsOf = (name: string, smile: Smile) =>
  smile.flatMap(([strike, volatility]) =>
    volatility === null
      ? []
      : { value: [strike, volatility], tip: `${name} at ${plain(strike)}: ${percent(volatility, 2)}` },
  )

/** Bids and asks as points, and what they are measured against as lines. */
function smileChart(
  palette: Palette,
  forward: number,
  [bids, asks]: Smile[],
  curves: [name: string, colour: string, smile: Smile][],
): EChartsOption {
  const quoted = (name: string, color: string, smile: Smile, symbolRotate: number) => ({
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

/** One expiry's quotes against the cost and the bounds. Each strike shows its option out of the money, if that is quoted. */
export function screenedSmile(palette: Palette, rows: ScreenRow[], forward: number): EChartsOption {
  const shown = groupsOf(
    rows.filter(({ measured }) => measured),
    ({ strike }) => strike,
  )
    .flatMap((same) => (same.some((row) => row.outOfTheMoney) ? same.filter((row) => row.outOfTheMoney) : same))
    .sort((a, b) => a.strike - b.strike)
  const smile = (key: keyof Volatilities): Smile => shown.map((row) => [row.strike, row[key]])
  return smileChart(
    palette,
    forward,
    [smile('bidVol'), smile('askVol')],
    [
      ['Seller’s bound', palette.seller, smile('sellerBoundVol')],
      ['Hedging cost', palette.muted, smile('costVol')],
      ['Buyer’s bound', palette.buyer, smile('buyerBoundVol')],
    ],
  )
}

/** One expiry's quotes against the formula that was calibrated to them. */
export function calibratedSmile(palette: Palette, quotes: BenchmarkQuote[], formula: string): EChartsOption {
  const smile = (key: keyof BenchmarkQuote['volatility']): Smile =>
    quotes.map((one) => [one.strike, one.volatility[key]])
  return smileChart(
    palette,
    quotes[0].forward,
    [smile('bid'), smile('ask')],
    [[formula, palette.seller, smile('formula')]],
  )
}
