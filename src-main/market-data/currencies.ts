import { InputError } from '../../src-engine/base/input.ts'
import { blankAsset, type BookAsset } from '../domain/asset.ts'
import { currencyAsset, isForeign, majorOf } from '../domain/currency.ts'
import type { BookFile } from '../store/book-file.ts'

/** The asset that holds a foreign currency's exchange rate and curve. It is added if the book does not have it. */
export function ensureCurrency(book: BookFile, given: string): BookAsset {
  const { code } = majorOf(given)
  if (!isForeign(code, book.settings))
    throw new InputError(`${code} is the book's own currency, so it has no exchange rate.`)
  const known = currencyAsset(book.assets.all(), code)
  if (known) return known
  if (book.assets.named(code))
    throw new InputError(`The book has an asset named ${code} that is not a currency. Rename it first.`)
  return book.assets.get(book.assets.save({ ...blankAsset(code), kind: 'currency' }))
}
