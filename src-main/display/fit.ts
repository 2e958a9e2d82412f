import type { EChartsOption } from 'echarts'
import type { ReturnDiagnostics } from '../../src-engine/fitting/diagnostics.ts'
import type { FitComparison } from '../domain/asset.ts'
import { fixed, level, stepsName } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, type Palette } from './style.ts'

/** Plots one diagnostic for the data and for the model. */
function dataAgainstModel(
  palette: Palette,
  { data, model }: FitComparison,
  points: (diagnostics: ReturnDiagnostics) => unknown[],
  dataStyle: object,
): EChartsOption {
  return {
    ...frame(palette),
    grid: { left: 66, right: 20, top: 26, bottom: 42 },
    tooltip: axisTooltip(palette, (x) => fixed(x, 3)),
    series: [
      line('Data', palette.muted, points(data), dataStyle),
      line('Model', palette.accent, points(model), { lineStyle: { width: 2 } }),
    ],
  }
}

const DOTS = { type: 'scatter', symbolSize: 6 }

/** The histogram of returns, on a log scale so that the tails are visible. */
export const distributionChart = (palette: Palette, comparison: FitComparison): EChartsOption => ({
  ...dataAgainstModel(palette, comparison, ({ distribution }) => distribution.filter(([, share]) => share > 0), DOTS),
  tooltip: {
    ...axisTooltip(palette, level),
    axisPointer: { label: { formatter: ({ value }) => level(Number(value)) } },
  },
  xAxis: axis(palette, 'Return over one step', {}, level),
  yAxis: axis(palette, 'Frequency (log scale)', { type: 'log', nameGap: 54 }, level),
})

export const clusteringChart = (palette: Palette, comparison: FitComparison, stepsPerYear: number): EChartsOption => ({
  ...dataAgainstModel(palette, comparison, ({ clustering }) => clustering.map((value, i) => [i + 1, value]), {
    lineStyle: { width: 1 },
  }),
  xAxis: axis(palette, `Lag (${stepsName(stepsPerYear)})`, {
    min: 0,
    max: comparison.data.clustering.length,
    minInterval: 1,
  }),
  yAxis: axis(palette, 'Autocorrelation of r²', { nameGap: 50 }),
})

export const horizonChart = (
  palette: Palette,
  comparison: FitComparison,
  moment: 'skewness' | 'kurtosis',
  stepsPerYear: number,
): EChartsOption => ({
  ...dataAgainstModel(palette, comparison, ({ byHorizon }) => byHorizon.map((point) => point[moment]), DOTS),
  xAxis: categoryAxis(
    palette,
    `Horizon (${stepsName(stepsPerYear)})`,
    comparison.data.byHorizon.map(({ steps }) => String(steps)),
  ),
  yAxis: axis(palette, `Log-return ${moment}`, { nameGap: 50, splitNumber: 4 }),
})
