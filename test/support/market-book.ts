// Books with made-up market data, opened in this process.
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { addWeekdays } from '../../src-main/domain/dates.ts'
import { marketState } from '../../src-main/market-data/market-state.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { scratchFolder } from './checks.ts'

export const TODAY = '2025-01-15'

export async function marketBook(settings = {}) {
  const path = join(scratchFolder(), 'market.hurdle')
  BookFile.create(path, (book) => book.configure({ valuationDate: TODAY, curve: { rate: 0.045 }, ...settings }))
  const book = await BookFile.open(path)
  onTestFinished(() => book.close())
  return book
}

/** Adds an asset whose closes are on the weekdays up to `lastDate`, and returns its id. */
export function addAsset(book, name, closes = [], fields = {}, lastDate = book.settings.valuationDate) {
  const id = book.assets.save({ ...blankAsset(name), ...fields })
  book.assets.addCloses(id, { dates: closes.map((_, i) => addWeekdays(lastDate, i + 1 - closes.length)), closes })
  return id
}

export const viewOf = (book, id, date?) => marketState(book, date).assets.find((asset) => asset.id === id)
