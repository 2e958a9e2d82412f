import { differences } from '../../book/differences.ts'
import type { HedgeDraft } from '../../domain/hedges.ts'
import type { TradeDraft } from '../../domain/trade.ts'
import { Tally } from './tally.ts'

/** Matches each line to a record in the book: by its reference or, if it has none, by equality in every field. */
export class Matcher<Stored extends Draft & { id: number }, Draft extends TradeDraft | HedgeDraft> {
  readonly tally: Tally
  /** The lines that are new or changed. */
  readonly saves: { draft: Draft; id?: number }[] = []
  /** The stored records that a line has matched. */
  readonly matched = new Set<Stored>()
  readonly #byReference: Map<string | undefined, Stored>
  readonly #byQuantity = new Map<number, Stored[]>()

  /** `dealt` gives the quantity that a record was first booked with, by which a line may know it too. */
  constructor(name: string, stored: Stored[], dealt = (one: Stored) => one.quantity) {
    this.tally = new Tally(name)
    this.#byReference = new Map(stored.map((one) => [one.reference, one]))
    for (const one of stored)
      for (const quantity of new Set([one.quantity, dealt(one)]))
        (this.#byQuantity.get(quantity) ?? this.#byQuantity.set(quantity, []).get(quantity)!).push(one)
  }

  /** Adds a line. `complete` fills in the line's missing fields from its match. */
  add(
    reference: string | undefined,
    complete: (stored?: Stored) => Draft,
  ): { draft: Draft; isNew: boolean; isSaved: boolean } {
    const stored = reference ? this.#byReference.get(reference) : this.#takeIdentical(complete)
    const draft = complete(stored)
    if (stored) this.matched.add(stored)
    const changed = stored ? differences(stored, draft) : []
    const describe = (side: 'before' | 'after') => changed.map((change) => `${change.field} ${change[side]}`).join(', ')
    const isSaved = this.tally.count(String(reference), stored && describe('before'), describe('after'))
    if (isSaved) this.saves.push({ draft, id: stored?.id })
    return { draft, isNew: !stored, isSaved }
  }

  /** Two identical lines are two trades, so each stored record is matched at most once. */
  #takeIdentical(complete: (stored?: Stored) => Draft): Stored | undefined {
    const alike = this.#byQuantity.get(complete().quantity) ?? []
    const index = alike.findIndex((one) => !this.matched.has(one) && differences(one, complete(one)).length === 0)
    return index < 0 ? undefined : alike.splice(index, 1)[0]
  }
}
