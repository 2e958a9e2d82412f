// Changes a book's settings. Exchange rates are quoted in its currency, so changing that quotes them anew.
import { InputError } from '../../src-engine/base/input.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { blankAsset, type BookAsset, type History } from '../domain/asset.ts'
import { currencyAsset, isForeign, majorOf } from '../domain/currency.ts'
import type { BookChoices } from '../domain/settings.ts'
import type { BookFile } from '../store/book-file.ts'
import { onSharedDates } from './histories.ts'

const hasRates = (book: BookFile, { id, spotOverride }: BookAsset) =>
  spotOverride !== null || book.assets.span(id) !== null

/** Quotes every exchange rate in `target`, by crosses on the dates that both have. The old currency becomes a foreign one. */
function requote(book: BookFile, target: BookAsset, old: string): void {
  const { valuationDate, curve, curveDate } = book.settings
  const rates = book.assets.tradedHistory(target.id)
  const spot = target.spotOverride ?? book.assets.lastClose(target.id, valuationDate)?.value
  const store = (asset: Parameters<BookFile['assets']['save']>[0], history: History) => {
    const id = book.assets.save(asset)
    book.assets.deleteCloses(id)
    book.assets.deleteCorrelations(id)
    book.assets.addCloses(id, history)
  }
  for (const asset of book.assets.all().filter(({ id }) => id !== target.id)) {
    if (asset.kind !== 'currency') {
      book.assets.save({ ...asset, currency: asset.currency ?? old })
      continue
    }
    const { dates, closes } = onSharedDates([book.assets.tradedHistory(asset.id), rates])
    const spotOverride = asset.spotOverride && spot ? asset.spotOverride / spot : null
    store(
      { ...asset, spotOverride, model: null, fit: null },
      { dates, closes: closes[0].map((close, i) => close / closes[1][i]) },
    )
  }
  const spotOverride = target.spotOverride && 1 / target.spotOverride
  const { calendar, source } = target
  store(
    { ...blankAsset(old), kind: 'currency', calendar, source, spotOverride, curve: curveDate ? null : curve },
    { dates: rates.dates, closes: rates.closes.map((close) => 1 / close) },
  )
  book.curves.move('', old)
}

/** `book.configure`, which also allows for a change of currency. In a book with no exchange rates that only changes the label. */
export function configureBook(book: BookFile, changes: Partial<BookChoices>): Warning[] {
  const { settings } = book
  const { currency = settings.currency } = changes
  const currencies = book.assets.all().filter(({ kind }) => kind === 'currency')
  const target = currencyAsset(currencies, currency)
  const isQuoted = currencies.some((asset) => hasRates(book, asset))
  if (!isForeign(currency, settings) || (!isQuoted && !target)) {
    book.configure(changes)
    return []
  }

  const old = settings.currency
  if (isQuoted) {
    const refuse = (reason: string) => InputError.at('currency', `cannot be changed from ${old}: ${reason}`)
    if (book.trades.all().length + book.hedges.all().length > 0) {
      throw refuse(
        `the book's trades, hedges and exchange rates are stated in it. Start a new book in ${currency}, and import them there`,
      )
    }
    if (
      !/^[A-Z]{3}$/.test(old) ||
      [old, currency].some((code) => majorOf(code).perMajor !== 1) ||
      book.assets.named(old)
    ) {
      throw refuse(
        'the exchange rates can be quoted anew only between two ISO currencies that no other asset is named after',
      )
    }
    if (!target || !hasRates(book, target))
      throw refuse(`the exchange rates are quoted in it, and there is none for ${currency} to convert them with`)
  }
  book.transaction(() => {
    if (isQuoted) requote(book, target!, old)
    book.curves.move(target!.name, '')
    book.assets.delete(target!.id)
    book.configure({ ...changes, curve: changes.curve ?? target!.curve ?? (isQuoted ? null : undefined) })
  })
  const message = `The exchange rates are now quoted in ${currency}, and their models and correlations must be fitted again. Assets that were in ${old} still are. Limits were not converted.`
  return isQuoted ? [warning('rates-requoted', message)] : []
}
