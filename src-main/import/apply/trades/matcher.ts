import { append } from '../../../../src-engine/numerics/collections.ts'
import { differences } from '../../../book/differences.ts'
import type { HedgeDraft } from '../../../domain/hedges.ts'
import type { TradeDraft } from '../../../domain/trade.ts'
import type { Tally } from '../tally.ts'
import { priceOf } from '../../trades/records.ts'

const sizeOf = (record: TradeDraft | HedgeDraft) => `${record.quantity} at ${priceOf(record)}`

/** Matches each line to a record in the book: by its reference or, if it has none, by equality in every field. */
export class Matcher<Stored extends Draft & { id: number }, Draft extends TradeDraft | HedgeDraft> {
  readonly #tally: Tally
  /** The stored records that a line has matched. */
  readonly matched = new Set<Stored>()
  readonly #byReference: Map<string | undefined, Stored>
  readonly #bySize = new Map<string, Stored[]>()

  /** `dealt` gives the quantity that a record was first booked with, by which a line may know it too. */
  constructor(tally: Tally, stored: Stored[], dealt = (one: Stored) => one.quantity) {
    this.#tally = tally
    this.#byReference = new Map(stored.map((one) => [one.reference, one]))
    for (const one of stored)
      for (const quantity of new Set([one.quantity, dealt(one)]))
        append(this.#bySize, sizeOf({ ...one, quantity }), one)
  }

  /** Adds a line. `complete` fills in the line's missing fields from its match. */
  add(
    reference: string | undefined,
    complete: (stored?: Stored) => Draft,
  ): { draft: Draft; stored?: Stored; isChanged: boolean } {
    const stored = reference ? this.#byReference.get(reference) : this.#takeIdentical(complete)
    const draft = complete(stored)
    if (stored) this.matched.add(stored)
    const changed = stored ? differences(stored, draft) : []
    const describe = (side: 'before' | 'after') => changed.map((change) => `${change.field} ${change[side]}`).join(', ')
    const isChanged = this.#tally.count(String(reference), stored && describe('before'), describe('after'))
    return { draft, stored, isChanged }
  }

  /** Two identical lines are two trades, so each stored record is matched at most once. */
  #takeIdentical(complete: (stored?: Stored) => Draft): Stored | undefined {
    const alike = this.#bySize.get(sizeOf(complete())) ?? []
    const index = alike.findIndex((one) => !this.matched.has(one) && differences(one, complete(one)).length === 0)
    return index < 0 ? undefined : alike.splice(index, 1)[0]
  }
}
