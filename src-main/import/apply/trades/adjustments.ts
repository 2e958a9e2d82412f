// The rows that move a holding to what a statement says.
import type { Trade } from '../../../domain/trade.ts'
import { marketState } from '../../../market-data/market-state.ts'
import { planRun } from '../../../runs/plan.ts'
import type { BookFile } from '../../../store/book-file.ts'
import { unitsOn, type Holding, type Ledger, type Movement } from './account-ledger.ts'
import { alike, dealDate, dealt, unitsOf, type Draft } from '../../trades/records.ts'

/**
 * A row that reduces a holding, given in the ledger's units. An option's names the trade that it closes, and so still nets
 * with it if a split between their dates is recorded later.
 */
export function closingOf(ledger: Ledger, holding: Holding, units: number, price: number | null, date: string): Draft {
  const opened = holding.records.findLast(
    (one) => dealDate(one) <= date && unitsOf(one) * units < 0 && !('terms' in one && (one.closes || one.exercisedOn)),
  )
  const model = opened ?? holding.records[0]
  const closes = 'terms' in model ? (opened?.id ?? model.closes) : undefined
  const { factor } = ledger.identify(model, closes ? undefined : date)!
  return dealt({ ...alike(model), ...(closes && { closes }) }, units / factor, price && price * factor, date)
}

const optionOf = ({ records: [first] }: Holding): Trade | undefined => (first && 'terms' in first ? first : undefined)

/** The last day on which a holding is open, if it has one. */
export const expiryOf = (ledger: Ledger, holding: Holding): string | undefined =>
  optionOf(holding)?.expiry ?? ledger.asset(Number(holding.instrument)).future?.expiry

export interface Settlements {
  /** The shares that the book's own options have delivered, by asset id and account. */
  delivered: { instrument: string; account?: string; movement: Movement }[]
  /** The options that expired while open and would deliver shares, but that the book lacks the closes to settle. */
  unsettled: Holding[]
}

/** What the book makes of the options that no statement has closed, up to a date. */
export function settlementsUpTo(book: BookFile, ledger: Ledger, date: string): Settlements {
  const physical = ledger.holdings.filter((holding) => optionOf(holding)?.listing?.delivery === 'physical')
  const expired = physical.filter((holding) => optionOf(holding)!.expiry <= date && unitsOn(holding, date) !== 0)
  const isExercised = [...ledger.records].some(
    (one) =>
      'terms' in one &&
      one.listing?.delivery === 'physical' &&
      (one.exercisedOn || (!one.listing.root && one.expiry <= date)),
  )
  if (expired.length === 0 && !isExercised) return { delivered: [], unsettled: [] }
  const { trades } = planRun(book, marketState(book, date))
  const delivered = trades.flatMap((planned) => {
    if (planned.status !== 'ended' || !planned.delivery) return []
    const { assetId, date: on, quantity, price } = planned.delivery
    const factor = ledger.shareFactor(assetId, on)
    return {
      instrument: String(assetId),
      account: planned.trade.account,
      movement: { date: on, units: quantity * factor, price: price / factor },
    }
  })
  const failed = new Set(trades.filter(({ status }) => status === 'failed').map(({ trade }) => trade.id))
  return { delivered, unsettled: expired.filter(({ records }) => records.some(({ id }) => failed.has(id))) }
}

/** A copy of the ledger's holdings, with the shares that the book's options have delivered. */
export function withDeliveries(ledger: Ledger, { delivered }: Settlements): Map<string, Holding> {
  const holdings = new Map(
    ledger.holdings.map((holding) => [keyOf(holding), { ...holding, movements: [...holding.movements] }]),
  )
  for (const { movement, ...holding } of delivered) {
    if (!holdings.has(keyOf(holding))) holdings.set(keyOf(holding), { ...holding, records: [], movements: [] })
    holdings.get(keyOf(holding))!.movements.push(movement)
  }
  return holdings
}

export const keyOf = ({ account, instrument }: Pick<Holding, 'account' | 'instrument'>): string =>
  `${instrument}|${account ?? ''}`

/** A row that changes a holding by some of the ledger's units. `model` gives the instrument of one that the book lacks. */
export function adjustmentOf(
  ledger: Ledger,
  holding: Holding,
  units: number,
  price: number | null,
  date: string,
  model?: Draft,
): Draft {
  const open = unitsOn(holding, date)
  const reduces = open * units < 0 && Math.abs(units) <= Math.abs(open) * (1 + 1e-12)
  if (reduces && holding.records.length > 0) return closingOf(ledger, holding, units, price, date)
  // The book's own terms are kept where they fit, so that the row nets with the others.
  const own = holding.records
    .map(alike)
    .findLast((one) => ledger.identify(one, date)?.instrument === holding.instrument)
  const shares = {
    assetId: Number(holding.instrument),
    date,
    quantity: units,
    price,
    note: '',
    account: holding.account,
  }
  const draft = own ?? model ?? (optionOf(holding) ? undefined : shares)
  if (!draft) return closingOf(ledger, holding, units, price, date)
  const { factor } = ledger.identify(draft, date)!
  return dealt(draft, units / factor, price && price * factor, date)
}
