// Books the lines that are in the form of Hurdle's template. Each is a whole trade, known by its reference.
import type { Hedge, HedgeDraft } from '../../../domain/hedges.ts'
import type { ReconciledPosition } from '../../../domain/import.ts'
import { titleOf } from '../../../domain/trade-names.ts'
import { assetIdsOf, type Trade, type TradeDraft } from '../../../domain/trade.ts'
import type { Reconciled } from '../../../store/imports.ts'
import { LineError } from '../../line-error.ts'
import { ORE } from '../../statements/brokers.ts'
import type { Entry, TradeEntry } from '../../trades/entry.ts'
import type { Steps } from '../tally.ts'
import { quantitiesDealt } from './booked-trade.ts'
import type { Booking } from './booking.ts'
import { Matcher } from './matcher.ts'
import { dealDate, unitsOf } from '../../trades/records.ts'

export interface Replaced {
  rows: ReconciledPosition[]
  reconciled: Reconciled[]
}

function rowOf(
  { ledger }: Booking,
  status: ReconciledPosition['status'],
  line: number | null,
  before?: Trade,
  after?: TradeDraft,
): ReconciledPosition {
  const trade = (after ?? before)!
  const title = titleOf(
    trade.terms,
    assetIdsOf(trade).map((id) => ledger.asset(id).name),
  )
  const [inBook, inStatement] = [before, after].map((one) => (one ? unitsOf(one) : 0))
  return {
    status,
    account: trade.account ?? null,
    description: `${trade.reference}: ${title}, ${trade.expiry}`,
    line,
    inBook,
    inStatement,
    price: null,
  }
}

/** An ORE portfolio lists all its trades, so those of an earlier version that it lacks are gone. Another portfolio shares none. */
function removeGone(booking: Booking, rows: ReconciledPosition[], stored: Trade[]): Replaced {
  const { file, matched, book } = booking
  const account = file.reading.account
  const earlier = stored.filter((trade) => trade.origin?.broker === ORE && trade.account === account)
  const isSamePortfolio = earlier.some((trade) => matched.has(trade))
  const closed = new Set(stored.map(({ closes }) => closes))
  for (const trade of isSamePortfolio ? earlier : []) {
    if (matched.has(trade) || closed.has(trade.id) || trade.exercisedOn || trade.expiry <= book.settings.valuationDate)
      continue
    rows.push(rowOf(booking, 'gone', null, trade))
    booking.tallies.trades.count(trade.reference!, 'booked', 'deleted')
    booking.delete(trade)
  }
  const unmodelled = file.unmodelled.map(({ name, kind, quantity }) => ({
    name,
    kind,
    quantity,
    ...(account && { account }),
  }))
  const kept = isSamePortfolio
    ? []
    : (book.imports.reconciled().findLast((one) => one.broker === ORE && one.account === account)?.unmodelled ?? [])
  const others = kept.filter(({ name }) => !unmodelled.some((one) => one.name === name))
  return {
    rows,
    reconciled: [
      {
        account,
        broker: ORE,
        date: book.settings.valuationDate,
        isDated: false,
        isListed: false,
        unmodelled: [...others, ...unmodelled],
      },
    ],
  }
}

export function* bookTemplateLines(booking: Booking, entries: Entry[]): Steps<Replaced> {
  const { ledger, drafts, tallies, file } = booking
  if (entries.length === 0 && file.broker !== ORE) return { rows: [], reconciled: [] }
  const storedTrades = [...ledger.records].filter((record) => 'terms' in record)
  const dealt = quantitiesDealt(storedTrades)
  const trades = new Matcher<Trade, TradeDraft>(tallies.trades, storedTrades, dealt)
  const hedges = new Matcher<Hedge, HedgeDraft>(
    tallies.hedges,
    [...ledger.records].filter((record): record is Hedge => !('terms' in record)),
  )
  const ids = new Map(storedTrades.map(({ reference, id }) => [reference, id]))

  function closesOf({ line, closes }: TradeEntry): { closes?: number } {
    if (closes && !ids.has(closes))
      throw new LineError(`Line ${line}, Closes: no trade above it or in the book has the reference "${closes}".`)
    return closes ? { closes: ids.get(closes) } : {}
  }

  const rows: ReconciledPosition[] = []
  /** The statements of positions that an export's rows came from, so that earlier fills do not add to them here either. */
  const statements = new Map<string, Reconciled>()
  for (const entry of entries) {
    const { draft, stored, isChanged } =
      'hedge' in entry
        ? hedges.add(entry.hedge.reference, (stored) => drafts.hedge(entry, stored))
        : trades.add(entry.trade.reference, (stored) => ({
            ...drafts.trade(entry, stored),
            ...closesOf(entry),
            ...(stored && dealt(stored) === entry.trade.quantity && { quantity: stored.quantity }),
            // ORE's trades often have no premium, and one that was entered since must stay.
            ...(stored && file.broker === ORE && entry.trade.tradedPrice === 0 && { tradedPrice: stored.tradedPrice }),
          }))
    if (stored) booking.matched.add(stored)
    if ('trade' in entry) drafts.noteKeptStyle(entry, draft as TradeDraft)
    if (file.broker === ORE)
      rows.push(
        rowOf(
          booking,
          !stored ? 'new' : isChanged ? 'differs' : 'agrees',
          entry.line,
          stored as Trade,
          draft as TradeDraft,
        ),
      )
    if (isChanged) {
      drafts.check(entry, draft, !stored)
      const { id } = booking.save(draft, stored)
      const { account, origin } = draft
      if (!stored && origin?.event === 'position' && origin.broker !== ORE)
        statements.set(`${account} ${dealDate(draft)}`, {
          account,
          broker: origin.broker,
          date: dealDate(draft),
          isDated: true,
          isListed: true,
          unmodelled: [],
        })
      if ('terms' in draft && draft.reference) ids.set(draft.reference, id)
    }
    yield
  }
  return file.broker === ORE ? removeGone(booking, rows, storedTrades) : { rows, reconciled: [...statements.values()] }
}
