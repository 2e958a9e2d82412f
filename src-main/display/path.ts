import type { EChartsOption } from 'echarts'
import type { Mark, PathTrace } from '../../src-engine/valuation/path-trace.ts'
import type { Calendar } from '../domain/calendar.ts'
import { isRebased } from '../domain/trade.ts'
import { factorUnitsOf, type PricingInputs } from '../domain/valuation.ts'
import { price } from './format.ts'
import { axis, axisTooltip, categoryAxis, frame, line, marker, markers, type Palette } from './style.ts'

/** One path in three panes on one time axis: its spots, the hedges held, and the P&L split into option and hedge. */
export function pathPanes(
  palette: Palette,
  trace: PathTrace,
  inputs: PricingInputs,
  currency: string,
  calendar: Calendar,
): EChartsOption {
  const { job, valuationDate } = inputs
  const dates = trace.spots[0].map((_, step) => calendar.addSteps(valuationDate, step, job.market.stepsPerYear))
  const names = job.market.assets.map(({ name }) => name)
  const inPane = (pane: number) => ({ xAxisIndex: pane, yAxisIndex: pane })
  const marked = (valueOf: (mark: Mark) => number) => trace.marks.map((mark) => [mark.step, valueOf(mark)])
  const held = (m: number, scale = 1) => {
    const ratios = marked((mark) => mark.hedgeRatios[m] * scale)
    return ratios.map(([step], i) => [step, ratios[Math.min(i, ratios.length - 2)][1]]) // the last is held to expiry
  }
  const ended =
    trace.endsAt < job.product.tenorSteps
      ? markers([marker({ xAxis: trace.endsAt }, 'Contract ends', palette.muted)])
      : undefined
  const rebased = isRebased(job.product.kind)
  // An amount of currency is far larger than a hedge ratio, so it has its own axis on the right of the second pane.
  const currencies = (job.market.currencies ?? []).map(({ name }, k) => {
    const m = names.length + k
    const style = { ...inPane(1), yAxisIndex: 3, step: 'end', lineStyle: { width: 1.5, type: 'dashed' } }
    const colour = palette.assets[m % palette.assets.length]
    return line(`${name} held`, colour, held(m, factorUnitsOf(inputs)[m]), style)
  })
  const currencyAxis = { gridIndex: 1, nameGap: 46, splitNumber: 3, position: 'right', splitLine: { show: false } }
  const right = currencies.length > 0 ? 64 : 36
  const paneNames = [rebased ? 'Spot (% of initial)' : 'Spot', 'Hedge ratio', `P&L (${currency} per unit)`]
  return {
    ...frame(palette),
    tooltip: axisTooltip(palette, price),
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    grid: [
      { left: 64, right, top: '7%', height: '26%' },
      { left: 64, right, top: '37%', height: '22%' },
      { left: 64, right, top: '63%', height: '31%' },
    ],
    xAxis: paneNames.map((_, pane) =>
      categoryAxis(palette, '', dates, {
        gridIndex: pane,
        boundaryGap: false,
        ...(pane < 2 && { axisLabel: { show: false } }),
      }),
    ),
    yAxis: [
      ...paneNames.map((name, pane) => axis(palette, name, { gridIndex: pane, nameGap: 46, splitNumber: 3 })),
      ...(currencies.length > 0 ? [axis(palette, 'Currency per unit', currencyAxis)] : []),
    ],
    series: [
      ...names.map((name, m) => line(name, palette.assets[m], trace.spots[m], inPane(0))),
      ...names.map((name, m) => line(name, palette.assets[m], held(m), { ...inPane(1), step: 'end' })),
      ...currencies,
      line(
        'Option',
        palette.seller,
        marked((mark) => mark.optionPnl),
        inPane(2),
      ),
      line(
        'Hedge',
        palette.buyer,
        marked((mark) => mark.hedgePnl),
        inPane(2),
      ),
      line(
        'Total',
        palette.text,
        marked((mark) => mark.optionPnl + mark.hedgePnl),
        { ...inPane(2), lineStyle: { width: 2.5 }, markLine: ended },
      ),
    ],
  }
}
