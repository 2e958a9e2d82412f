import { InputError } from '../../src-engine/input.ts'
import { blankAsset, type ImportEffect } from '../api/market.ts'
import type { Series } from '../import/prices.ts'
import type { BookFile } from '../store/book-file.ts'

/** What each series would do to the asset of its name. Throws if one cannot go in. */
export function importEffects(book: BookFile, incoming: Series[]): ImportEffect[] {
  return incoming.map(({ name, dates, closes }, i) => {
    const refuse = (message: string) => InputError.at(`series[${i}].name`, message)
    if (incoming.slice(0, i).some((other) => other.name.toLowerCase() === name.toLowerCase())) {
      throw refuse(`two series cannot both be called ${name}`)
    }
    const asset = book.assets.named(name)
    if (asset?.simulated) throw refuse(`${name} has a simulated history, which real prices must not be mixed into`)
    const known = asset ? book.assets.history(asset.id) : { dates: [], closes: [] }
    const closeOn = new Map(known.dates.map((date, k) => [date, known.closes[k]]))
    return {
      name,
      isNew: !asset,
      added: dates.filter((date) => !closeOn.has(date)).length,
      overwritten: dates.filter((date, k) => closeOn.has(date) && closeOn.get(date) !== closes[k]).length,
    }
  })
}

/** Imports every history or none, and returns the assets' ids. */
export function importHistories(book: BookFile, source: string, incoming: Series[]): number[] {
  return book.transaction(() => {
    importEffects(book, incoming)
    return incoming.map(({ name, ...history }) => {
      const asset = book.assets.named(name) ?? blankAsset(name)
      const id = book.assets.save({ ...asset, source })
      book.assets.addCloses(id, history)
      return id
    })
  })
}
