// Restates a booked contract in today's shares: for the splits since it was traded, or for an adjusted root's deliverable.
import { catchInputError, InputError } from '../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView } from '../domain/asset.ts'
import type { Deliverable } from '../domain/listed-contracts.ts'
import { isAdjustedRoot } from '../domain/option-roots.ts'
import { splitFactor } from '../domain/splits.ts'
import { splitContract, unitsAfterSplits } from '../domain/trade-splits.ts'
import { contractOf, isPlainOption, type Contract, type TradeDraft } from '../domain/trade.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { assetById } from './engine-market.ts'

/** A contract with the dates that its life depends on. */
export type DatedContract = Contract & Pick<TradeDraft, 'tradeDate' | 'exercisedOn'>

export interface Restated {
  contract: Contract
  /** The restated units in one booked unit. */
  units: number
  /** Each underlying's new shares for an old one. */
  splitRatios: number[]
  warnings: Warning[]
}

/** The last day of a contract's life so far. Its terms and its fixings are in the shares of that day. */
export const lastDayOf = ({ settings }: MarketState, { expiry, exercisedOn = expiry }: DatedContract): string =>
  [settings.valuationDate, expiry, exercisedOn].sort()[0]

export const asBooked = (booked: Contract): Restated => ({
  contract: contractOf(booked),
  units: 1,
  splitRatios: booked.underlyings.map(() => 1),
  warnings: [],
})

/**
 * One unit of an adjusted call delivers a shares and c in cash, so it pays (a·S + c − K)⁺ = a·(S − (K − c)/a)⁺. It is
 * therefore the same as `a` standard options struck at (K − c)/a. The same holds for a put.
 */
function byDeliverable(booked: Contract, asset: AssetView, deliverable: Deliverable, ratio: number): Restated {
  const { root, assetId, multiplier } = deliverable
  if (assetId !== asset.id)
    throw new InputError(
      `${root}'s deliverable is not shares of ${asset.name}. Correct the deliverable or the trade's underlying.`,
    )
  if (!isPlainOption(booked.terms.kind))
    throw new InputError(`${root} is an adjusted root, which only a European or an American option can have.`)
  const [units, cash] = [deliverable.shares / multiplier, deliverable.cash / multiplier]
  const strike = Number(booked.terms.strike) - cash
  if (strike <= 0) {
    throw new InputError(
      `${root} delivers ${cash} in cash for one unit, which is not below the strike, so this is no longer an option. Book it as a holding of ${asset.name}.`,
    )
  }
  const warnings = warningIf(
    ratio !== 1,
    'deliverable-after-split',
    `${asset.name} has split since this trade. It is valued on ${root}'s deliverable as entered, ${deliverable.shares} shares, so check that this counts the new shares.`,
  )
  const contract = splitContract({ ...contractOf(booked), terms: { ...booked.terms, strike } }, [units])
  return { contract, units, splitRatios: [1], warnings }
}

/** Throws an `InputError` if the contract has an adjusted root with no deliverable. */
export function restate(book: BookFile, state: MarketState, booked: DatedContract): Restated {
  const assets = booked.underlyings.map(({ assetId }) => assetById(state, assetId))
  const splitRatios = assets.map(({ splits }) =>
    splitFactor(splits, booked.tradeDate, [booked.tradeDate, lastDayOf(state, booked)].sort()[1]),
  )
  const root = booked.listing?.root
  const deliverable = root && book.deliverables.find(root)
  if (deliverable) return byDeliverable(booked, assets[0], deliverable, splitRatios[0])
  if (root && isAdjustedRoot(root, assets[0])) {
    throw new InputError(
      `${root} is an adjusted root, and the book does not have its deliverable. Enter the shares and the cash that one contract delivers, in Market data or with \`hurdle deliverable\`.`,
    )
  }
  const contract = splitContract(contractOf(booked), splitRatios)
  return { contract, units: unitsAfterSplits(booked, splitRatios), splitRatios, warnings: [] }
}

/** As `restate`, but a contract that cannot be restated stays as it was booked. */
export function restateIfPossible(book: BookFile, state: MarketState, booked: DatedContract): Restated {
  const restated = catchInputError(() => restate(book, state, booked))
  return typeof restated === 'string' ? asBooked(booked) : restated
}
