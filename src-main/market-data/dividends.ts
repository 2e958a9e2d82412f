// Chooses the dividends that pricing uses: those entered, a projection of the record, or a chain's implied yield.
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { counted, percent, price } from '../display/format.ts'
import type { AssetView } from '../domain/asset.ts'
import { addMonths, addWeekdays, daysBetween } from '../domain/dates.ts'
import type { Dividend, DividendsInForce } from '../domain/dividends.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import type { BookSettings } from '../domain/settings.ts'
import { splitFactor, splitName } from '../domain/splits.ts'
import type { BookFile } from '../store/book-file.ts'
import { chainDividendYield } from './chain-dividends.ts'
import { PROJECTED_YEARS, projectDividends, SPECIAL_MULTIPLE, type Projection } from './dividend-projection.ts'

type Asset = Omit<AssetView, 'dividends'>

/** Cash dividends do not shrink with the price, so a projection stops once they add up to this share of the spot. */
const MAX_SHARE_OF_SPOT = 0.7
/** A declared dividend replaces a projected one within this share of the time between two dividends. */
const SAME_DIVIDEND = 0.5

const without = (source: 'none' | 'missing', basis: string): DividendsInForce => ({ source, yield: 0, cash: [], basis })

/** The dividends entered by hand that are still to come, for one share of `date`. */
function enteredCash({ cashDividends, splits, dividendsSetOn }: Asset, date: string): Dividend[] {
  const factor = splitFactor(splits, dividendsSetOn ?? date, date)
  return cashDividends
    .filter(({ exDate }) => exDate > date)
    .map(({ exDate, amount }) => ({ exDate, amount: amount / factor }))
}

function asEntered(asset: Asset, date: string): DividendsInForce {
  const cash = enteredCash(asset, date)
  const parts = [
    ...(asset.dividendYield ? [`a yield of ${percent(asset.dividendYield, 2)}`] : []),
    ...(cash.length > 0 ? [counted(cash.length, 'cash dividend')] : []),
  ]
  if (parts.length === 0) {
    return without(
      'missing',
      asset.cashDividends.length > 0
        ? 'The dividends entered for it are all in the past.'
        : 'It has no dividend input.',
    )
  }
  return {
    source: cash.length > 0 ? 'entered' : 'yield',
    yield: asset.dividendYield,
    cash,
    basis: `Entered by hand: ${parts.join(' and ')}.`,
  }
}

function describe({ cadence, amounts, annual, specials }: Projection, spot: number | undefined): string {
  const rule = {
    latest: 'at the latest amount',
    seasonal: 'at the last year’s amounts',
    average: 'at the last year’s average, because they vary',
  }[amounts]
  const share = spot ? ` (${percent(annual / spot, 2)} of the spot)` : ''
  const special = specials.map(({ exDate, amount }) => `${price(amount)} on ${exDate}`).join(', ')
  return `Projected from the record: ${cadence}, ${rule}, ${price(annual)} a year${share}.${special && ` Left out as special: ${special}.`}`
}

/** `next` is the first dividend that is only projected. */
function projectionWarnings(
  { name, splits }: Asset,
  record: Dividend[],
  next: Dividend | undefined,
  date: string,
): Warning[] {
  if (!next) return []
  const last = record.findLast(({ exDate }) => exDate <= date)!
  const ratio = splitFactor(splits, last.exDate, date)
  return [
    ...warningIf(
      next.exDate <= addWeekdays(date, 5),
      'dividend-undeclared',
      `${name}'s dividend of ${price(next.amount)} on ${next.exDate} is only projected, and may have another date or have gone ex already. Record the declared one.`,
    ),
    ...warningIf(
      ratio !== 1,
      'dividend-before-split',
      `${name}'s dividends are projected at ${price(next.amount)} a share from a record that ends before its ${splitName(ratio)} split. Check that this is the amount for one new share.`,
    ),
  ]
}

/** Dividends that are entered, or on record after the valuation date, are declared ones and replace those projected near them. */
function fromRecord(asset: Asset, record: Dividend[], settings: BookSettings): DividendsInForce {
  const date = settings.valuationDate
  const declared = [
    ...new Map(
      [...record.filter(({ exDate }) => exDate > date), ...enteredCash(asset, date)].map((one) => [one.exDate, one]),
    ).values(),
  ]
  // A dividend can be late only on days that the history covers.
  const projection = projectDividends(record, date, asset.span?.lastDate ?? '')
  if (typeof projection === 'string') {
    if (declared.length === 0) return without('missing', projection)
    const until = declared
      .map(({ exDate }) => exDate)
      .sort()
      .at(-1)
    return {
      source: 'record',
      yield: 0,
      cash: declared,
      basis: `Only ${counted(declared.length, 'declared dividend')}. ${projection}`,
      until,
    }
  }

  const spacing = (365 * PROJECTED_YEARS) / projection.cash.length
  const isDeclared = ({ exDate, amount }: Dividend) =>
    declared.some((one) => {
      // A special dividend comes on top of the regular one, unless the two go ex in the same week.
      const reach = one.amount > SPECIAL_MULTIPLE * amount ? 7 : SAME_DIVIDEND * spacing
      return Math.abs(daysBetween(one.exDate, exDate)) < reach
    })
  const calendar = assetCalendar(asset, settings)
  const onTradingDay = ({ exDate, amount }: Dividend) => ({
    exDate: calendar.isOpen(exDate) ? exDate : calendar.addDays(exDate, 1),
    amount,
  })
  const projected = projection.cash.filter((one) => !isDeclared(one)).map(onTradingDay)
  const all = [...declared, ...projected].sort((a, b) => a.exDate.localeCompare(b.exDate))
  const spot = asset.spot && asset.spot.value > 0 ? asset.spot.value : undefined
  let total = 0
  const cash = all.filter(({ amount }) => (total += amount) < MAX_SHARE_OF_SPOT * (spot ?? Infinity))
  const until = all[cash.length]?.exDate ?? addMonths(date, 12 * PROJECTED_YEARS)
  const known =
    declared.length > 0
      ? ` ${counted(declared.length, 'later dividend')} on record or entered ${declared.length > 1 ? 'are' : 'is'} used as given.`
      : ''
  const warnings = projectionWarnings(asset, record, projected[0], date)
  return { source: 'record', yield: 0, cash, basis: describe(projection, spot) + known, until, warnings }
}

function fromChain(book: BookFile, asset: Asset, settings: BookSettings): DividendsInForce {
  const implied = chainDividendYield(book, asset, settings)
  if (typeof implied === 'string') return without('missing', implied)
  const basis = `Implied by the forwards of the option chain of ${implied.date}: a yield of ${percent(implied.yield, 2)}.`
  const doubt =
    implied.yield < 0 ? ' A yield below zero means that the curve is lower than the rates in the quotes.' : ''
  return { source: 'chain', yield: implied.yield, cash: [], basis: basis + doubt, chainDate: implied.date }
}

/** An asset's dividends after the settings' valuation date. */
export function dividendsInForce(book: BookFile, asset: Asset, settings: BookSettings): DividendsInForce {
  const { kind, dividendSource, simulated } = asset
  const date = settings.valuationDate
  if (kind !== 'spot') return without('none', `A ${kind} pays no dividends.`)
  if (dividendSource === 'none') return without('none', 'It is stated to pay no dividends.')
  if (dividendSource === 'chain') return fromChain(book, asset, settings)
  const entered = asEntered(asset, date)
  if (dividendSource === 'entered') return entered
  const record = book.dividends.perShareOn(asset.id, date)
  if (dividendSource === 'auto' && entered.yield !== 0) {
    const large = record.find(
      ({ exDate, amount }) => exDate > date && amount > entered.yield * (asset.spot?.value ?? Infinity),
    )
    const warnings = warningIf(
      large,
      'dividend-not-used',
      `${asset.name} is priced at its dividend yield, which leaves out the ${price(large?.amount)} on record for ${large?.exDate}. Enter that as a cash dividend, or choose the record.`,
    )
    return { ...entered, warnings }
  }
  if (dividendSource === 'record' || record.length > 0) return fromRecord(asset, record, settings)
  return simulated && entered.source === 'missing' ? without('none', 'A simulated asset pays no dividends.') : entered
}
