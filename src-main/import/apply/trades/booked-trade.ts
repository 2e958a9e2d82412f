// Completes a line's trade from the book: from its underlyings, and from the booked trade that it matches.
import { catchInputError } from '../../../../src-engine/base/input.ts'
import { toFigures } from '../../../../src-engine/numerics/rounding.ts'
import { differences } from '../../../book/differences.ts'
import { currencyOf } from '../../../domain/currency.ts'
import { addWeekdays } from '../../../domain/dates.ts'
import { denominationOf, tradeCurrency } from '../../../domain/denomination.ts'
import type { BookSettings } from '../../../domain/settings.ts'
import { isPlainOption, type Terms, type Trade, type TradeDraft } from '../../../domain/trade.ts'
import type { Findings } from '../../findings.ts'
import { LineError } from '../../line-error.ts'
import { listingOf, usualStyle } from '../../trades/contract.ts'
import { UNDATED, type TradeEntry } from '../../trades/entry.ts'
import type { NamedAsset } from './assets.ts'

/** A line with no date keeps its record's, or takes the valuation date. */
export const dated = (
  date: string,
  stored: string | undefined,
  valuationDate: string,
  latest = valuationDate,
): string => (date !== UNDATED ? date : (stored ?? [latest, valuationDate].sort()[0]))

function termsOf(
  { trade: { terms }, style, listed, overridesProduct, trade }: TradeEntry,
  asset: NamedAsset,
  stored?: Trade,
): Terms {
  const settlement = terms.settlement ?? stored?.terms.settlement
  const settled = { ...terms, ...(settlement !== undefined && { settlement }) }
  const booked = stored && isPlainOption(stored.terms.kind) ? stored.terms : undefined
  // With no reference, a style that differs would book the same trade twice.
  const isStated = style && !(overridesProduct && !trade.reference && booked)
  if (!isPlainOption(terms.kind) || isStated) return settled
  return {
    ...settled,
    kind: booked?.kind ?? usualStyle(asset, listed),
    ...(booked?.exerciseEverySteps !== undefined && { exerciseEverySteps: booked.exerciseEverySteps }),
  }
}

/** What a line does not state stays as it is booked, so that importing a file again never changes a trade's terms. */
export function bookedTrade(
  entry: TradeEntry,
  assets: NamedAsset[],
  settings: BookSettings,
  stored?: Trade,
): TradeDraft {
  const { trade, listed } = entry
  const terms = termsOf(entry, assets[0], stored)
  const usual = tradeCurrency(
    { terms },
    assets.map((asset) => currencyOf(asset, settings)),
    settings.currency,
  )
  const currency = entry.currency ?? stored?.currency
  // An asset with no currency of its own may be given one later, which must not change what a new trade pays in.
  const isImplied = stored
    ? stored.currency !== usual
    : assets.every((asset) => asset.currency || asset.kind === 'currency')
  const isSame = stored && isPlainOption(stored.terms.kind) === isPlainOption(terms.kind)
  const kept = isSame ? stored.listing : undefined
  const saysHow = listed?.settlesOn ?? listed?.delivery
  const stated = listed && {
    ...listed,
    settlesOn: listed.settlesOn ?? kept?.settlesOn,
    delivery: listed.delivery ?? kept?.delivery,
  }
  const isNewRoot = kept && listed?.root && kept.root !== listed.root
  const { account, fees, origin, closes } = stored ?? {}
  return {
    ...{ account, fees, origin, closes },
    ...trade,
    terms,
    currency: currency === usual && isImplied ? undefined : currency,
    listing:
      isSame && !saysHow && !isNewRoot
        ? kept
        : stated && listingOf(isNewRoot ? listed : stated, assets[0], trade.expiry, terms.settlement),
    exercisedOn: trade.exercisedOn ?? stored?.exercisedOn,
    underlyings: trade.underlyings.map((one, m) => ({ ...one, assetId: assets[m].id })),
    tradeDate: dated(trade.tradeDate, stored?.tradeDate, settings.valuationDate, addWeekdays(trade.expiry, -1)),
  }
}

/** A part exercise moves units to a trade of their own. This gives each trade's quantity before any such exercise. */
export function quantitiesDealt(trades: Trade[]): (trade: Trade) => number {
  const exercised = trades.filter(({ exercisedOn }) => exercisedOn)
  const isPartOf = (part: Trade, trade: Trade) =>
    part.id > trade.id &&
    part.tradeDate === trade.tradeDate &&
    part.tradedPrice === trade.tradedPrice &&
    differences(part, trade).every(({ field }) => field === 'quantity' || field === 'exercisedOn')
  return (trade) =>
    exercised.reduce(
      (total, part) => (isPartOf(part, trade) ? toFigures(total + part.quantity, 14) : total),
      trade.quantity,
    )
}

/** Refuses a trade whose currencies do not fit, and notes one that becomes a quanto without saying so. Returns its denomination. */
export function checkCurrencies(
  line: number,
  trade: TradeDraft,
  assets: NamedAsset[],
  settings: BookSettings,
  findings: Findings,
) {
  const priced = assets.map((asset) => ({ name: asset.name, currency: currencyOf(asset, settings) }))
  const found = catchInputError(() => denominationOf(trade, priced, settings.currency))
  if (typeof found === 'string') throw new LineError(`Line ${line}: ${found}`)
  const stated = trade.terms.settlement
  const note = (code: string, message: string) => findings.note(code, message, `line ${line}`)
  if (found.settlement === 'quanto' && !stated)
    note(
      'quanto-assumed',
      `A trade that pays in ${found.currency} on assets in other currencies, and states no Settlement, is booked as a quanto`,
    )
  if (found.settlement === 'foreign' && stated && stated !== 'foreign')
    note(
      'settlement-without-effect',
      `A ${stated} trade pays in ${found.currency}, which is also its underlyings’ currency in the book. If they trade in another, set it on the asset`,
    )
  return found
}
