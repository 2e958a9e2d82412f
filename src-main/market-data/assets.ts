import { isDeepStrictEqual } from 'node:util'
import { InputError } from '../../src-engine/base/input.ts'
import { tradeNumbers } from '../display/format.ts'
import type { AssetDraft } from '../domain/asset.ts'
import type { BookFile } from '../store/book-file.ts'

export function saveAsset(book: BookFile, draft: AssetDraft, id?: number): number {
  const before = id === undefined ? undefined : book.assets.get(id)
  const sameName = book.assets.named(draft.name)
  if (sameName && sameName.id !== id) throw InputError.at('asset.name', 'another asset has this name')
  if (draft.spotOverride === null && !(before && book.assets.span(before.id))) {
    throw InputError.at('asset.spotOverride', 'is required for an asset with no history')
  }
  const fit = isDeepStrictEqual([before?.model, before?.stepsPerYear], [draft.model, draft.stepsPerYear])
    ? before?.fit
    : null
  return book.assets.save({ ...before, ...draft, fit })
}

export function deleteAsset(book: BookFile, id: number): void {
  const { name } = book.assets.get(id)
  const users = book.trades.all().filter(({ underlyings }) => underlyings.some(({ assetId }) => assetId === id))
  if (users.length > 0) {
    throw new InputError(`${name} cannot be deleted while it underlies ${tradeNumbers(users)}.`)
  }
  if (book.hedges.all().some(({ assetId }) => assetId === id))
    throw new InputError(`${name} cannot be deleted while it has hedges on record.`)
  book.assets.delete(id)
}
