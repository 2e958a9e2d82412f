// How a borrowed model is marked, wherever its figures are shown.
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView } from '../domain/asset.ts'
import { borrowingOf, returnScale, type Borrowing } from '../domain/proxy.ts'
import { fixed, level, plain } from './format.ts'

export const borrowingTerms = ({ lender, vol, correlation }: Borrowing): string =>
  `${lender.name}'s model at a long-run volatility of ${level(vol)}, with a correlation of ${plain(correlation)}`

/** What each trade on an asset is told if the asset borrows its model. */
export function borrowedModelWarnings(assets: AssetView[], asset: AssetView): Warning[] {
  const borrowing = borrowingOf(assets, asset)
  if (!borrowing) return []
  const message = `${asset.name} borrows ${borrowingTerms(borrowing)}. These are stated, not measured, and leave out its own jumps.`
  return [warning('borrowed-model', message)]
}

/** One warning for a book that trades the `held` assets. */
export function borrowedCapitalWarnings(assets: AssetView[], held: AssetView[]): Warning[] {
  const borrowers = held.flatMap((asset) => {
    const borrowing = borrowingOf(assets, asset)
    return borrowing ? `${asset.name} has ${borrowing.lender.name}'s at a volatility of ${level(borrowing.vol)}` : []
  })
  const models = borrowers.length > 1 ? 'borrowed models' : 'a borrowed model'
  return warningIf(
    borrowers.length > 0,
    'borrowed-model',
    `The book's capital rests on ${models}: ${borrowers.join('; ')}.`,
  )
}

/** Says that a borrower's past returns are its lender's. `use` is the subject, such as "In the replay". */
export function borrowedHistoryWarning(name: string, borrowing: Borrowing, use: string): Warning {
  const times = fixed(returnScale(borrowing), 2)
  return warning(
    'borrowed-history',
    `${use}, ${name} moves by ${times} times ${borrowing.lender.name}'s log returns, as it borrows that model. A loss from the two moving apart is left out.`,
  )
}
