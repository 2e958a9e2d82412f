import type { EChartsOption } from 'echarts'
import type { BenchmarkQuote } from '../../../src-engine/model-risk/chain-hedge.ts'
import { smileChart, type SmilePoints } from '../../display/smile.ts'
import type { Palette } from '../../display/style.ts'

/** One expiry's quotes against the formula that was calibrated to them. */
export function calibratedSmile(palette: Palette, quotes: BenchmarkQuote[], formula: string): EChartsOption {
  const smile = (key: keyof BenchmarkQuote['volatility']): SmilePoints =>
    quotes.map((one) => [one.strike, one.volatility[key]])
  return smileChart(
    palette,
    quotes[0].forward,
    [smile('bid'), smile('ask')],
    [[formula, palette.seller, smile('formula')]],
  )
}
