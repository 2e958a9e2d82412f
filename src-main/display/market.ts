import type { EChartsOption } from 'echarts'
import type { AssetView, BookMarket, History } from '../domain/asset.ts'
import { currencyOf } from '../domain/currency.ts'
import { CALENDARS } from '../domain/holidays.ts'
import type { CurveSummary } from '../domain/import.ts'
import { optionStyleOf } from '../domain/listed-contracts.ts'
import { borrowingOf } from '../domain/proxy.ts'
import { splitName } from '../domain/splits.ts'
import { count, counted, digitsFor, fixed, level, percent, plain, price } from './format.ts'
import { axis, axisTooltip, frame, line, type Palette } from './style.ts'

/** Five significant digits, as exchange rates are quoted. */
export const exchangeRateText = (rate: number | undefined): string => fixed(rate, digitsFor((rate ?? 0) / 10))

export const calendarName = (name: NonNullable<AssetView['calendar']>): string =>
  name === 'history' ? 'The days of its history' : CALENDARS[name].label

function spotText(asset: AssetView, { settings }: BookMarket): string {
  const { spot, kind, name } = asset
  if (!spot) return `No ${kind === 'currency' ? 'rate' : 'close'} up to the valuation date`
  const when = `(${spot.date ?? 'set by hand'})`
  if (kind !== 'currency') return `Spot ${price(spot.value)} ${currencyOf(asset, settings)} ${when}`
  return `1 ${name} = ${exchangeRateText(spot.value)} ${settings.currency}, 1 ${settings.currency} = ${exchangeRateText(1 / spot.value)} ${name} ${when}`
}

/** What an asset is and what the book holds on it, a phrase each. */
export function assetFacts(asset: AssetView, market: BookMarket): string[] {
  const { span, source, future, splits, dividends, fundingSpread, tradingCost, chainDates } = asset
  const nameOf = (id: number | null) => market.assets.find((other) => other.id === id)?.name
  const [underlying, hedge, split] = [nameOf(future?.underlyingId ?? null), nameOf(asset.hedgeWithId), splits.at(-1)]
  const lender = borrowingOf(market.assets, asset)?.lender
  return [
    spotText(asset, market),
    lender && `Borrows ${lender.name}’s model`,
    future &&
      `Future${underlying ? ` on ${underlying}` : ''}, multiplier ${plain(future.multiplier)}, last trading day ${future.expiry}`,
    (asset.kind !== 'currency' || asset.calendar !== null) && calendarName(asset.calendar ?? market.settings.calendar),
    asset.kind !== 'currency' && `${optionStyleOf(asset) === 'american' ? 'American' : 'European'} listed options`,
    hedge && `Hedged with ${hedge}`,
    dividends.yield && `Dividend yield ${percent(dividends.yield, 2)}`,
    dividends.source === 'entered' && counted(dividends.cash.length, 'cash dividend'),
    fundingSpread && `Funding spread ${percent(fundingSpread, 2)}`,
    tradingCost && `Trading cost ${percent(tradingCost, 3)}`,
    split && `${splitName(split.ratio)} split on ${split.exDate}`,
    span ? `${count(span.rows)} closes, ${span.firstDate} to ${span.lastDate}` : 'No history',
    chainDates.length > 0 && `Option chains on ${counted(chainDates.length, 'day')}, to ${chainDates.at(-1)}`,
    source,
  ].filter((fact) => typeof fact === 'string')
}

/** Past this ratio of highest to lowest close, a linear axis hides the early years. */
const LOG_SCALE_ABOVE = 30

/** Plots the closes, and shades the window that the model was fitted on. */
export function historyChart(
  palette: Palette,
  { dates, closes }: History,
  fitted: { from: string; to: string } | null,
): EChartsOption {
  const lowest = closes.reduce((a, b) => Math.min(a, b))
  const logScale = lowest > 0 && closes.reduce((a, b) => Math.max(a, b)) > LOG_SCALE_ABOVE * lowest
  const markArea = fitted && {
    silent: true,
    itemStyle: { color: palette.accent, opacity: 0.08 },
    data: [[{ xAxis: fitted.from }, { xAxis: fitted.to }]],
  }
  return {
    ...frame(palette),
    grid: { left: 66, right: 20, top: 14, bottom: 28 },
    legend: { show: false },
    tooltip: axisTooltip(palette, price),
    xAxis: axis(palette, '', { type: 'time', splitLine: { show: false } }, null),
    yAxis: axis(palette, logScale ? 'Close (log scale)' : 'Close', { type: logScale ? 'log' : 'value', nameGap: 50 }),
    series: [
      line(
        'Close',
        palette.accent,
        dates.map((date, i) => [date, closes[i]]),
        { sampling: 'lttb', lineStyle: { width: 1 }, markArea },
      ),
    ],
  }
}

export function curveChart(palette: Palette, { points, rates }: CurveSummary): EChartsOption {
  const [name, format] = rates === 'discount' ? ['Discount factor', plain] : ['Annual rate', level]
  return {
    ...frame(palette),
    grid: { left: 66, right: 20, top: 14, bottom: 42 },
    legend: { show: false },
    tooltip: axisTooltip(palette, format),
    xAxis: axis(palette, 'Term (years)', { min: 0 }),
    yAxis: axis(palette, name, { nameGap: 50 }, format),
    series: [line(name, palette.accent, points, { showSymbol: true })],
  }
}
