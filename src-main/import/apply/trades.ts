import { warningIf } from '../../../src-engine/base/warnings.ts'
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

const MAX_DESCRIBED = 100

function describeTrade(
  line: number,
  { side, quantity, terms, tradedPrice, expiry }: TradeDraft,
  assets: string[],
): string {
  const traded = `${side === 'seller' ? 'sold' : 'bought'} ${plain(quantity)} at ${plain(tradedPrice)}`
  return `Line ${line}: ${titleOf(terms, assets)}, expiring ${expiry}; ${traded}.`
}

/** Matches each line to a record in the book: by its reference or, if it has none, by equality in every field. */
class Matcher<Stored extends Draft & { id: number }, Draft extends TradeDraft | HedgeDraft> {
  readonly tally: Tally
  /** The lines that are new or changed. */
  readonly saves: { draft: Draft; id?: number }[] = []
  readonly #byReference: Map<string | undefined, Stored>
  readonly #byQuantity: Map<number, Stored[]>

  constructor(name: string, stored: Stored[]) {
    this.tally = new Tally(name)
    this.#byReference = new Map(stored.map((one) => [one.reference, one]))
    this.#byQuantity = new Map(groupsOf(stored, (one) => one.quantity).map((alike) => [alike[0].quantity, alike]))
  }

  /** Adds a line, and returns true if it has no match. `complete` fills in the line's missing fields from its match. */
  add(reference: string | undefined, complete: (stored?: Stored) => Draft): boolean {
    const stored = reference ? this.#byReference.get(reference) : this.#takeIdentical(complete)
    const draft = complete(stored)
    const changed = stored ? differences(stored, draft) : []
    const describe = (side: 'before' | 'after') => changed.map((change) => `${change.field} ${change[side]}`).join(', ')
    if (this.tally.count(String(reference), stored && describe('before'), describe('after')))
      this.saves.push({ draft, id: stored?.id })
    return !stored
  }

  /** Two identical lines are two trades, so each stored record is matched at most once. */
  #takeIdentical(complete: (stored?: Stored) => Draft): Stored | undefined {
    const alike = this.#byQuantity.get(complete().quantity) ?? []
    const index = alike.findIndex((one) => differences(one, complete(one)).length === 0)
    return index < 0 ? undefined : alike.splice(index, 1)[0]
  }
}

export function* planTrades(book: BookFile, { entries, headings, map }: TradeFile, source: string): Steps<ImportPlan> {
  const { valuationDate } = book.settings
  // An asset that has not been created yet gets a temporary negative id.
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
  const dated = (date: string, stored: string | undefined, latest = valuationDate) =>
    date !== UNDATED ? date : (stored ?? [latest, valuationDate].sort()[0])

  let undated = 0
  const booked: string[] = []
  for (const entry of entries) {
    const assetIds = entry.assets.map(idOf)
    if ('hedge' in entry) {
      const { hedge } = entry
      const isNew = hedges.add(hedge.reference, (stored) => ({
        ...hedge,
        assetId: assetIds[0],
        date: dated(hedge.date, stored?.date),
      }))
      if (isNew && hedge.date === UNDATED) undated++
    } else {
      const { trade } = entry
      const underlyings = trade.underlyings.map((one, m) => ({ ...one, assetId: assetIds[m] }))
      const lastDay = addWeekdays(trade.expiry, -1)
      const saved = trades.saves.length
      const isNew = trades.add(trade.reference, (stored) => ({
        ...trade,
        underlyings,
        tradeDate: dated(trade.tradeDate, stored?.tradeDate, lastDay),
      }))
      if (isNew && trade.tradeDate === UNDATED) undated++
      if (trades.saves.length > saved && saved < MAX_DESCRIBED)
        booked.push(describeTrade(entry.line, trade, entry.assets))
    }
    yield
  }

  function* write(): Steps {
    const newIds = newAssets.map((name) => book.assets.save(blankAsset(name)))
    const withAssetId = <Part extends { assetId: number }>(part: Part) =>
      part.assetId > 0 ? part : { ...part, assetId: newIds[-part.assetId - 1] }
    for (const { draft, id } of trades.saves) {
      book.trades.save({ ...draft, underlyings: draft.underlyings.map(withAssetId) }, id, `Imported from ${source}`)
      yield
    }
    for (const { draft, id } of hedges.saves) book.hedges.save(withAssetId(draft), id)
    book.mappings.remember(signatureOf(headings), map)
  }
  const warnings = [
    ...warningIf(
      undated > 0,
      'undated-trades',
      `With no trade date, ${counted(undated, 'line')} will take the valuation date, ${valuationDate}, or the day before expiry if that is earlier.`,
    ),
    ...warningIf(
      newAssets.length > 0,
      'new-assets',
      `New assets, which need prices and a model: ${newAssets.join(', ')}.`,
    ),
  ]
  const effects = [{ ...trades.tally.effect, booked }, hedges.tally.effect].filter(
    ({ added, unchanged, overwritten }) => added + unchanged + overwritten > 0,
  )
  return { effects, warnings, write }
}
