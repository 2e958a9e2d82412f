// An assignment, an exercise or a split of a position that the book lacks waits for the fills that open it.
import type { Entry } from '../../trades/entry.ts'
import { EARLIER_FILE, type Booking } from './booking.ts'
import { assetIdOf, dealDate } from '../../trades/records.ts'

/** The waiting lines of earlier imports, on the assets of these entries, unless this file has them too. */
export function pendingEntries({ book, drafts, ledger }: Booking, entries: Entry[]): Entry[] {
  const pending = book.imports.inForce().flatMap((one) => one.pending ?? [])
  if (pending.length === 0) return []
  const own = entries.map((entry) => drafts.of(entry))
  const assetIds = new Set(own.map(assetIdOf))
  const keyOf = (draft: (typeof own)[number]) =>
    `${draft.account} ${ledger.identify(draft)?.instrument} ${dealDate(draft)} ${draft.origin?.event}`
  const listed = new Set(own.map(keyOf))
  const waiting = new Map(
    pending.filter((draft) => assetIds.has(assetIdOf(draft))).map((draft) => [keyOf(draft), draft]),
  )
  return [...waiting].flatMap(([key, draft]): Entry[] => {
    if (listed.has(key)) return []
    const common = { line: EARLIER_FILE, assets: [ledger.asset(assetIdOf(draft)).name], isBrokers: true }
    if (!('terms' in draft)) return [{ ...common, hedge: draft, split: {} }]
    return [
      {
        ...common,
        trade: draft,
        listed: { ...draft.listing, isOnExchange: true, isOnIndex: false, isOnFuture: false },
      },
    ]
  })
}
