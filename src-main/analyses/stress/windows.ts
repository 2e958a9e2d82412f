// The windows of history that are candidates for the book's worst day, week and month.
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { extremeWindows } from '../../../src-engine/portfolio/extreme-windows.ts'
import type { AssetView, History } from '../../domain/asset.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { Borrowing } from '../../domain/proxy.ts'
import { blankStress } from '../../domain/stress.ts'
import { carriedTo, steppingDates } from '../../market-data/carried-closes.ts'
import { gapsOf } from '../../market-data/histories.ts'
import type { DateSpan, StressResult } from './definition.ts'
import type { StressCase } from './revalue.ts'

export const PERIODS = { day: 1, week: 5, month: 21 }

/** A step may be this many calendar days longer than usual, for weekends and closures. */
const SLACK_DAYS = 6
const DAYS_PER_YEAR = 365

export interface AssetHistory {
  asset: AssetView
  history: History
  /** Set if the history is its lender's, scaled. */
  borrowing?: Borrowing
}

export interface Candidate extends StressCase {
  window: DateSpan
  leading: StressResult['leading']
  /** The exchange rates and holdings that stay unchanged, because their histories do not cover the window. */
  unchanged: AssetView[]
}

/**
 * The `searched` assets choose the windows, by their weights, largest first. The `others` take their real moves in those
 * windows, but do not narrow the search.
 */
export function candidatesIn(
  searched: (AssetHistory & { weight: number })[],
  others: AssetHistory[],
  expiryDays: number[],
): { dates: string[]; byPeriod: Candidate[][] } {
  const dates = steppingDates(searched.map(({ history }) => history))
  const medianGap = Math.min(...searched.map(({ history }) => gapsOf(history).medianGap))
  const series = [...searched, ...others].map(({ asset, history }) => ({ asset, ...carriedTo(history, dates) }))
  const scored = series.slice(0, searched.length)

  const stepDays = Math.max(1, (medianGap * TRADING_DAYS_PER_YEAR) / DAYS_PER_YEAR)
  const unbroken = dates.map(
    (date, i) =>
      i > 0 &&
      daysBetween(dates[i - 1], date) <= medianGap + SLACK_DAYS &&
      scored.every(({ known }) => known[i - 1] && known[i]),
  )
  const search = {
    closes: scored.map(({ closes }) => closes),
    expiries: expiryDays.map((days) => Math.ceil(days / stepDays)),
    weights: searched.map(({ weight }) => weight),
    isUnbroken: (date: number) => unbroken[date],
  }

  function candidateAt(name: string, start: number, steps: number): Candidate {
    const moving = series.filter(({ known }) => known.slice(start, start + steps + 1).every(Boolean))
    function movesOf(assetId: number): number[] {
      const closes = moving.find(({ asset }) => asset.id === assetId)?.closes
      return range(steps).map((step) => (closes ? closes[start + step + 1] / closes[start] - 1 : 0))
    }
    const [main, ...rest] = moving.map(({ asset: { id } }) => ({ assetId: id, spot: movesOf(id).at(-1)! }))
    const currency = moving.find(({ asset }) => asset.kind === 'currency')
    const fx = currency && { fx: movesOf(currency.asset.id).at(-1)! }
    return {
      stress: { ...blankStress(name), spot: main.spot, ...fx, assets: rest },
      movesOf,
      window: { from: dates[start], to: dates[start + steps] },
      leading: { asset: moving[0].asset.name, currency: currency?.asset.name },
      unchanged: series.filter((one) => !moving.includes(one)).map(({ asset }) => asset),
    }
  }

  const byPeriod = Object.entries(PERIODS).map(([period, days]) => {
    const steps = Math.round(days / stepDays)
    const starts = steps > 0 ? extremeWindows({ ...search, steps }) : []
    return starts.map((start) => candidateAt(`Worst ${period}`, start, steps))
  })
  return { dates, byPeriod: byPeriod.filter(({ length }) => length > 0) }
}
