// Sets or removes one entry of an asset's records. A null value removes it.
import { InputError } from '../../src-engine/base/input.ts'
import type { Deliverable, SettlementPrice } from '../domain/listed-contracts.ts'
import { scaleSlip } from '../domain/strike-scale.ts'
import type { BookFile } from '../store/book-file.ts'

export function setDividend(
  book: BookFile,
  { assetId, exDate, amount }: { assetId: number; exDate: string; amount: number | null },
): void {
  const { name, kind } = book.assets.get(assetId)
  if (amount === null) {
    if (!book.dividends.delete(assetId, exDate))
      throw new InputError(`${name} has no dividend on record for ${exDate}.`)
    return
  }
  if (kind !== 'spot') throw new InputError(`${name} is a ${kind}, which pays no dividends.`)
  book.dividends.add(assetId, [{ exDate, amount }])
}

export function setSettlement(
  book: BookFile,
  { price, ...key }: Omit<SettlementPrice, 'price'> & { price: number | null },
): void {
  const { name } = book.assets.get(key.assetId)
  const close = book.assets.lastClose(key.assetId, key.date)?.value
  const slip = price && close && scaleSlip(price, close)
  if (slip) throw InputError.at('price', `is about ${slip} ${name}'s close of ${close}. Give it in the same unit`)
  if (price !== null) book.settlements.save({ ...key, price })
  else if (!book.settlements.delete(key))
    throw new InputError(`${name} has no settlement price for the ${key.on} of ${key.date}.`)
}

export function setDeliverable(book: BookFile, deliverable: Deliverable): void {
  const { name } = book.assets.get(deliverable.assetId)
  if (deliverable.root === name.toUpperCase())
    throw InputError.at('root', `is ${name}'s standard root. An adjusted one ends in a digit, as in ${name}1`)
  book.deliverables.save(deliverable)
}

export function deleteDeliverable(book: BookFile, root: string): void {
  if (!book.deliverables.delete(root)) throw new InputError(`The book has no deliverable for ${root}.`)
}
