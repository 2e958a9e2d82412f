// What each account holds of each listed option and each asset, on any date. Units are those after all of the book's splits.
import type { BookAsset } from '../../../domain/asset.ts'
import { AverageCost } from '../../../domain/average-cost.ts'
import { isExerciseRow } from '../../../domain/dealings.ts'
import { isAdjustedRoot, settlesOnOpening } from '../../../domain/option-roots.ts'
import { splitFactor, type Split } from '../../../domain/splits.ts'
import { isPlainOption, type Trade, type TradeDraft } from '../../../domain/trade.ts'
import { comparableStrike } from '../../../runs/netting.ts'
import type { BookFile } from '../../../store/book-file.ts'
import { readOptionSymbol } from '../../cells/option-symbols.ts'
import { dealDate, priceOf, rounded, unitsOf, type Draft, type Stored } from '../../trades/records.ts'

export interface Movement {
  date: string
  units: number
  price: number | null
}

export interface Holding {
  account?: string
  /** The same for one instrument in every account, and before and after a split. */
  instrument: string
  records: Stored[]
  movements: Movement[]
}

export const unitsOn = (holding: Pick<Holding, 'movements'> | undefined, date: string): number =>
  rounded(holding?.movements.reduce((total, one) => (one.date <= date ? total + one.units : total), 0) ?? 0)

/** The average price of what is open on a date. Null if some of it was booked at the day's close. */
export function averageOn({ movements }: Holding, date: string): number | null {
  const cost = new AverageCost()
  const dealt = movements.filter((one) => one.date <= date).sort((a, b) => a.date.localeCompare(b.date))
  for (const { units, price } of dealt) cost.deal(units, price ?? NaN, 0)
  return Number.isNaN(cost.price) ? null : cost.price
}

/** Release 0.1.0 kept no listing, and gave an imported option its symbol as its reference. */
const rootOf = ({ listing, reference = '' }: TradeDraft) =>
  listing?.root ?? readOptionSymbol(reference.split(' ')[0])?.root

const END_OF_TIME = '9999-12-31'

export class Ledger {
  readonly records = new Set<Stored>()
  readonly #holdings = new Map<string, Map<string | undefined, Holding>>()
  readonly #trades = new Map<number, Trade>()
  readonly #assets: Map<number, BookAsset & { splits: Split[] }>

  constructor(book: BookFile, records: Iterable<Stored> = [...book.trades.all(), ...book.hedges.all()]) {
    this.#assets = new Map(book.assets.all().map((asset) => [asset.id, { ...asset, splits: book.splits.of(asset.id) }]))
    const all = [...records]
    for (const record of all) if ('terms' in record) this.#trades.set(record.id, record)
    for (const record of all) this.add(record)
  }

  get holdings(): Holding[] {
    return [...this.#holdings.values()].flatMap((byAccount) => [...byAccount.values()])
  }

  asset(id: number): BookAsset & { splits: Split[] } {
    return this.#assets.get(id)!
  }

  /** The ledger's units in one share of a date. */
  shareFactor(assetId: number, date: string): number {
    return splitFactor(this.asset(assetId).splits, date, END_OF_TIME)
  }

  /**
   * A record's instrument, and the ledger's units in one of its own. Undefined for a trade that no broker would list.
   * `date` is the day whose shares its terms are in.
   */
  identify(record: Draft, date = dealDate(record)): { instrument: string; factor: number } | undefined {
    if (!('terms' in record)) {
      const asset = this.#assets.get(record.assetId)
      return asset && { instrument: String(asset.id), factor: this.shareFactor(asset.id, date) }
    }
    const closed = record.closes && this.#trades.get(record.closes)
    if (closed) return this.identify(closed)
    const { terms, expiry, underlyings } = record
    const [root, asset] = [rootOf(record), this.#assets.get(underlyings[0].assetId)]
    if (!root || !asset || !isPlainOption(terms.kind)) return undefined
    const isAdjusted = isAdjustedRoot(root, asset)
    const factor = isAdjusted || expiry < date ? 1 : splitFactor(asset.splits, date, expiry)
    const series = isAdjusted ? root : settlesOnOpening(root, expiry)
    return {
      instrument: `${asset.id} ${terms.right} ${comparableStrike(Number(terms.strike) / factor, asset)} ${expiry} ${series}`,
      factor,
    }
  }

  /** The holdings of an instrument, by account. */
  holdersOf(instrument: string): Map<string | undefined, Holding> {
    return this.#holdings.get(instrument) ?? new Map()
  }

  holdingOf(record: Draft, date?: string): Holding | undefined {
    return this.#holdings.get(this.identify(record, date)?.instrument ?? '')?.get(record.account)
  }

  /** The holding, which is created if it is new. */
  open(instrument: string, account?: string): Holding {
    const holders = this.#holdings.get(instrument) ?? this.#holdings.set(instrument, new Map()).get(instrument)!
    return (
      holders.get(account) ?? holders.set(account, { account, instrument, records: [], movements: [] }).get(account)!
    )
  }

  add(record: Stored): void {
    this.records.add(record)
    if ('terms' in record) this.#trades.set(record.id, record)
    const { instrument, factor } = this.identify(record) ?? {}
    if (!instrument) return
    const holding = this.open(instrument, record.account)
    holding.records.push(record)
    for (const movement of this.#movementsOf(record, factor!)) holding.movements.push(movement)
  }

  remove(record: Stored): void {
    const holding = this.holdingOf(record)
    this.records.delete(record)
    if (!holding) return
    holding.records = holding.records.filter((one) => one !== record)
    holding.movements = holding.records.flatMap((one) => this.#movementsOf(one, this.identify(one)!.factor))
  }

  #movementsOf(record: Stored, factor: number): Movement[] {
    const [units, price] = [unitsOf(record) * factor, priceOf(record)]
    const opening = { date: dealDate(record), units, price: price && price / factor }
    // A row that closes another has the other side already.
    return 'terms' in record && record.exercisedOn && !isExerciseRow(record)
      ? [opening, { date: record.exercisedOn, units: -units, price: 0 }]
      : [opening]
  }
}
