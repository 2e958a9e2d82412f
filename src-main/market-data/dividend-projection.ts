// Projects cash dividends from their record: the regular ones continue, on the same dates each year and with no growth.
import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { addMonths, addWeekdays, daysBetween } from '../domain/dates.ts'
import type { Dividend } from '../domain/dividends.ts'

export const PROJECTED_YEARS = 10

const YEAR_DAYS = 365.25
const CADENCES = { 12: 'monthly', 4: 'quarterly', 2: 'half-yearly', 1: 'yearly' }
type PerYear = keyof typeof CADENCES

/** Only this much of the record is read, so that a change of policy shows. */
const RECENT_YEARS = 3.25
/** A special dividend is this many times the median one, and twice the largest of the usual ones. */
export const SPECIAL_MULTIPLE = 2.5
/** A steady dividend that jumps by this multiple is taken to include a special one, until the next dividend confirms it. */
const UNCONFIRMED_RISE = 1.5
/** Amounts within this ratio of one another count as a steady dividend that is raised now and then. */
const STEADY_RATIO = 1.25

export interface Projection {
  cash: Dividend[]
  cadence: string
  /** `latest` repeats the last amount, `seasonal` each of the last year's, and `average` their mean. */
  amounts: 'latest' | 'seasonal' | 'average'
  /** The regular dividends of one year. */
  annual: number
  specials: Dividend[]
}

const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1]
const daysApart = (a: Dividend, b: Dividend) => Math.abs(daysBetween(a.exDate, b.exDate))
const ratioOf = (amounts: number[]) => Math.max(...amounts) / Math.min(...amounts)

/** The dividends within six weeks of this one’s date in the year before or after. */
const anniversaries = (one: Dividend, record: Dividend[]) =>
  record.filter((other) => Math.abs(daysApart(one, other) - YEAR_DAYS) < 42)

/** An outsized dividend is special unless one of its size came a year before or after it, as a final dividend does. */
function isOutsized(one: Dividend, record: Dividend[]): boolean {
  const before = record.slice(-5, -1).map(({ amount }) => amount)
  const wasSteady = one === record.at(-1) && before.length >= 3 && ratioOf(before) < STEADY_RATIO
  if (wasSteady && one.amount > UNCONFIRMED_RISE * Math.max(...before)) return true
  const others = record.filter((other) => other !== one).map(({ amount }) => amount)
  if (others.length < 2 || anniversaries(one, record).some(({ amount }) => amount * SPECIAL_MULTIPLE > one.amount))
    return false
  const next = record[record.indexOf(one) + 1]
  const wasKept = next && ratioOf([one.amount, next.amount]) < STEADY_RATIO
  const limit = SPECIAL_MULTIPLE * median(others)
  return !wasKept && one.amount > Math.max(limit, 2 * Math.max(...others.filter((amount) => amount <= limit)))
}

function cadenceOf(record: Dividend[]): PerYear {
  const gaps = record
    .slice(1)
    .map((one, i) => daysApart(one, record[i]))
    .slice(-6)
  // An interim and a final dividend are unevenly spaced, so gaps are averaged in pairs.
  const gap = median(gaps.length > 1 ? gaps.slice(1).map((days, i) => (days + gaps[i]) / 2) : gaps)
  return gap < 53 ? 12 : gap < 129 ? 4 : gap < 258 ? 2 : 1
}

/** Of two dividends much closer together than the cadence, drops the one less like the rest. */
function onCadence(record: Dividend[], perYear: PerYear): Dividend[] {
  const usual = median(record.map(({ amount }) => amount))
  const oddness = (one: Dividend) => ratioOf([one.amount, usual])
  return record.filter((one, i) =>
    [i - 1, i + 1].every((j) => {
      const isCrowded = record[j] && daysApart(one, record[j]) < (0.55 * YEAR_DAYS) / Math.max(perYear, 4)
      return !isCrowded || oddness(one) <= Math.max(STEADY_RATIO, oddness(record[j]))
    }),
  )
}

/** A vendor adds a special dividend to a regular one of the same day. Such a date stays, with the regular amount before it. */
function withSharedDates(regular: Dividend[], specials: Dividend[], perYear: PerYear): Dividend[] {
  const shared = specials
    .filter((special) => regular.every((one) => daysApart(one, special) > (0.7 * YEAR_DAYS) / perYear))
    .map(({ exDate }) => ({ exDate, amount: (regular.findLast((one) => one.exDate < exDate) ?? regular[0]).amount }))
  return [...regular, ...shared].sort((a, b) => a.exDate.localeCompare(b.exDate))
}

/**
 * A dividend that is due but not on record by `date` is still expected, if it is at most this late. It is put a week
 * ahead, and not tomorrow, so that no call is exercised for a dividend that may have gone already.
 */
const LATE_DAYS = 21

/**
 * The dividends after `date`, from those up to it. Returns the reason as a sentence if there is no pattern to continue.
 * `seenTo` is the last date on which the record would have shown a dividend.
 */
export function projectDividends(record: Dividend[], date: string, seenTo = date): Projection | string {
  const past = record.filter(({ exDate }) => exDate <= date)
  const recent = past.filter((one) => daysApart(one, past.at(-1)!) < RECENT_YEARS * YEAR_DAYS)
  const ordinary = recent.filter((one) => !isOutsized(one, recent))
  if (ordinary.length < 2)
    return `Its record has ${past.length === 0 ? 'no dividend' : 'only one regular dividend'} up to ${date}, which is too few to project.`
  const usual = onCadence(ordinary, cadenceOf(ordinary))
  const specials = recent.filter((one) => !usual.includes(one))
  const perYear = cadenceOf(usual.length > 1 ? usual : ordinary)
  const regular = withSharedDates(usual, specials, perYear)
  const last = regular.at(-1)!
  if (daysBetween(last.exDate, date) > YEAR_DAYS / perYear + Math.min(YEAR_DAYS / 2, (1.5 * YEAR_DAYS) / perYear)) {
    return `Its ${CADENCES[perYear]} dividends end on ${last.exDate}, so they have stopped or the record is out of date.`
  }

  const lastYear = regular.slice(-perYear)
  const amounts = amountRule(regular, perYear)
  const mean = sum(lastYear.map(({ amount }) => amount)) / lastYear.length
  const isWholeYear = lastYear.length === perYear && daysApart(lastYear[0], last) < YEAR_DAYS - 14
  const cycle = range(perYear).map((i): Dividend => ({
    exDate: isWholeYear ? addMonths(lastYear[i].exDate, 12) : addMonths(last.exDate, ((i + 1) * 12) / perYear),
    amount: amounts === 'latest' ? last.amount : amounts === 'seasonal' ? lastYear[i].amount : mean,
  }))
  const due = range(PROJECTED_YEARS + 2).flatMap((year) =>
    cycle.map(({ exDate, amount }) => ({ exDate: addMonths(exDate, 12 * year), amount })),
  )
  const isLate = ({ exDate }: Dividend) =>
    exDate <= seenTo && daysBetween(exDate, date) <= Math.min(LATE_DAYS, 90 / perYear)
  const cash = due
    .filter((one) => (one.exDate > date ? one.exDate <= addMonths(date, 12 * PROJECTED_YEARS) : isLate(one)))
    .map((one) => (one.exDate > date ? one : { ...one, exDate: addWeekdays(date, 5) }))
  return { cash, cadence: CADENCES[perYear], amounts, annual: sum(cycle.map(({ amount }) => amount)), specials }
}

function amountRule(regular: Dividend[], perYear: PerYear): Projection['amounts'] {
  const amounts = regular.map(({ amount }) => amount)
  const lastYear = amounts.slice(-perYear)
  const yearBefore = amounts.slice(-2 * perYear, -perYear)
  const shape = (year: number[]) => year.map((amount) => amount / sum(year))
  const repeats =
    yearBefore.length === perYear &&
    shape(lastYear).every((share, i) => ratioOf([share, shape(yearBefore)[i]]) < STEADY_RATIO)
  if (perYear === 1) return 'latest'
  if (ratioOf(lastYear) < STEADY_RATIO)
    return perYear === 2 && repeats && lastYear[0] !== lastYear[1] ? 'seasonal' : 'latest'
  if (repeats || (perYear === 2 && lastYear.length === 2)) return 'seasonal'
  // One step from a steady level is a rise or a cut, which lasts. Anything else is a variable dividend.
  const run = amounts.slice(-perYear - 1)
  const steps = run.slice(1).filter((amount, i) => ratioOf([amount, run[i]]) >= STEADY_RATIO)
  return steps.length === 1 ? 'latest' : 'average'
}
