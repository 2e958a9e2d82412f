// Charts of a trade's in-sample paths. They mark the out-of-sample capital, which may lie beyond every path drawn.
import type { EChartsOption, SeriesOption } from 'echarts'
import { pnlAgainst } from './dispersion.ts'
import { pnlDistribution } from './pnl.ts'
import { line } from './style.ts'

export const WHICH_PATHS =
  'The chart shows the in-sample paths, which the hedge was fitted to. The capital is measured on out-of-sample paths, which often lose more.'

/** Adds an invisible point, so that the axes extend to include it. */
const extendedTo = (option: EChartsOption, point: (number | null)[]): EChartsOption => ({
  ...option,
  series: [...(option.series as SeriesOption[]), line('', 'transparent', [point], { silent: true })],
})

export const fittedDistribution: typeof pnlDistribution = (palette, study, options) =>
  extendedTo(pnlDistribution(palette, study, options), [
    -study.result[`${options.side}RiskCapital`],
    1 / study.job.settings.paths,
  ])

export const fittedScatter: typeof pnlAgainst = (palette, study, options) =>
  extendedTo(pnlAgainst(palette, study, options), [
    options.measure.of(study[options.side].scatter.worst[0]) || null,
    -study.result[`${options.side}RiskCapital`],
  ])
