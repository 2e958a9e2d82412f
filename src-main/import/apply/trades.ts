import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { differences } from '../../book/differences.ts'
import { counted, plain } from '../../display/format.ts'
import { blankAsset } from '../../domain/asset.ts'
import { addWeekdays } from '../../domain/dates.ts'
import type { Hedge, HedgeDraft } from '../../domain/hedges.ts'
import { titleOf } from '../../domain/trade-names.ts'
import type { Trade, TradeDraft } from '../../domain/trade.ts'
import type { BookFile } from '../../store/book-file.ts'
import { UNDATED } from '../trades/entry.ts'
import type { TradeFile } from '../trades/index.ts'
import { signatureOf } from '../trades/mapping.ts'
import { Tally, type ImportPlan, type Steps } from './tally.ts'

const MAX_SPELT_OUT = 100

function speltOut(line: number, { side, quantity, terms, tradedPrice, expiry }: TradeDraft, assets: string[]): string {
  const dealt = `${side === 'seller' ? 'sold' : 'bought'} ${plain(quantity)} at ${plain(tradedPrice)}`
  return `Line ${line}: ${titleOf(terms, assets)}, expiring ${expiry}; ${dealt}.`
}

/** Pairs each line with what the book has: by its reference, or if it has none, by being the same in every field. */
class Matcher<Kept extends Draft & { id: number }, Draft extends TradeDraft | HedgeDraft> {
  readonly tally: Tally
  /** The lines that are new or changed. */
  readonly saves: { draft: Draft; id?: number }[] = []
  readonly #byReference: Map<string | undefined, Kept>
  readonly #byQuantity: Map<number, Kept[]>

  constructor(name: string, kept: Kept[]) {
    this.tally = new Tally(name)
    this.#byReference = new Map(kept.map((one) => [one.reference, one]))
    this.#byQuantity = new Map(groupsOf(kept, (one) => one.quantity).map((alike) => [alike[0].quantity, alike]))
  }

  /** `complete` fills in what the line lacks from its match. Answers whether it has none. */
  add(reference: string | undefined, complete: (kept?: Kept) => Draft): boolean {
    const kept = reference ? this.#byReference.get(reference) : this.#takeTwin(complete)
    const draft = complete(kept)
    const changed = kept ? differences(kept, draft) : []
    const told = (side: 'before' | 'after') => changed.map((change) => `${change.field} ${change[side]}`).join(', ')
    if (this.tally.count(String(reference), kept && told('before'), told('after')))
      this.saves.push({ draft, id: kept?.id })
    return !kept
  }

  /** Two lines that are alike are two trades, so each twin is matched once. */
  #takeTwin(complete: (kept?: Kept) => Draft): Kept | undefined {
    const alike = this.#byQuantity.get(complete().quantity) ?? []
    const index = alike.findIndex((one) => differences(one, complete(one)).length === 0)
    return index < 0 ? undefined : alike.splice(index, 1)[0]
  }
}

export function* planTrades(book: BookFile, { entries, headings, map }: TradeFile, source: string): Steps<ImportPlan> {
  const { valuationDate } = book.settings
  // An asset that is yet to be made has a negative id.
  const ids = new Map(book.assets.all().map(({ name, id }) => [name.toLowerCase(), id]))
  const newAssets: string[] = []
  function idOf(name: string): number {
    if (!ids.has(name.toLowerCase())) ids.set(name.toLowerCase(), -newAssets.push(name))
    return ids.get(name.toLowerCase())!
  }
  const [trades, hedges] = [
    new Matcher<Trade, TradeDraft>('Trades', book.trades.all()),
    new Matcher<Hedge, HedgeDraft>('Hedges', book.hedges.all()),
  ]
  const dated = (date: string, kept: string | undefined, latest = valuationDate) =>
    date !== UNDATED ? date : (kept ?? [latest, valuationDate].sort()[0])

  let undated = 0
  const booked: string[] = []
  for (const entry of entries) {
    const assetIds = entry.assets.map(idOf)
    if ('hedge' in entry) {
      const { hedge } = entry
      const isNew = hedges.add(hedge.reference, (kept) => ({
        ...hedge,
        assetId: assetIds[0],
        date: dated(hedge.date, kept?.date),
      }))
      if (isNew && hedge.date === UNDATED) undated++
    } else {
      const { trade } = entry
      const underlyings = trade.underlyings.map((one, m) => ({ ...one, assetId: assetIds[m] }))
      const lastDay = addWeekdays(trade.expiry, -1)
      const saved = trades.saves.length
      const isNew = trades.add(trade.reference, (kept) => ({
        ...trade,
        underlyings,
        tradeDate: dated(trade.tradeDate, kept?.tradeDate, lastDay),
      }))
      if (isNew && trade.tradeDate === UNDATED) undated++
      if (trades.saves.length > saved && saved < MAX_SPELT_OUT) booked.push(speltOut(entry.line, trade, entry.assets))
    }
    yield
  }

  function* write(): Steps {
    const made = newAssets.map((name) => book.assets.save(blankAsset(name)))
    const placed = <Part extends { assetId: number }>(part: Part) =>
      part.assetId > 0 ? part : { ...part, assetId: made[-part.assetId - 1] }
    for (const { draft, id } of trades.saves) {
      book.trades.save({ ...draft, underlyings: draft.underlyings.map(placed) }, id, `Imported from ${source}`)
      yield
    }
    for (const { draft, id } of hedges.saves) book.hedges.save(placed(draft), id)
    book.mappings.remember(signatureOf(headings), map)
  }
  const warnings = [
    ...(undated > 0
      ? [
          `With no trade date, ${counted(undated, 'line')} will take the valuation date, ${valuationDate}, or the day before an earlier expiry.`,
        ]
      : []),
    ...(newAssets.length > 0 ? [`New assets, which need prices and a model: ${newAssets.join(', ')}.`] : []),
  ]
  const effects = [{ ...trades.tally.effect, booked }, hedges.tally.effect].filter(
    ({ added, unchanged, overwritten }) => added + unchanged + overwritten > 0,
  )
  return { effects, warnings, write }
}
