// Decides whether market data is too old to use without a warning. `runs/staleness.ts` does the same for stored results.
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView, BookMarket } from './asset.ts'
import { Calendar } from './calendar.ts'
import { currenciesBehind } from './currency.ts'
import { addWeekdays, daysBetween, periodEnd, STEP_LENGTHS } from './dates.ts'
import { assetCalendar } from './market-calendars.ts'
import { borrowingOf, modelOwnerOf } from './proxy.ts'
import type { BookSettings } from './settings.ts'

export interface StaleInput {
  input: 'close' | 'curve' | 'fit' | 'dividends'
  /** The asset's name, or null for the book's own curve. */
  asset: string | null
  /** The date of the data that is used. For a fit, it is the end of the window. */
  date: string
  message: string
}

/** In trading days. A week allows for the bond market's own holidays, and for a curve that is published late. */
const OLDEST_CURVE = 5
/** In trading days: a quarter. Today's volatility is filtered from the latest closes, so only the parameters age. */
const OLDEST_FIT = 63
/** In trading days: the longest week and the longest month. */
const LONGEST_PERIOD = { [STEP_LENGTHS.weekly]: 5, [STEP_LENGTHS.monthly]: 23 }

/** The frequency of an asset's closes: that of its model's steps, or of its history if that is higher. */
function closesPerYear({ span, stepsPerYear }: AssetView): number {
  if (!span || span.rows < 2) return stepsPerYear
  const meanGap = daysBetween(span.firstDate, span.lastDate) / (span.rows - 1)
  const own = meanGap <= 4 ? STEP_LENGTHS.daily : meanGap <= 9 ? STEP_LENGTHS.weekly : STEP_LENGTHS.monthly
  return Math.max(own, stepsPerYear)
}

/**
 * Whether a newer close is due. A daily one is due on every trading day. A weekly or a monthly one is due on the last
 * trading day of the next week or month, and in any case once the close is older than a whole period.
 */
function isOverdue(calendar: Calendar, closeDate: string, valuationDate: string, perYear: number): boolean {
  const age = calendar.daysBetween(closeDate, valuationDate)
  if (perYear === STEP_LENGTHS.daily || age === 0) return age > 0
  const nextPeriodEnd = periodEnd(addWeekdays(periodEnd(closeDate, perYear), 1), perYear)
  return age > LONGEST_PERIOD[perYear] || valuationDate >= calendar.addDays(nextPeriodEnd, 0)
}

function ageOf(
  date: string,
  settings: BookSettings,
  calendar = new Calendar(settings),
): { days: number; text: string } {
  const days = calendar.daysBetween(date, settings.valuationDate)
  const text = `${days.toLocaleString('en-US')} trading day${days === 1 ? '' : 's'} before ${settings.valuationDate}`
  return { days, text }
}

/** The ECB publishes no reference rates on TARGET's holidays, and the last ones stand. */
export const ECB_DAYS = new Calendar({ calendar: 'target', holidays: [] })

/**
 * Reports the close used as an asset's spot, if it is stale. An expired future's last close is never stale. Nor is a spot
 * set by hand, except that of a future, a currency or a borrower, which stands in for one day's price.
 */
export function staleClose(asset: AssetView, settings: BookSettings): StaleInput[] {
  const { name, kind, spot, future } = asset
  const isByHand = (kind !== 'spot' || asset.proxy) && spot?.date === null
  const date = isByHand ? asset.spotSetOn : spot?.date
  const own = assetCalendar(asset, settings)
  const dueBy = future && future.expiry < settings.valuationDate ? future.expiry : settings.valuationDate
  const calendars = kind === 'currency' ? [own, ECB_DAYS] : [own]
  if (!date || !calendars.every((calendar) => isOverdue(calendar, date, dueBy, closesPerYear(asset)))) return []
  const age = ageOf(date, settings, own).text
  const message = isByHand
    ? `${name}'s price was set by hand on ${date}, ${age}. Set today's, or clear it and import its prices.`
    : kind === 'currency'
      ? `${name}'s exchange rate is that of ${date}, ${age}. Import newer rates, set the rate, or move the valuation date.`
      : `${name}'s spot is its close of ${date}, ${age}. Import newer prices, set the spot, or move the valuation date.`
  return [{ input: 'close', asset: name, date, message }]
}

/** A borrower's volatility today is filtered from its lender's closes, so it is as old as they are. */
function oldLenderCloses({ settings, assets }: BookMarket, asset: AssetView): StaleInput[] {
  const lender = borrowingOf(assets, asset)?.lender
  return (lender?.spot?.date ? staleClose(lender, settings) : []).map((stale) => ({
    ...stale,
    message: `${asset.name}'s volatility follows ${stale.asset}'s closes, which end on ${stale.date}. Import newer ones.`,
  }))
}

/** A model that was set by hand has no date, and is never stale. */
export function oldFit({ name, fit }: AssetView, settings: BookSettings): StaleInput[] {
  if (!fit) return []
  if (fit.outdatedBy?.length) {
    const message = `${name}'s model was fitted before its split of ${fit.outdatedBy[0]} was recorded or undone, on a return that has since changed. Fit it again.`
    return [{ input: 'fit', asset: name, date: fit.to, message }]
  }
  const { days, text } = ageOf(fit.to, settings)
  const message = `${name}'s model was fitted on prices up to ${fit.to}, ${text}. Fit it again.`
  return days > OLDEST_FIT ? [{ input: 'fit', asset: name, date: fit.to, message }] : []
}

/** A yield that a chain implies ages like a fit. */
export function oldDividends(
  { name, dividends: { chainDate: date } }: AssetView,
  settings: BookSettings,
): StaleInput[] {
  if (!date) return []
  const { days, text } = ageOf(date, settings)
  const message = `${name}'s dividends are implied by its option chain of ${date}, ${text}. Import a newer one.`
  return days > OLDEST_FIT ? [{ input: 'dividends', asset: name, date, message }] : []
}

/** The book's own curve, or a currency's. A curve that was set by hand has no date, and is never stale. */
export function oldCurve(settings: BookSettings, currency?: AssetView): StaleInput[] {
  const date = currency ? currency.discounting?.date : settings.curveDate
  if (!date) return []
  const { days, text } = ageOf(date, settings)
  const message = `${currency ? `${currency.name}'s` : 'The'} discount curve is that of ${date}, ${text}. Import a newer one.`
  return days > OLDEST_CURVE ? [{ input: 'curve', asset: currency?.name ?? null, date, message }] : []
}

/**
 * The stale inputs of trades on the `traded` assets, those of their currencies included. For an asset that is only
 * `held`, only the close and the exchange rate matter.
 */
export function staleInputs({ settings, assets }: BookMarket, traded: number[], held: number[] = []): StaleInput[] {
  function among(ids: number[]): AssetView[] {
    const named = assets.filter(({ id }) => ids.includes(id))
    return [...new Set([...named, ...currenciesBehind(assets, named)])]
  }
  const modelled = among(traded).map((asset) => modelOwnerOf(assets, asset))
  return [
    ...among([...traded, ...held]).flatMap((asset) => staleClose(asset, settings)),
    ...among(traded).flatMap((asset) => oldLenderCloses({ settings, assets }, asset)),
    ...(traded.length > 0 ? oldCurve(settings) : []),
    ...among(traded).flatMap((asset) => [...oldCurve(settings, asset), ...oldDividends(asset, settings)]),
    ...[...new Set(modelled)].flatMap((asset) => oldFit(asset, settings)),
  ]
}

export const staleInputWarnings = (stale: StaleInput[]): Warning[] =>
  stale.map(({ input, message }) => warning(`stale-${input}`, message))

/** The distinct stale inputs of some hedges. */
export const staleBehind = (lines: { staleInputs: StaleInput[] }[]): StaleInput[] => [
  ...new Map(lines.flatMap((line) => line.staleInputs).map((one) => [one.message, one])).values(),
]

/** Warns if an asset's option chain is not that of the valuation date. */
export function staleChain(asset: string, date: string, settings: BookSettings): Warning[] {
  const { days, text } = ageOf(date, settings)
  const dated = `${asset}'s option chain is dated ${date}`
  const message =
    days > 0
      ? `${dated}, ${text}, and its prices are used as they were then. Import a newer chain before trading on them.`
      : `${dated}, after the valuation date, ${settings.valuationDate}. These results are as of the chain's date.`
  return warningIf(days !== 0, 'stale-chain', message)
}
