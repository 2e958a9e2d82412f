// A trade's charts of its fitting paths. They mark a capital from fresh paths, which may lie beyond all that they draw.
import type { EChartsOption, SeriesOption } from 'echarts'
import { pnlAgainst } from './dispersion.ts'
import { pnlDistribution } from './pnl.ts'
import { line } from './style.ts'

export const WHICH_PATHS =
  'The chart shows the paths that the hedge was fitted to. The capital is measured on fresh paths, which often lose more.'

/** An unseen point makes the axes reach it. */
const reaching = (option: EChartsOption, point: (number | null)[]): EChartsOption => ({
  ...option,
  series: [...(option.series as SeriesOption[]), line('', 'transparent', [point], { silent: true })],
})

export const fittedDistribution: typeof pnlDistribution = (palette, study, look) =>
  reaching(pnlDistribution(palette, study, look), [
    -study.result[`${look.side}RiskCapital`],
    1 / study.job.settings.paths,
  ])

export const fittedScatter: typeof pnlAgainst = (palette, study, look) =>
  reaching(pnlAgainst(palette, study, look), [
    look.measure.of(study[look.side].scatter.worst[0]) || null,
    -study.result[`${look.side}RiskCapital`],
  ])
