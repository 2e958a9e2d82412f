// An exchange rate is an asset of kind "currency", named by its ISO code. Its closes are book currency for one unit.
import { catchInputError, InputError } from '../../src-engine/base/input.ts'
import { joinMessages, warning, type Warning } from '../../src-engine/base/warnings.ts'
import type { Curve } from '../../src-engine/market/curve.ts'
import type { AssetView, BookMarket } from './asset.ts'
import { majorOf } from './currency-codes.ts'

export { currencyCode, majorOf, normalCurrency } from './currency-codes.ts'

/** The currency of an asset's prices, which may be a minor unit such as GBp. An exchange rate's is the book's. */
export const currencyOf = (asset: { currency: string | null }, settings: { currency: string }): string =>
  asset.currency ?? settings.currency

/** Whether amounts in `code` carry exchange-rate risk. Pence in a sterling book do not. */
export const isForeign = (code: string, settings: { currency: string }): boolean =>
  majorOf(code).code !== majorOf(settings.currency).code

/** The asset that holds a currency's exchange rate, if the book has one. */
export const currencyAsset = <Asset extends { kind: string; name: string }>(
  assets: readonly Asset[],
  code: string,
): Asset | undefined => assets.find(({ kind, name }) => kind === 'currency' && name === majorOf(code).code)

/**
 * Book currency for one unit of `code`, at the last rate published up to the valuation date. `asset` is null for the
 * book's own currency and its minor unit. Throws an `InputError` that names what is missing.
 */
export function exchangeRate(
  { settings, assets }: BookMarket,
  code: string,
): { asset: AssetView | null; rate: number } {
  const [major, home] = [majorOf(code), majorOf(settings.currency)]
  if (major.code === home.code) return { asset: null, rate: home.perMajor / major.perMajor }
  const asset = currencyAsset(assets, code)
  if (!asset?.spot || asset.spot.value <= 0) {
    const when = asset?.span ? ` on or before ${settings.valuationDate}` : ''
    throw new InputError(
      `There is no exchange rate for ${major.code} in ${settings.currency}${when}. Import its history, or set it in Market data or with \`hurdle currency BOOK ${major.code} --spot RATE\`.`,
    )
  }
  return { asset, rate: asset.spot.value / major.perMajor }
}

/** The book's currency for one unit of `code` on the market's date, or null if the book has no rate. */
export function rateIfKnown(market: BookMarket, code: string): number | null {
  const isKnown = !isForeign(code, market.settings) || (currencyAsset(market.assets, code)?.spot?.value ?? 0) > 0
  return isKnown ? exchangeRate(market, code).rate : null
}

/**
 * A currency's discount curve. The book's own is a rate of 0 if it has none, which pricing warns of. A foreign one that
 * is missing throws an `InputError`.
 */
export function curveOf({ settings, assets }: BookMarket, code: string): Curve {
  if (!isForeign(code, settings)) return settings.curve ?? { rate: 0 }
  const curve = currencyAsset(assets, code)?.discounting?.curve
  if (curve) return curve
  const name = majorOf(code).code
  throw new InputError(
    `${name} has no discount curve. Import one, or set a flat rate in Market data or with \`hurdle currency BOOK ${name} --rate RATE\`.`,
  )
}

/** What a currency lacks of its exchange rate, curve and model, each with its remedy. */
export function currencyGaps(market: BookMarket, code: string): Warning[] {
  const asset = currencyAsset(market.assets, code)
  const name = majorOf(code).code
  const gaps = Object.entries({ 'no-exchange-rate': exchangeRate, 'no-currency-curve': curveOf }).flatMap(
    ([gap, read]) => {
      const found = catchInputError(() => read(market, code))
      return typeof found === 'string' ? warning(gap, found) : []
    },
  )
  if (!asset?.spot || asset.model) return gaps
  const remedy = asset.span
    ? `Fit one in Market data, or with \`hurdle refit BOOK ${name}\`.`
    : `Import its history and fit one, or set one in Market data or with \`hurdle currency BOOK ${name} --vol VOL\`.`
  return [...gaps, warning('no-currency-model', `${name}'s exchange rate has no model. ${remedy}`)]
}

/** A foreign currency's asset, with all that simulating it takes. Throws one `InputError` that names all that is missing. */
export function modelledCurrency(market: BookMarket, code: string): AssetView {
  const gaps = currencyGaps(market, code)
  if (gaps.length > 0) throw new InputError(joinMessages(gaps))
  return currencyAsset(market.assets, code)!
}

/** The exchange rates that some assets' prices are exposed to, of those that the book has. */
export function currenciesBehind<Asset extends { kind: string; name: string; currency: string | null }>(
  assets: readonly Asset[],
  exposed: readonly Asset[],
): Asset[] {
  const found = exposed.map(({ currency }) => (currency ? currencyAsset(assets, currency) : undefined))
  return [...new Set(found)].filter((asset) => asset !== undefined)
}
