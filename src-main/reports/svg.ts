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

/** The width between the margins of an A4 page, in points. */
export const PAGE_WIDTH = 515
/** Charts have font sizes for a screen, so they are scaled down by this factor for a page. */
const SHRINK = 0.72

/** `height` is in points. */
export function svgOf(option: EChartsOption, height: number): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: PAGE_WIDTH / SHRINK, height: height / SHRINK })
  try {
    // A printed legend cannot scroll.
    chart.setOption({ ...option, legend: { ...option.legend, type: 'plain' } })
    return chart.renderToSVGString().replace(/<style\b.*?<\/style>/s, '')
  } finally {
    chart.dispose()
  }
}
