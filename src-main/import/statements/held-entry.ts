// The entry for a broker's line in a share, a future or a listed option.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import { addWeekdays, daysBetween } from '../../domain/dates.ts'
import type { DealEvent } from '../../domain/deal.ts'
import { HEDGE } from '../../domain/trade-fields.ts'
import { readTime, splitTime } from '../cells/times.ts'
import { readCurrencyOf, readListed, type Listed } from '../trades/contract.ts'
import { ASSUMED_MULTIPLIER, entryOf, type Entry, type Holding } from '../trades/entry.ts'
import type { Row } from '../trades/row.ts'
import type { Action } from './actions.ts'
import { THINKORSWIM } from './brokers.ts'
import type { LineContext } from './context.ts'
import { splitDate, splitRatioIn } from './corporate-actions.ts'
import { readFigures } from './figures.ts'
import { isOnFuture, type Held } from './instruments.ts'
import type { ListedOption } from './listed-options.ts'
import { dealtAgain } from './repeats.ts'
import type { SectionLine } from './section.ts'
import { lastDateIn } from './titles.ts'

function dateOf(row: Row, instrument: Held, action: Action, { table }: LineContext): string | undefined {
  const date =
    table.role === 'positions'
      ? (row.date('reportDate') ?? row.date('tradeDate'))
      : (row.date('tradeDate') ?? row.date('reportDate'))
  if (table.role === 'positions') return date
  // thinkorswim's ledger posts the shares of Friday's assignment on Saturday.
  if (date && table.isLedger && instrument.kind !== 'option') return addWeekdays(date, 0)
  if (date && action.kind === 'split') return splitDate(date, timeOf(row))
  // Fidelity dates a line by the day that it was posted, and gives the real day in its words.
  const asOf = / as of (\S+)/i.exec(row.text('side'))?.[1]
  const dealt = (asOf && lastDateIn(asOf)) || date
  if (instrument.kind !== 'option' || !dealt || dealt <= instrument.expiry) return dealt
  // An expiry is posted days later, and a fill on the last evening can fall on the next day in the user's time zone.
  return action.kind !== 'fill' || daysBetween(instrument.expiry, dealt) === 1 ? instrument.expiry : dealt
}

const timeOf = (row: Row) =>
  splitTime(row.text('tradeDate')).time ??
  (row.text('time') ? (splitTime(row.text('time')).time ?? readTime(row.text('time'))) : undefined)

/**
 * thinkorswim writes times on the user's own clock, where a session can run past midnight and past the statement's last day.
 * Such a fill belongs to that last day, and its hour counts on from 24.
 */
function inBusinessDay(
  date: string | undefined,
  time: string | undefined,
  { file }: LineContext,
): { date?: string; time?: string } {
  const isLate = file.broker === THINKORSWIM && file.asOf && date && time && daysBetween(file.asOf, date) === 1
  return isLate ? { date: file.asOf, time: `${Number(time.slice(0, 2)) + 24}${time.slice(2)}` } : { date, time }
}

function eventOf({ kind }: Action, instrument: Held, { table }: LineContext): DealEvent {
  if (table.role === 'positions') return 'position'
  if (kind === 'split') return 'conversion'
  if (kind === 'transfer') return kind
  // The shares that an assignment delivers, and the last settlement of a future, are fills like any other.
  return instrument.kind === 'option' && kind !== 'cash' ? kind : 'fill'
}

function listedOf(row: Row, { root, isOnFuture, isOnIndex }: ListedOption, multiplier?: number): Listed {
  return { ...readListed(row, root, multiplier, isOnFuture)!, root, ...(isOnIndex && { isOnIndex }) }
}

/** `contracts` is the line's signed quantity. Returns 'bond' if its figures show that it is one. */
export function heldEntry(
  line: SectionLine,
  row: Row,
  instrument: Held,
  action: Action,
  contracts: number,
  context: LineContext,
): Entry | 'bond' {
  const { file, reading, note } = context
  const currency = readCurrencyOf(row) ?? reading.currency
  const figures = readFigures(row, instrument, Math.abs(contracts), currency, context)
  if (figures === 'bond') return figures
  const { multiplier, isAssumed, isPriceFromCost, mark, fees } = figures
  const event = eventOf(action, instrument, context)
  const isOption = instrument.kind === 'option'
  if (isAssumed && (event === 'fill' || event === 'position')) note(row, 'default-multiplier', ASSUMED_MULTIPLIER)
  if (isOption && instrument.isExpiryDerived)
    note(
      row,
      'expiry-from-series',
      'The file gives no expiry for options on futures, so it is worked out from their series’ codes',
    )

  // A broker writes 0 for the price of shares that were moved, or whose cost it does not know.
  let price = event === 'fill' || isOption ? figures.price : figures.price || undefined
  if (file.broker && event === 'fill' && action.kind === 'fill' && price === undefined && context.table.map.price)
    throw row.refusal('price', 'is required. The file may be cut short')
  if (event === 'position' && price === undefined && mark !== undefined) {
    note(row, 'cost-unknown', 'Positions with no cost are booked at their market price')
    price = mark
  }
  if (isOption && price === undefined && event !== 'fill') {
    if (event === 'position' || event === 'transfer')
      note(row, 'price-unknown', 'Options with no price are booked at 0, so their P&L leaves out the premium')
    price = 0
  }

  const [id, order] = [row.name('reference'), row.name('orderId')]
  const fillId = (id || (order && `order ${order}`)).slice(0, 100)
  const account = row.name('account') || line.account
  const { date, time } = inBusinessDay(
    dateOf(row, instrument, action, context),
    event === 'position' ? undefined : timeOf(row),
    context,
  )
  const holding: Holding = {
    product: isOption ? 'european' : HEDGE,
    names: [instrument.name],
    quantity: toFigures(contracts * (multiplier ?? 1), 14),
    price,
    // The date of a position is that of its statement, which may be after the expiry.
    date: event === 'position' ? undefined : date,
    reference: (!file.broker && id) || undefined,
    listing: isOption ? instrument : undefined,
    deal: {
      account,
      fees: fees || undefined,
      origin: { event, broker: file.broker, fillId: fillId || undefined, time },
    },
    hasHedging: Boolean(context.table.map.hedgeEverySteps),
  }
  const size = isAssumed ? undefined : multiplier
  const checked = () =>
    entryOf(row, { ...holding, listed: isOption ? listedOf(row, instrument, size) : undefined }, context.findings)
  const key = isOption ? `${instrument.root} ${instrument.expiry} ${instrument.right} ${instrument.strike} ${size}` : ''
  const entry = dealtAgain(context.contract(row, instrument.name + key, checked), row.line, holding) ?? checked()
  // A bare symbol counts contracts if the book knows that asset as a future.
  const isSized =
    multiplier && !isAssumed && (instrument.kind !== 'share' || row.text('multiplier') || row.text('product'))
  return Object.assign(entry, {
    isBrokers: true,
    currency,
    future: isOnFuture(instrument)
      ? { symbol: instrument.name, expiry: instrument.kind === 'future' ? instrument.expiry : undefined, multiplier }
      : undefined,
    unsized: isSized ? undefined : { assumed: multiplier ?? 1, isPriceFromCost },
    effect: action.effect,
    isDelivered:
      !isOption &&
      (context.table.isLedger ||
        /\b(assign|exercis)/i.test(action.words.slice(0, 30)) ||
        action.kind === 'assignment' ||
        action.kind === 'exercise'),
    mark,
    asOf: event === 'position' ? date : undefined,
    split: action.kind === 'split' ? { ratio: splitRatioIn(`${action.words} ${row.text('description')}`) } : undefined,
  })
}
