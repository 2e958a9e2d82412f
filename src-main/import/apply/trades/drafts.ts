// Turns a file's entries into the records that the book stores, and questions those that look wrong.
import { warningIf, withSubject, type Warning } from '../../../../src-engine/base/warnings.ts'
import { counted, plain } from '../../../display/format.ts'
import { currencyAsset, currencyOf, majorOf } from '../../../domain/currency.ts'
import type { Denomination } from '../../../domain/denomination.ts'
import type { Hedge, HedgeDraft } from '../../../domain/hedges.ts'
import type { BookSettings } from '../../../domain/settings.ts'
import { splitFactor } from '../../../domain/splits.ts'
import { scaleSlip, strikeScaleWarnings } from '../../../domain/strike-scale.ts'
import { titleOf } from '../../../domain/trade-names.ts'
import { isRebased, type Trade, type TradeDraft } from '../../../domain/trade.ts'
import type { BookFile } from '../../../store/book-file.ts'
import { unitFactor } from '../../cells/currencies.ts'
import type { Findings } from '../../findings.ts'
import { scaled } from '../../prices/restatement.ts'
import { dateOf, UNDATED, type Entry, type TradeEntry } from '../../trades/entry.ts'
import type { NamedAsset, TradeAssets } from './assets.ts'
import { bookedTrade, checkCurrencies, dated } from './booked-trade.ts'
import type { Draft } from '../../trades/records.ts'

const MAX_DESCRIBED = 100
const MAX_QUESTIONED = 10

function describeTrade(
  line: number,
  { side, quantity, terms, tradedPrice, expiry }: TradeDraft,
  assets: NamedAsset[],
  unit: string,
): string {
  const traded = `${side === 'seller' ? 'sold' : 'bought'} ${plain(quantity)} at ${plain(tradedPrice)}${unit}`
  return `Line ${line}: ${titleOf(
    terms,
    assets.map(({ name }) => name),
  )}, expiring ${expiry}; ${traded}.`
}

/** The units of a trade's levels in one of its asset's price. NaN for a composite whose exchange rate the book lacks. */
function levelUnit(book: BookFile, from: string, { currency, settlement }: Denomination, date: string): number {
  if (settlement !== 'composite') return unitFactor(from, currency) ?? 1
  const holder = currencyAsset(book.assets.all(), from)
  return (
    ((holder && (book.assets.lastClose(holder.id, date)?.value ?? holder.spotOverride)) ?? NaN) / majorOf(from).perMajor
  )
}

/** Whether a strike is much nearer to its trade date's `spot` in today's shares than to that spot as it was traded. */
function looksSplitAdjusted({ terms }: TradeDraft, spot: number, ratio: number): boolean {
  const moneyness = Number(terms.strike) / spot
  return !isRebased(terms.kind) && Math.abs(Math.log(moneyness * ratio)) < Math.abs(Math.log(ratio)) / 3
}

export class Drafts {
  /** A description of each of the first trades that are new or changed. */
  readonly described: string[] = []
  readonly #questioned: Warning[] = []
  #undated = 0
  readonly #book: BookFile
  readonly #settings: BookSettings
  readonly #assets: TradeAssets
  readonly #findings: Findings

  constructor(book: BookFile, assets: TradeAssets, findings: Findings) {
    this.#book = book
    this.#settings = book.settings
    this.#assets = assets
    this.#findings = findings
  }

  of(entry: Entry): Draft {
    return 'trade' in entry ? this.trade(entry) : this.hedge(entry)
  }

  trade(entry: TradeEntry, stored?: Trade): TradeDraft {
    return bookedTrade(entry, this.#assets.of(entry), this.#settings, stored)
  }

  hedge(entry: Exclude<Entry, TradeEntry>, stored?: Hedge): HedgeDraft {
    const { hedge } = entry
    const [asset] = this.#assets.of(entry)
    const { account, fees, origin } = stored ?? {}
    return {
      ...{ account, fees, origin },
      ...hedge,
      assetId: asset.id,
      price: hedge.price && scaled(hedge.price, this.#unitOf(entry)),
      ...(hedge.fees && { fees: scaled(hedge.fees, this.#unitOf(entry)) }),
      date: dated(hedge.date, stored?.date, this.#settings.valuationDate),
    }
  }

  /** Notes that a line matches an option which was booked before listed options could be American. */
  noteKeptStyle(entry: TradeEntry, kept: TradeDraft): void {
    if (kept.terms.kind === 'european' && this.trade(entry).terms.kind === 'american')
      this.#note(
        entry,
        'kept-european',
        'Options that are already booked as European keep those terms, although a new one would be American',
      )
  }

  /** Checks a record that is about to be saved. */
  check(entry: Entry, draft: Draft, isNew: boolean): void {
    if (isNew && dateOf(entry) === UNDATED && draft.origin?.event !== 'position') this.#undated++
    if ('terms' in draft) return this.#checkTrade(entry as TradeEntry, draft, isNew)
    const [asset] = this.#assets.of(entry)
    if (this.#unitOf(entry) !== 1)
      this.#note(
        entry,
        'converted-units',
        `Prices in ${entry.currency} are converted to their asset’s ${currencyOf(asset, this.#settings)}`,
      )
    const slip = draft.price && scaleSlip(draft.price, this.#assets.spotOf(asset, draft.date) ?? NaN)
    if (slip)
      this.#note(
        entry,
        'price-scale',
        `A price of ${asset.name} is about ${slip} its spot. Check that both are in the same unit, such as pounds or pence`,
      )
  }

  get warnings(): Warning[] {
    const more = this.#questioned.length - MAX_QUESTIONED
    return [
      ...this.#questioned.slice(0, MAX_QUESTIONED),
      ...warningIf(more > 0, 'more-warnings', `${more} more levels are as far from their spots.`),
      ...warningIf(
        this.#undated > 0,
        'undated-trades',
        `With no trade date, ${counted(this.#undated, 'line')} will take the valuation date, ${this.#settings.valuationDate}, or the day before expiry if that is earlier.`,
      ),
    ]
  }

  #checkTrade(entry: TradeEntry, draft: TradeDraft, isNew: boolean): void {
    const { line } = entry
    const [settings, underlyings] = [this.#settings, this.#assets.of(entry)]
    const [asset] = underlyings
    if (isNew && !entry.style && draft.terms.kind === 'american')
      this.#note(
        entry,
        'american-assumed',
        'Listed options on shares and futures that state no Exercise style are booked as American',
      )
    const paid = checkCurrencies(line, draft, underlyings, settings, this.#findings)
    if (this.described.length < MAX_DESCRIBED)
      this.described.push(
        describeTrade(line, draft, underlyings, paid.currency === settings.currency ? '' : ` ${paid.currency}`),
      )
    const close = this.#assets.spotOf(asset, draft.tradeDate)
    if (close === undefined) return
    const spot = close * levelUnit(this.#book, currencyOf(asset, settings), paid, draft.tradeDate)
    // A broker gives the terms as they were dealt.
    if (
      !entry.isBrokers &&
      looksSplitAdjusted(
        draft,
        spot,
        splitFactor(this.#book.splits.of(asset.id), draft.tradeDate, settings.valuationDate),
      )
    )
      this.#note(
        entry,
        'terms-look-split',
        'A trade dealt before a split must have its terms as dealt, which the book then adjusts. These strikes look adjusted already',
      )
    for (const one of strikeScaleWarnings(draft.terms, asset.name, spot))
      this.#questioned.push(withSubject(`Line ${line}`, one))
  }

  /** The units of a line's asset's currency in one of the line's own, as 100 from pounds to pence. */
  #unitOf(entry: Entry): number {
    const currency = currencyOf(this.#assets.of(entry)[0], this.#settings)
    return unitFactor(entry.currency ?? currency, currency) ?? 1
  }

  #note({ line }: Entry, code: string, message: string): void {
    this.#findings.note(code, message, `line ${line}`)
  }
}
