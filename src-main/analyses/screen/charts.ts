import type { EChartsOption } from 'echarts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import type { ScreenRow, Volatilities } from '../../../src-engine/screen/rows.ts'
import { smileChart, type SmilePoints } from '../../display/smile.ts'
import type { Palette } from '../../display/style.ts'

/** One expiry's quotes against the cost and the bounds. Each strike shows its option out of the money, if that is quoted. */
export function screenedSmile(palette: Palette, rows: ScreenRow[], forward: number): EChartsOption {
  const shown = groupsOf(
    rows.filter(({ measured }) => measured),
    ({ strike }) => strike,
  )
    .flatMap((same) => (same.some((row) => row.outOfTheMoney) ? same.filter((row) => row.outOfTheMoney) : same))
    .sort((a, b) => a.strike - b.strike)
  const smile = (key: keyof Volatilities): SmilePoints => shown.map((row) => [row.strike, row[key]])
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
