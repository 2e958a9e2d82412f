import { addWeekdays } from '../../api/dates.ts'
import type { HedgeDraft } from '../../api/hedges.ts'
import { blankAsset } from '../../api/market.ts'
import type { TradeDraft } from '../../api/trade.ts'
import { differences } from '../../book/differences.ts'
import type { BookFile } from '../../store/book-file.ts'
import { UNDATED } from '../trades/entry.ts'
import type { TradeFile } from '../trades/index.ts'
import { signatureOf } from '../trades/mapping.ts'
import { Tally, type ImportPlan } from './tally.ts'

type Draft = TradeDraft | HedgeDraft

/** Pairs each line with what the book has: by its reference, or if it has none, by being the same in every field. */
class Matcher<Kept extends Draft & { id: number }> {
  readonly tally: Tally
  readonly #unmatched: Set<Kept>
  readonly #byReference: Map<string | undefined, Kept>

  constructor(name: string, kept: Kept[]) {
    this.tally = new Tally(name)
    this.#unmatched = new Set(kept)
    this.#byReference = new Map(kept.map((one) => [one.reference, one]))
  }

  /** `complete` fills in what the line lacks from its match. Answers what to save, if anything. */
  match<Line extends Draft>(
    reference: string | undefined,
    complete: (kept?: Kept) => Line,
  ): { draft: Line; id?: number } | undefined {
    const isSame = (one: Kept) => {
      const draft = complete(one)
      return one.quantity === draft.quantity && differences(one, draft).length === 0
    }
    const kept = reference ? this.#byReference.get(reference) : [...this.#unmatched].find(isSame)
    const draft = complete(kept)
    const changed = kept ? differences(kept, draft) : []
    const told = (side: 'before' | 'after') => changed.map((change) => `${change.field} ${change[side]}`).join(', ')
    this.#unmatched.delete(kept!)
    return this.tally.count(String(reference), kept && told('before'), told('after'))
      ? { draft, id: kept?.id }
      : undefined
  }
}

export function planTrades(book: BookFile, { entries, headings, map }: TradeFile, source: string): ImportPlan {
  const { valuationDate } = book.settings
  // An asset that is yet to be made has a negative id.
  const ids = new Map(book.assets.all().map(({ name, id }) => [name.toLowerCase(), id]))
  const newAssets: string[] = []
  const idOf = (name: string) =>
    ids.get(name.toLowerCase()) ?? ids.set(name.toLowerCase(), -newAssets.push(name)).get(name.toLowerCase())!
  const [trades, hedges] = [new Matcher('Trades', book.trades.all()), new Matcher('Hedges', book.hedges.all())]
  let undated = 0
  const dated = (date: string, kept: string | undefined, latest = valuationDate) =>
    date !== UNDATED ? date : (kept ?? (latest < valuationDate ? latest : valuationDate))

  const saves = entries.map(({ assets, ...entry }) => {
    const assetIds = assets.map(idOf)
    if ('hedge' in entry) {
      const { hedge } = entry
      const save = hedges.match(hedge.reference, (kept) => ({
        ...hedge,
        assetId: assetIds[0],
        date: dated(hedge.date, kept?.date),
      }))
      undated += Number(hedge.date === UNDATED && Boolean(save) && !save?.id)
      return (realId: (id: number) => number) =>
        save && book.hedges.save({ ...save.draft, assetId: realId(assetIds[0]) }, save.id)
    }
    const { trade } = entry
    const underlyings = (realId = (id: number) => id) =>
      trade.underlyings.map((one, m) => ({ ...one, assetId: realId(assetIds[m]) }))
    const save = trades.match(trade.reference, (kept) => ({
      ...trade,
      underlyings: underlyings(),
      tradeDate: dated(trade.tradeDate, kept?.tradeDate, addWeekdays(trade.expiry, -1)),
    }))
    undated += Number(trade.tradeDate === UNDATED && Boolean(save) && !save?.id)
    return (realId: (id: number) => number) =>
      save && book.trades.save({ ...save.draft, underlyings: underlyings(realId) }, save.id, `Imported from ${source}`)
  })

  const warnings = [
    ...(undated > 0
      ? [
          `${undated} line(s) have no trade date, and take the valuation date, ${valuationDate}, or the day before an earlier expiry.`,
        ]
      : []),
    ...(newAssets.length > 0 ? [`New assets, which need prices and a model: ${newAssets.join(', ')}.`] : []),
  ]
  const write = () => {
    const made = newAssets.map((name) => book.assets.save(blankAsset(name)))
    for (const save of saves) save((id) => (id > 0 ? id : made[-id - 1]))
    book.mappings.remember(signatureOf(headings), map)
  }
  const effects = [trades, hedges]
    .map(({ tally }) => tally.effect)
    .filter(({ added, unchanged, overwritten }) => added + unchanged + overwritten > 0)
  return { effects, warnings, write }
}
