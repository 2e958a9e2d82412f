import { isDeepStrictEqual } from 'node:util'
import { InputError } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { tradeNumbers } from '../display/format.ts'
import type { AssetDraft, AssetRecords, BookAsset } from '../domain/asset.ts'
import { isAboveOne } from '../domain/currency-pairs.ts'
import { currenciesBehind, currencyOf, isForeign, majorOf } from '../domain/currency.ts'
import { daysBetween } from '../domain/dates.ts'
import { lendingFault } from '../domain/proxy.ts'
import type { BookFile } from '../store/book-file.ts'

function refuse(field: string, message: string): never {
  throw InputError.at(`asset.${field}`, message)
}

function checkCurrency(book: BookFile, draft: AssetDraft, before?: BookAsset): void {
  if (before?.kind === 'currency' && (draft.kind !== 'currency' || draft.name !== before.name)) {
    refuse(draft.kind === 'currency' ? 'name' : 'kind', 'cannot be changed for a currency')
  }
  if (draft.kind !== 'currency') {
    if (draft.curve) refuse('curve', 'applies only to a currency')
    return
  }
  if (!/^[A-Z]{3}$/.test(draft.name) || majorOf(draft.name).perMajor !== 1)
    refuse('name', 'must be the currency’s ISO code, such as EUR')
  if (!isForeign(draft.name, book.settings)) refuse('name', 'is the book’s own currency, which has no exchange rate')
  if (draft.currency) refuse('currency', 'does not apply: an exchange rate is quoted in the book’s currency')
  const [spot, { currency, valuationDate }] = [draft.spotOverride, book.settings]
  if (!spot || spot === before?.spotOverride) return
  const last = before && book.assets.lastClose(before.id, valuationDate)?.value
  const expected = last && Math.abs(Math.log(last)) > 0.5 ? last > 1 : isAboveOne({ base: draft.name, quote: currency })
  if (expected !== undefined && expected !== spot > 1)
    refuse(
      'spotOverride',
      `looks inverted. It must be ${currency} for one ${draft.name}, so ${spot} would be ${toFigures(1 / spot, 6)}`,
    )
}

function checkFutures(book: BookFile, draft: AssetDraft, id?: number): void {
  const { kind, future, hedgeWithId } = draft
  const assets = book.assets.all()
  const other = (field: string, otherId: number) =>
    assets.find((one) => one.id === otherId && one.id !== id) ?? refuse(field, 'must be another asset of the book')
  if ((kind === 'future') !== (future !== null))
    refuse('future', future ? 'applies only to a future' : 'needs a multiplier and an expiry')
  if (future?.underlyingId && other('future.underlyingId', future.underlyingId).kind === 'future') {
    refuse('future.underlyingId', 'cannot be another future')
  }
  const hedged = assets.find((one) => one.hedgeWithId === id)
  if (hedged && kind !== 'future') refuse('kind', `must stay a future while ${hedged.name} is hedged with it`)
  if (hedgeWithId === null) return
  const hedge = other('hedgeWithId', hedgeWithId)
  if (hedge.kind !== 'future') refuse('hedgeWithId', `must be a future, and ${hedge.name} is not one`)
  const [own, its] = [draft, hedge].map((asset) => currencyOf(asset, book.settings))
  if (majorOf(own).code !== majorOf(its).code)
    refuse('hedgeWithId', `must be in ${own} like ${draft.name}, and ${hedge.name} is in ${its}`)
}

/** A lender that has lost its model since it was chosen does not stop other edits. The asset's trades say what is wrong. */
function checkProxy(book: BookFile, { name, kind, model, proxy }: AssetDraft, before?: BookAsset): void {
  if (!proxy) return
  if (kind === 'currency') refuse('proxy.assetId', 'does not apply to a currency. State its volatility instead')
  if (model) refuse('proxy.assetId', `${name} cannot both borrow a model and have its own. Clear one of the two`)
  if (proxy.assetId === before?.id) refuse('proxy.assetId', 'must be another asset of the book')
  if (proxy.assetId === before?.proxy?.assetId) return
  const fault = lendingFault(book.assets.all().find(({ id }) => id === proxy.assetId))
  if (fault) refuse('proxy.assetId', `cannot lend its model, because ${fault}`)
}

/** A borrower's correlation with its lender is the stated one, and those measured under an earlier model no longer hold. */
function forgetCorrelations(book: BookFile, id: number, lenderId: number): void {
  for (const { assetIds, measured } of book.assets.correlations())
    if (assetIds.includes(id) && (measured || assetIds.includes(lenderId))) book.assets.deleteCorrelations(...assetIds)
}

function checkCarry({ kind, dividendYield, cashDividends }: AssetDraft): void {
  if (kind === 'spot') return
  const reason = kind === 'future' ? 'a future pays no dividends' : 'a currency earns the rates of its own curve'
  if (dividendYield !== 0) refuse('dividendYield', `does not apply: ${reason}`)
  if (cashDividends.length > 0) refuse('cashDividends', `do not apply: ${reason}`)
}

/** Only a daily history shows holidays. Daily closes are 1.45 calendar days apart on average. */
function checkCalendar(book: BookFile, { calendar }: AssetDraft, id?: number): void {
  const span = id === undefined ? null : book.assets.span(id)
  if (
    calendar === 'history' &&
    (!span || span.rows < 2 || daysBetween(span.firstDate, span.lastDate) > 2 * span.rows)
  ) {
    refuse('calendar', 'can be taken only from a history of daily closes, which this asset does not have')
  }
}

/** A future that shares its underlying's currency or calendar keeps doing so when that changes. */
function updateFutures(book: BookFile, before: BookAsset, { currency, calendar }: AssetDraft): void {
  if (currency === before.currency && calendar === before.calendar) return
  for (const future of book.assets.all().filter((one) => one.future?.underlyingId === before.id)) {
    book.assets.save({
      ...future,
      ...(future.currency === before.currency && { currency }),
      ...(future.calendar === before.calendar && calendar !== 'history' && { calendar }),
    })
  }
}

export const saveAsset = (book: BookFile, given: AssetDraft, id?: number): number =>
  book.transaction(() => checkAndSave(book, given, id))

function checkAndSave(book: BookFile, given: AssetDraft, id?: number): number {
  const draft = given.kind === 'currency' ? { ...given, name: given.name.toUpperCase() } : given
  const before = id === undefined ? undefined : book.assets.get(id)
  const sameName = book.assets.named(draft.name)
  if (sameName && sameName.id !== id) refuse('name', 'another asset has this name')
  const needsSpot = draft.kind === 'spot' && (!before || (before.spotOverride !== null && !book.assets.span(before.id)))
  if (draft.spotOverride === null && needsSpot) refuse('spotOverride', 'is required for an asset with no history')
  checkCurrency(book, draft, before)
  if (before) updateFutures(book, before, draft)
  checkFutures(book, draft, id)
  checkProxy(book, draft, before)
  checkCarry(draft)
  checkCalendar(book, draft, id)
  if (before && draft.proxy) forgetCorrelations(book, before.id, draft.proxy.assetId)

  const isKept = (...keys: (keyof AssetDraft)[]) =>
    before && keys.every((key) => isDeepStrictEqual(before[key], draft[key]))
  const today = book.settings.valuationDate
  return book.assets.save({
    ...before,
    ...draft,
    fit: isKept('model', 'stepsPerYear') ? before!.fit : null,
    spotSetOn: isKept('spotOverride') ? before!.spotSetOn : today,
    dividendsSetOn: isKept('cashDividends') ? before!.dividendsSetOn : today,
  })
}

export function deleteAsset(book: BookFile, id: number): void {
  const { name, kind } = book.assets.get(id)
  const [assets, trades] = [book.assets.all(), book.trades.all()]
  const inUse = (how: string) => new InputError(`${name} cannot be deleted while ${how}.`)
  const users = trades.filter(({ underlyings }) => underlyings.some(({ assetId }) => assetId === id))
  if (users.length > 0) throw inUse(`it underlies ${tradeNumbers(users)}`)
  if (book.hedges.all().some(({ assetId }) => assetId === id)) throw inUse('it has hedges on record')
  const paid = trades.filter(({ currency }) => kind === 'currency' && currency && majorOf(currency).code === name)
  if (paid.length > 0) throw inUse(`it is the currency of ${tradeNumbers(paid)}`)
  for (const other of assets) {
    if (other.future?.underlyingId === id) throw inUse(`it underlies the future ${other.name}`)
    if (other.proxy?.assetId === id) throw inUse(`${other.name} borrows its model`)
    if (other.hedgeWithId === id) throw inUse(`${other.name} is hedged with it`)
    if (currenciesBehind(assets, [other])[0]?.id === id) throw inUse(`it is the currency of ${other.name}`)
  }
  book.assets.delete(id)
}

/** What the book keeps on record for an asset, besides its closes and chains. */
export const assetRecords = (book: BookFile, id: number): AssetRecords => ({
  dividends: book.dividends.asPaid(id),
  splits: book.splits.records().filter(({ assetId }) => assetId === id),
  settlements: book.settlements.all().filter(({ assetId }) => assetId === id),
  deliverables: book.deliverables.all().filter(({ assetId }) => assetId === id),
})
