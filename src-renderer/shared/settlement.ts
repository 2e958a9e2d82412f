// The ways in which a contract on given assets can be paid, and the prices that its terms are then compared with.
import type { AssetView, BookMarket } from '../../src-main/domain/asset.ts'
import { currencyOf, isForeign, majorOf, rateIfKnown } from '../../src-main/domain/currency.ts'
import { tradeCurrency, type Denomination } from '../../src-main/domain/denomination.ts'
import { splitFactor } from '../../src-main/domain/splits.ts'
import { isRebased, type Contract } from '../../src-main/domain/trade.ts'

type Paid = Pick<Contract, 'currency' | 'terms' | 'underlyings'>

export const underlyingsOf = ({ assets }: BookMarket, { underlyings }: Pick<Contract, 'underlyings'>): AssetView[] =>
  underlyings.flatMap(({ assetId }) => assets.find(({ id }) => id === assetId) ?? [])

const currenciesOf = (market: BookMarket, contract: Paid) =>
  underlyingsOf(market, contract).map((asset) => currencyOf(asset, market.settings))

/** Unlike `denominationOf` it accepts currencies that do not fit, so that the ticket can show and correct them. */
export function statedSettlement(market: BookMarket, contract: Paid): Denomination {
  const codes = currenciesOf(market, contract)
  const currency = tradeCurrency(contract, codes, market.settings.currency)
  if (codes.every((code) => majorOf(code).code === majorOf(currency).code)) return { currency, settlement: 'foreign' }
  return { currency, settlement: (contract.terms.settlement as Denomination['settlement']) ?? 'quanto' }
}

/** The settlements that apply to a contract's assets. The first is the one that a contract gets by stating none. */
export function settlementChoices(market: BookMarket, contract: Paid): Denomination[] {
  const home = market.settings.currency
  const codes = currenciesOf(market, contract)
  const majors = [...new Set(codes.map((code) => majorOf(code).code))]
  const usual = statedSettlement(market, { underlyings: contract.underlyings, terms: { kind: contract.terms.kind } })
  const own = majors.length === 1 ? [...codes, majors[0]] : []
  const isAbroad = codes.some((code) => isForeign(code, market.settings))
  const isOnCurrency = underlyingsOf(market, contract).some(({ kind }) => kind === 'currency')
  const modelled = market.assets.filter(({ kind, model }) => kind === 'currency' && model && !isOnCurrency)
  const choices: Denomination[] = [
    usual,
    ...own.map((currency) => ({ currency, settlement: 'foreign' as const })),
    ...(isAbroad ? (['quanto', 'composite'] as const).map((settlement) => ({ currency: home, settlement })) : []),
    ...modelled
      .filter(({ name }) => !own.includes(name))
      .map(({ name }) => ({ currency: name, settlement: 'quanto' as const })),
  ]
  return choices.filter((choice, i) => choices.findIndex((other) => isSame(choice, other)) === i)
}

export const isSame = (a: Denomination, b: Denomination): boolean =>
  a.currency === b.currency && a.settlement === b.settlement

export function settlementName({ currency, settlement }: Denomination, { settings }: BookMarket): string {
  if (settlement !== 'foreign') return `${settlement === 'quanto' ? 'Quanto' : 'Composite'}, in ${currency}`
  return isForeign(currency, settings) ? `Foreign, in ${currency}` : `In ${currency}`
}

/** Whether a contract pays in another currency than its assets', and does not say how. An import may leave it so. */
export const isUnstated = (market: BookMarket, contract: Paid): boolean =>
  !contract.terms.settlement && statedSettlement(market, contract).settlement !== 'foreign'

/**
 * Writes a settlement into a contract, or the usual one if `wanted` does not apply to its assets. The usual currency is
 * left out, so that it follows a later correction to an asset's.
 */
export function settle(market: BookMarket, contract: Paid, wanted?: Denomination): void {
  const [usual, ...others] = settlementChoices(market, contract)
  const chosen = others.find((one) => wanted && isSame(one, wanted)) ?? usual
  delete contract.currency
  delete contract.terms.settlement
  if (chosen !== usual) contract.currency = chosen.currency
  if (chosen.settlement !== 'foreign') contract.terms.settlement = chosen.settlement
}

/**
 * An asset's spot as a contract's levels read it, in the shares of the trade date. A quanto's levels, and initial levels
 * other than a composite's, are in the asset's own currency; the rest are in the currency of payment.
 * `value` is undefined if the spot or a rate that it needs is missing.
 */
export function contractSpot(
  market: BookMarket,
  contract: Paid & { tradeDate: string },
  asset: AssetView,
): { value?: number; currency: string } {
  const [own, paid] = [currencyOf(asset, market.settings), statedSettlement(market, contract)]
  const isOwn = paid.settlement === 'quanto' || (paid.settlement === 'foreign' && isRebased(contract.terms.kind))
  const currency = isOwn ? own : paid.currency
  const [from, to] = [majorOf(own), majorOf(currency)]
  const rate = from.code === to.code ? to.perMajor / from.perMajor : rateIfKnown(market, own)
  const shares = splitFactor(asset.splits, contract.tradeDate, market.settings.valuationDate)
  return { value: asset.spot && rate !== null ? asset.spot.value * rate * shares : undefined, currency }
}
