// Which calendar an asset, or a trade on several, keeps.
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView, BookMarket } from './asset.ts'
import { Calendar, type MarketDays } from './calendar.ts'
import type { BookSettings } from './settings.ts'

type Calendars = Pick<BookSettings, 'calendar' | 'holidays'>

/** The book's further holidays apply to every asset on the book's calendar. */
function daysOf(
  { calendar, historyDays }: Pick<AssetView, 'calendar' | 'historyDays'>,
  settings: Calendars,
): MarketDays {
  if (calendar === 'history' && historyDays) return historyDays
  const own = calendar && calendar !== 'history' && calendar !== settings.calendar
  return own ? { calendar, holidays: [] } : { calendar: settings.calendar, holidays: settings.holidays }
}

export const assetCalendar = (asset: Pick<AssetView, 'calendar' | 'historyDays'>, settings: Calendars): Calendar =>
  new Calendar(daysOf(asset, settings))

/**
 * The calendar of a trade on some assets. It steps on every day on which any of their markets is open, and a shut
 * market's last close is carried. With no assets it is the book's.
 */
export function calendarOf({ settings, assets }: BookMarket, assetIds: readonly number[]): Calendar {
  const markets = assets.filter(({ id }) => assetIds.includes(id)).map((asset) => daysOf(asset, settings))
  return markets.length > 0 ? new Calendar(...markets) : new Calendar(settings)
}

/** Warns of each asset whose holidays are not all known between two dates. */
export function calendarWarnings(
  { settings, assets }: BookMarket,
  assetIds: readonly number[],
  from: string,
  to: string,
): Warning[] {
  return assets
    .filter(({ id }) => assetIds.includes(id))
    .flatMap((asset) =>
      assetCalendar(asset, settings)
        .doubts(from, to)
        .map((doubt) => warning('calendar-unknown', `${asset.name}: ${doubt}`)),
    )
}
