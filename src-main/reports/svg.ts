import type { EChartsOption } from 'echarts'
import { BarChart, LineChart, ScatterChart } from 'echarts/charts'
import { GridComponent, LegendComponent, MarkLineComponent, TooltipComponent } from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'

use([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  SVGRenderer,
])

/** Between the margins of A4, in points. */
export const PAGE_WIDTH = 515
/** A chart's type is set for a screen, and is too large for a page. */
const SHRINK = 0.72

/** `height` is in points. */
export function svgOf(option: EChartsOption, height: number): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: PAGE_WIDTH / SHRINK, height: height / SHRINK })
  try {
    // Nobody can scroll a page's legend.
    chart.setOption({ ...option, legend: { ...option.legend, type: 'plain' } })
    return chart.renderToSVGString().replace(/<style\b.*?<\/style>/s, '')
  } finally {
    chart.dispose()
  }
}
