import { deserialize, serialize } from 'node:v8'
import type { AssetDraft, BookAsset, TradedHistory } from '../../domain/asset.ts'
import type { Dividend } from '../../domain/dividends.ts'
import type { BookFile } from '../../store/book-file.ts'
import { recordSplits, type NewSplit } from './splits.ts'
import type { Steps } from './tally.ts'

/** Closes are stored in parts of this many, so that the window stays alive. */
const PART_ROWS = 5000

export function* writeCloses(book: BookFile, id: number, { dates, closes, opens }: TradedHistory): Steps {
  for (let at = 0; at < dates.length; at += PART_ROWS) {
    const part = <Value>(values: Value[]) => values.slice(at, at + PART_ROWS)
    yield book.assets.addCloses(id, { dates: part(dates), closes: part(closes), opens: opens && part(opens) })
  }
}

export interface HistoryChanges {
  asset: AssetDraft & Partial<BookAsset>
  closes: TradedHistory
  dividends: Dividend[]
  splits: NewSplit[]
  /** The splits that the file was restated for, and its first date. Undoing one gives back the vendor's closes from then. */
  restated: { exDates: string[]; from: string }
}

/** The closes stay packed until they are written, as a file may change thousands of histories. */
export function historyWriter(
  book: BookFile,
  source: string,
  { asset, closes, dividends, splits, restated }: HistoryChanges,
): () => Steps {
  const packed = serialize(closes)
  return function* write() {
    const id = book.assets.save(asset)
    recordSplits(book, id, splits, source)
    for (const split of book.splits.of(id))
      if (restated.exDates.includes(split.exDate)) book.splits.markRestated(split.id, restated.from)
    book.dividends.add(id, dividends)
    yield* writeCloses(book, id, deserialize(packed))
  }
}
