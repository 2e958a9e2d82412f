// A trade's charts of its fitting paths. They mark a capital from fresh paths, which may lie beyond all that they draw.
import type { EChartsOption, SeriesOption } from 'echarts'
import { pnlAgainst } from './dispersion.ts'
import { pnlDistribution } from './pnl.ts'
import { line } from './style.ts'

export const WHICH_PATHS =
  'The chart shows the paths that the hedge was fitted to. The capital is measured on fresh paths, which often lose more.'

/** An unseen point makes the axes reach it. */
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
