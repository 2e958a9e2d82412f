// Reads a book's option chains, and counts their dates in trading days for the engine.
import { InputError } from '../../src-engine/base/input.ts'
import type { Curve } from '../../src-engine/market/curve.ts'
import { liveExpiries, type Expiry } from '../../src-engine/volatility/expiries.ts'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import type { Calendar } from '../domain/calendar.ts'
import type { ChainChoice } from '../domain/listed-orders.ts'
import type { BookFile } from '../store/book-file.ts'

/** The chain of the chosen date, or with no date the latest one up to the valuation date. Throws an `InputError` if there is none. */
export function chosenChain(book: BookFile, { assetId, date }: ChainChoice): Chain {
  const { name } = book.assets.get(assetId)
  const upTo = date ?? book.settings.valuationDate
  const chain = book.chains.latest(assetId, upTo)
  if (chain && (!date || chain.date === date)) return chain
  throw new InputError(
    `${name} has no option chain ${date ? 'on' : 'on or before'} ${upTo}. Import one in Market data.`,
  )
}

/** A chain's unexpired expiries, with their rates and forwards. With no curve, the rates are implied by the chain. */
export const chainExpiries = (chain: Chain, calendar: Calendar, curve: Curve | null): Expiry[] =>
  liveExpiries(chain, (expiry) => calendar.daysBetween(chain.date, expiry), curve)
