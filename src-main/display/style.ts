import type { EChartsOption, XAXisComponentOption, YAXisComponentOption } from 'echarts'
import { plain } from './format.ts'

/**
 * The colours of the window and its charts. The seller's and buyer's colours are distinguishable with colour blindness.
 */
export const palettes = {
  light: {
    page: '#f3f4f6',
    panel: '#ffffff',
    line: '#dfe2e7',
    text: '#1a1f27',
    muted: '#5b6472',
    accent: '#1f5fc4',
    seller: '#ad5400',
    buyer: '#1f6fd0',
    good: '#11764a',
    bad: '#c22f2f',
    caution: '#8a5a00',
    assets: [
      '#0e8383',
      '#8a4fc7',
      '#b0417a',
      '#6d7d12',
      '#4a6785',
      '#ad5400',
      '#1f6fd0',
      '#7a5c3e',
      '#c22f2f',
      '#555555',
    ],
  },
  dark: {
    page: '#101317',
    panel: '#181c22',
    line: '#2c323b',
    text: '#e3e6ea',
    muted: '#98a1ad',
    accent: '#6ea8fe',
    seller: '#f0a04b',
    buyer: '#6ea8fe',
    good: '#4cc38a',
    bad: '#ff7b72',
    caution: '#e3b341',
    assets: [
      '#45c4c4',
      '#c09bf2',
      '#ef8fbc',
      '#b6c75a',
      '#93b1d1',
      '#f0a04b',
      '#6ea8fe',
      '#c9a887',
      '#ff7b72',
      '#bbbbbb',
    ],
  },
}

export type Palette = typeof palettes.light

export const FONT = "'Inter Variable', system-ui, sans-serif"

/**
 * The base options of every chart. Tooltips are drawn as rich text, not HTML, so that users' text cannot inject markup.
 */
export const frame = (palette: Palette) =>
  ({
    animation: false,
    textStyle: { fontFamily: FONT, fontSize: 11, color: palette.muted },
    grid: { left: 62, right: 20, top: 34, bottom: 44 },
    legend: { top: 2, right: 8, itemWidth: 14, itemHeight: 9, textStyle: { color: palette.muted, fontSize: 11 } },
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.panel,
      borderColor: palette.line,
      textStyle: { color: palette.text, fontFamily: FONT, fontSize: 12 },
    },
  }) satisfies EChartsOption

type Axis = XAXisComponentOption & YAXisComponentOption

/** A value axis unless `more` says otherwise. The name carries the unit. */
export const axis = (
  palette: Palette,
  name: string,
  more: object = {},
  label: ((x: never) => string) | null = plain,
): Axis =>
  ({
    type: 'value',
    scale: true,
    name,
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: palette.muted, fontSize: 11, lineHeight: 14 },
    axisLine: { onZero: false, lineStyle: { color: palette.line } },
    axisTick: { show: false },
    axisLabel: { color: palette.muted, fontSize: 11, lineHeight: 13, hideOverlap: true, formatter: label ?? undefined },
    splitLine: { lineStyle: { color: palette.line, opacity: 0.55 } },
    ...more,
  }) as Axis

export const categoryAxis = (palette: Palette, name: string, data: string[], more: object = {}): Axis =>
  axis(palette, name, { type: 'category', data, splitLine: { show: false }, ...more }, null)

export const line = (name: string, color: string, data: unknown[], more: object = {}) =>
  ({ type: 'line', name, color, data, showSymbol: false, lineStyle: { width: 1.5 }, ...more }) as const as never

/** A labelled line across the chart, for a series' `markLine.data`. */
export const marker = (at: { xAxis: number } | { yAxis: number }, text: string, color: string, label: object = {}) => ({
  ...at,
  lineStyle: { color, type: 'dashed' as const, width: 1.2 },
  label: { formatter: () => text, color, fontSize: 11, ...label },
})

export const markers = (data: ReturnType<typeof marker>[]) => ({ silent: true, symbol: 'none', precision: 10, data })

/** A tooltip that shows the `tip` of the point under the cursor. */
export const pointTooltip = (palette: Palette) => ({
  ...frame(palette).tooltip,
  trigger: 'item' as const,
  formatter: (point: unknown) => (point as { data: { tip?: string } }).data.tip ?? '',
})

/** A tooltip that lists every series at the cursor. */
export const axisTooltip = (palette: Palette, format: (x: number) => string) => ({
  ...frame(palette).tooltip,
  trigger: 'axis' as const,
  valueFormatter: (x: unknown) => format(x as number),
})
