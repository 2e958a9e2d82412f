// The one place that decides whether a close, a curve or a fit is too old to use without saying so.
import type { AssetView } from './asset.ts'
import { Calendar } from './calendar.ts'
import { addWeekdays, daysBetween, periodEnd, STEP_LENGTHS } from './dates.ts'
import type { BookSettings } from './settings.ts'

export interface StaleInput {
  input: 'close' | 'curve' | 'fit'
  /** Its name, or null for the curve. */
  asset: string | null
  /** Of the close or the curve that is used, or the last of the fit's window. */
  date: string
  message: string
}

interface Market {
  settings: BookSettings
  assets: AssetView[]
}

/** In trading days. A week allows for the bond market's own holidays, and for a curve that is published late. */
const OLDEST_CURVE = 5
/** In trading days: a quarter. Today's volatility is filtered from the latest closes, so only the parameters age. */
const OLDEST_FIT = 63
/** In trading days: the longest week and the longest month. */
const LONGEST_PERIOD = { [STEP_LENGTHS.weekly]: 5, [STEP_LENGTHS.monthly]: 23 }

/** How often an asset's closes come: as its model steps, or more often if its history does. */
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

function ageOf(date: string, settings: BookSettings): { days: number; text: string } {
  const days = new Calendar(settings).daysBetween(date, settings.valuationDate)
  const text = `${days.toLocaleString('en-US')} trading day${days === 1 ? '' : 's'} before ${settings.valuationDate}`
  return { days, text }
}

/** The close that stands for an asset's spot on the valuation date, if it is stale. A spot set by hand never is. */
export function staleClose(asset: AssetView, settings: BookSettings): StaleInput[] {
  const date = asset.spot?.date
  if (!date || !isOverdue(new Calendar(settings), date, settings.valuationDate, closesPerYear(asset))) return []
  const message = `${asset.name}'s spot is its close of ${date}, ${ageOf(date, settings).text}. Import newer prices, set the spot, or move the valuation date.`
  return [{ input: 'close', asset: asset.name, date, message }]
}

/** A model that was set by hand has no date. */
function oldFit({ name, fit }: AssetView, settings: BookSettings): StaleInput[] {
  if (!fit) return []
  const { days, text } = ageOf(fit.to, settings)
  const message = `${name}'s model was fitted on prices up to ${fit.to}, ${text}. Fit it again.`
  return days > OLDEST_FIT ? [{ input: 'fit', asset: name, date: fit.to, message }] : []
}

/** Nor has a curve that was set by hand. */
function oldCurve(settings: BookSettings): StaleInput[] {
  const date = settings.curveDate
  if (!date) return []
  const { days, text } = ageOf(date, settings)
  const message = `The discount curve is that of ${date}, ${text}. Import a newer one.`
  return days > OLDEST_CURVE ? [{ input: 'curve', asset: null, date, message }] : []
}

/** What is stale behind trades on the `traded` assets. Of an asset that is only `held`, the close alone is used. */
export function staleInputs({ settings, assets }: Market, traded: number[], held: number[] = []): StaleInput[] {
  const among = (ids: number[]) => assets.filter(({ id }) => ids.includes(id))
  return [
    ...among([...traded, ...held]).flatMap((asset) => staleClose(asset, settings)),
    ...(traded.length > 0 ? oldCurve(settings) : []),
    ...among(traded).flatMap((asset) => oldFit(asset, settings)),
  ]
}

export const messagesOf = (stale: StaleInput[]): string[] => stale.map(({ message }) => message)

/** All that is stale behind any of some hedges, each once. */
export const staleBehind = (lines: { staleInputs: StaleInput[] }[]): StaleInput[] => [
  ...new Map(lines.flatMap((line) => line.staleInputs).map((one) => [one.message, one])).values(),
]
