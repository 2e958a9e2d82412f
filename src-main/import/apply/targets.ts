import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import type { BookAsset } from '../../domain/asset.ts'
import { currencyOf } from '../../domain/currency.ts'
import type { ChosenSeries } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import { unitFactor } from '../cells/currencies.ts'
import { Tally } from './tally.ts'

/** A series of a file, and the asset that it goes to. `asset` is undefined if the book does not have it yet. */
export interface Target<Series> {
  index: number
  name: string
  asset: BookAsset | undefined
  series: Series
  tally: Tally
}

/** Pairs each chosen series with the book's asset of the same name, if there is one. */
export function targets<Series>(book: BookFile, series: Series[], chosen: ChosenSeries): Target<Series>[] {
  const names = new Set<string>()
  const assets = new Map(book.assets.all().map((asset) => [asset.name.toLowerCase(), asset]))
  return chosen.map(({ index, name }, i) => {
    const refuse = (message: string) => InputError.at(`series[${i}].name`, message)
    if (index >= series.length) throw new InputError('The file is no longer open. Choose it again.')
    if (names.has(name.toLowerCase())) throw refuse(`two series cannot both be called ${name}`)
    names.add(name.toLowerCase())
    const asset = assets.get(name.toLowerCase())
    if (asset?.simulated) throw refuse(`${name} has a simulated history, which real prices must not be mixed into`)
    return { index, name, asset, series: series[index], tally: new Tally(name, !asset, index) }
  })
}

export interface Denominated {
  /** The currency that the asset has after the import. */
  currency: string | null
  /** What the file's amounts are multiplied by to be in that currency's unit. */
  factor: number
  warnings: Warning[]
}

/**
 * Fits the currency that a file states to its asset. An asset with none takes it, if `maySet`. Pounds and pence are
 * converted, and any other difference is refused.
 */
export function denominate(
  book: BookFile,
  { name, asset }: Target<unknown>,
  stated: string | undefined,
  maySet: boolean,
): Denominated {
  const { settings } = book
  const [own, inForce] = [asset?.currency ?? null, currencyOf(asset ?? { currency: null }, settings)]
  if (!stated || stated === inForce) return { currency: own, factor: 1, warnings: [] }
  if (!own && maySet) {
    const message = `The file gives ${name} in ${stated}, so that becomes its currency${asset ? `, in place of the book’s ${inForce}` : ''}.`
    return { currency: stated, factor: 1, warnings: [{ code: 'asset-currency-set', message }] }
  }
  const factor = unitFactor(stated, inForce)
  if (!factor)
    throw new InputError(
      `The file gives ${name} in ${stated}, but the book prices it in ${inForce}. Correct the currency of either.`,
    )
  const message = `The file gives ${name} in ${stated}, so its amounts are converted to the asset’s ${inForce}.`
  return { currency: own, factor, warnings: warningIf(factor !== 1, 'converted-units', message) }
}
