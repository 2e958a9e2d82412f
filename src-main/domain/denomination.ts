// Which currency a contract pays in, and how its underlyings' prices become payments.
import { InputError } from '../../src-engine/base/input.ts'
import type { Settlement } from '../../src-engine/products/settlement.ts'
import { majorOf } from './currency-codes.ts'
import { isRebased, type Contract } from './trade.ts'

export type { Settlement }

export interface Denomination {
  /** The currency of its payments, and of its figures for one unit. */
  currency: string
  /** `foreign` means that it pays in its underlyings' own currency, which may be the book's. */
  settlement: Settlement
}

const majorCode = (code: string) => majorOf(code).code

type Named = { name: string; currency: string }

/** The stated currency. Otherwise the book's for a quanto or a composite, or else the underlyings' if they share one. */
export function tradeCurrency(
  { currency, terms }: Pick<Contract, 'currency' | 'terms'>,
  assetCurrencies: string[],
  bookCurrency: string,
): string {
  if (currency) return currency
  if (terms.settlement === 'quanto' || terms.settlement === 'composite') return bookCurrency
  const shared = [assetCurrencies, assetCurrencies.map(majorCode)].find((codes) => new Set(codes).size === 1)
  return shared?.[0] ?? bookCurrency
}

/**
 * A contract on several assets that pays in another currency than theirs is a quanto unless it says otherwise, as is the
 * market's custom. One on a single asset must say which it is. Throws an `InputError` if the currencies do not fit.
 */
export function denominationOf(
  contract: Pick<Contract, 'currency' | 'terms'>,
  assets: Named[],
  bookCurrency: string,
): Denomination {
  const currency = tradeCurrency(
    contract,
    assets.map((asset) => asset.currency),
    bookCurrency,
  )
  const stated = contract.terms.settlement as Settlement | undefined
  const other = assets.find((asset) => majorCode(asset.currency) !== majorCode(currency))
  if (!other) return { currency, settlement: 'foreign' }
  const mismatch = `It pays in ${currency}, and ${other.name} is priced in ${other.currency}.`
  if (stated === 'foreign' || (!stated && !isRebased(contract.terms.kind)))
    throw new InputError(`${mismatch} Correct the currency of either, or set its settlement to quanto or composite.`)
  if (stated === 'composite' && majorCode(currency) !== majorCode(bookCurrency))
    throw new InputError(`${mismatch} A composite can pay only in the book’s currency, ${bookCurrency}.`)
  return { currency, settlement: stated ?? 'quanto' }
}
