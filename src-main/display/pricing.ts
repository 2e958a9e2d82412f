import type { EChartsOption } from 'echarts'
import { tenorYears } from '../../src-engine/job/job.ts'
import { ruinChance } from '../../src-engine/numerics/tail-measures.ts'
import { positionMetrics, type Position } from '../domain/position.ts'
import type { Trade } from '../domain/trade.ts'
import type { RangeAtInterval, TradeStudy } from '../domain/valuation.ts'
import { digitsFor, fixed, hedgeInterval, level, percent } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, marker, markers, pointTooltip, type Palette } from './style.ts'

/**
 * Plots the buyer's bound, the cost and the seller's bound on a price axis, one row per hedge interval, with a line at
 * the traded price.
 */
export function rangeByInterval(
  palette: Palette,
  intervals: RangeAtInterval[],
  trade: Trade,
  { currency, stepsPerYear }: { currency: string; stepsPerYear: number },
): EChartsOption {
  const digits = digitsFor(Math.max(Math.abs(intervals[0].sellerBound), Math.abs(intervals[0].buyerBound)))
  const prices = [trade.tradedPrice, ...intervals.flatMap((row) => [row.buyerBound, row.sellerBound])]
  const margin = 0.14 * (Math.max(...prices) - Math.min(...prices))
  const points = (name: string, key: keyof RangeAtInterval, color: string, position: 'left' | 'top' | 'right') => ({
    type: 'scatter' as const,
    name,
    color,
    cursor: 'default',
    symbolSize: 10,
    z: 6,
    itemStyle: { opacity: 1 },
    label: {
      show: true,
      position,
      color,
      backgroundColor: palette.panel,
      padding: [0, 2],
      fontSize: 11,
      formatter: (point: { dataIndex: number }) => fixed(intervals[point.dataIndex][key], digits),
    },
    data: intervals.map((row, i) => ({ value: [row[key], i], tip: `${name}: ${fixed(row[key], digits)} ${currency}` })),
  })
  const span = (row: RangeAtInterval, i: number) =>
    line(
      '',
      palette.line,
      [
        [row.buyerBound, i],
        [row.sellerBound, i],
      ],
      { lineStyle: { width: 6 }, silent: true, z: 1 },
    )
  const own = (steps: number) => (steps === trade.hedgeEverySteps ? '\n(booked)' : '')
  return {
    ...frame(palette),
    grid: { left: 86, right: 20, top: 46, bottom: 44 },
    legend: { ...frame(palette).legend, data: ["Buyer's bound", 'Cost', "Seller's bound"] },
    tooltip: pointTooltip(palette),
    xAxis: axis(palette, `Price (${currency} per unit)`),
    yAxis: categoryAxis(
      palette,
      '',
      intervals.map(({ hedgeEverySteps: steps }) => hedgeInterval(steps, stepsPerYear) + own(steps)),
      { inverse: true },
    ),
    series: [
      ...intervals.map(span),
      points("Buyer's bound", 'buyerBound', palette.buyer, 'left'),
      points('Cost', trade.side === 'seller' ? 'averageHedgingCost' : 'buyerHedgingCost', palette.muted, 'top'),
      points("Seller's bound", 'sellerBound', palette.seller, 'right'),
      // Invisible points that extend the axis to include the traded price and the labels.
      line(
        '',
        'transparent',
        [
          [Math.min(...prices) - margin, 0],
          [Math.max(...prices) + margin, 0],
        ],
        {
          silent: true,
          markLine: markers([
            marker({ xAxis: trade.tradedPrice }, `Traded ${fixed(trade.tradedPrice, digits)}`, palette.text, {
              position: 'start',
            }),
          ]),
        },
      ),
    ],
  }
}

/**
 * Plots the trade's return on capital and the hurdle rate by confidence. Clicking a point opens the in-sample path at
 * that quantile.
 */
export function returnByConfidence(
  palette: Palette,
  { byConfidence, job, result, valuationDate }: TradeStudy,
  trade: Position & Pick<Trade, 'tradedPrice' | 'tradeDate'>,
): EChartsOption {
  const years = tenorYears(job)
  const curve = (name: string, color: string, rate: (row: (typeof byConfidence)[number]) => number | null) => {
    const data = byConfidence.map((row) => {
      const chance = ruinChance(row.confidence, years)
      return { value: rate(row), opens: { level: chance } }
    })
    return line(name, color, data, { showSymbol: true, symbol: 'circle', symbolSize: 7 })
  }
  return {
    ...frame(palette),
    tooltip: axisTooltip(palette, percent),
    xAxis: categoryAxis(
      palette,
      'One-year confidence',
      byConfidence.map((row) => level(row.confidence)),
    ),
    yAxis: axis(palette, 'Return on capital (% a year)', { scale: false, nameGap: 46 }, level),
    series: [
      // Omit the return of an older trade: its traded price less today's cost mostly reflects the hedge's P&L since
      // then.
      ...(trade.tradeDate < valuationDate
        ? []
        : [
            curve(
              'This trade',
              palette[trade.side],
              (row) => positionMetrics(trade, { ...result, ...row }, years).returnOnCapital,
            ),
          ]),
      curve('Hurdle rate', palette.muted, (row) => row.hurdleRate),
    ],
  }
}
