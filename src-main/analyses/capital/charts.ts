import type { EChartsOption } from 'echarts'
import { VAR_LEVEL } from '../../../src-engine/portfolio/tail-levels.ts'
import { compact, level, money } from '../../display/format.ts'
import { histogramChart } from '../../display/pnl.ts'
import type { Palette } from '../../display/style.ts'
import type { Horizon, RiskReport } from './definition.ts'
import { horizonName } from './tables.ts'

/** The distribution of the book's residual P&L over one horizon. It marks the capital at expiry, and the VaR before. */
export function bookDistribution(
  palette: Palette,
  report: RiskReport,
  { days, histogram, valueAtRisk }: Horizon,
): EChartsOption {
  const [{ amount: loss, currency }, name] =
    days === null ? [report.riskCapital, 'Capital'] : [valueAtRisk.value, `VaR at ${level(VAR_LEVEL)}`]
  return histogramChart(palette, histogram, {
    paths: report.settings.paths,
    logScale: true,
    color: palette.accent,
    loss,
    currency,
    format: money,
    tick: compact,
    mark: `${name}: ${money(loss)}`,
    title: `Residual P&L, ${horizonName(days).toLowerCase()} (${currency})`,
  })
}
