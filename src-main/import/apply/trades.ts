import { warning, warningIf, withSubject, type Warning } from '../../../src-engine/base/warnings.ts'
import { counted, plain } from '../../display/format.ts'
import { currencyAsset, currencyOf, majorOf } from '../../domain/currency.ts'
import type { Denomination } from '../../domain/denomination.ts'
import type { Hedge, HedgeDraft } from '../../domain/hedges.ts'
import { splitFactor } from '../../domain/splits.ts'
import { scaleSlip, strikeScaleWarnings } from '../../domain/strike-scale.ts'
import { titleOf } from '../../domain/trade-names.ts'
import { assetIdsOf, isRebased, type Trade, type TradeDraft } from '../../domain/trade.ts'
import type { BookFile } from '../../store/book-file.ts'
import { unitFactor } from '../cells/currencies.ts'
import { Findings } from '../findings.ts'
import { LineError } from '../line-error.ts'
import { scaled } from '../prices/restatement.ts'
import { UNDATED, type Entry } from '../trades/entry.ts'
import type { TradeFile } from '../trades/index.ts'
import { signatureOf } from '../trades/mapping.ts'
import { bookedTrade, checkCurrencies, dated, quantitiesDealt } from './booking.ts'
import { Matcher } from './matcher.ts'
import type { ImportPlan, Steps } from './tally.ts'
import { TradeAssets, type NamedAsset } from './trade-assets.ts'

const MAX_DESCRIBED = 100
const MAX_QUESTIONED = 10

function describeTrade(
  line: number,
  { side, quantity, terms, tradedPrice, expiry }: TradeDraft,
  assets: NamedAsset[],
  unit: string,
): string {
  const traded = `${side === 'seller' ? 'sold' : 'bought'} ${plain(quantity)} at ${plain(tradedPrice)}${unit}`
  return `Line ${line}: ${titleOf(
    terms,
    assets.map(({ name }) => name),
  )}, expiring ${expiry}; ${traded}.`
}

/** The units of a trade's levels in one of its asset's price. NaN for a composite whose exchange rate the book lacks. */
function levelUnit(book: BookFile, from: string, { currency, settlement }: Denomination, date: string): number {
  if (settlement !== 'composite') return unitFactor(from, currency) ?? 1
  const holder = currencyAsset(book.assets.all(), from)
  return (
    ((holder && (book.assets.lastClose(holder.id, date)?.value ?? holder.spotOverride)) ?? NaN) / majorOf(from).perMajor
  )
}

/** Whether a strike is much nearer to its trade date's `spot` in today's shares than to that spot as it was traded. */
function looksSplitAdjusted({ terms }: TradeDraft, spot: number, ratio: number): boolean {
  const moneyness = Number(terms.strike) / spot
  return !isRebased(terms.kind) && Math.abs(Math.log(moneyness * ratio)) < Math.abs(Math.log(ratio)) / 3
}

/** Giving an asset a currency changes every position on it, so the file may do so only if it lists them all. */
function currencyWarnings({ denominated }: TradeAssets, otherAssetIds: Set<number>, home: string): Warning[] {
  return Array.from(denominated, ([{ id, name, currency }, line]) => {
    if (otherAssetIds.has(id))
      throw new LineError(
        `Line ${line}, Currency: is ${currency}, but the book has other positions on ${name} in ${home}. If ${name} trades in ${currency}, set that on the asset first. If not, set the line’s Settlement to quanto.`,
      )
    return warning(
      'asset-currency-set',
      `${name} had no currency of its own, and takes ${currency} from line ${line}. Its closes are read as ${currency}.`,
    )
  })
}

export function* planTrades(
  book: BookFile,
  { entries: written, headings, map }: TradeFile,
  source: string,
): Steps<ImportPlan> {
  const { settings } = book
  const { valuationDate } = settings
  const findings = new Findings()
  const assets = new TradeAssets(book, findings)
  // A line that gives a future's own expiry and multiplier serves the options on it, wherever they stand in the file.
  for (const entry of written) {
    assets.of(entry)
    if ('hedge' in entry) assets.takeFuture(entry)
  }
  const entries: Entry[] = []
  for (const one of written) {
    const entry = assets.inUnits(one, written)
    if (entry !== one || 'trade' in entry) assets.takeFuture(entry)
    assets.takeCurrency(entry)
    yield void entries.push(entry)
  }

  const [storedTrades, storedHedges] = [book.trades.all(), book.hedges.all()]
  const dealt = quantitiesDealt(storedTrades)
  const trades = new Matcher<Trade, TradeDraft>('Trades', storedTrades, dealt)
  const hedges = new Matcher<Hedge, HedgeDraft>('Hedges', storedHedges)
  let undated = 0
  const booked: string[] = []
  const questioned: Warning[] = []
  for (const entry of entries) {
    const { line } = entry
    const note = (code: string, message: string) => findings.note(code, message, `line ${line}`)
    const underlyings = assets.of(entry)
    const [asset] = underlyings
    const assetCurrency = currencyOf(asset, settings)
    if ('hedge' in entry) {
      const { hedge } = entry
      const factor = unitFactor(entry.currency ?? assetCurrency, assetCurrency) ?? 1
      if (factor !== 1)
        note('converted-units', `Prices in ${entry.currency} are converted to their asset’s ${assetCurrency}`)
      const slip = hedge.price && scaleSlip(hedge.price * factor, assets.spotOf(asset, hedge.date) ?? NaN)
      if (slip)
        note(
          'price-scale',
          `A price of ${asset.name} is about ${slip} its spot. Check that both are in the same unit, such as pounds or pence`,
        )
      const { isNew } = hedges.add(hedge.reference, (stored) => ({
        ...hedge,
        assetId: asset.id,
        price: hedge.price && scaled(hedge.price, factor),
        date: dated(hedge.date, stored?.date, valuationDate),
      }))
      if (isNew && hedge.date === UNDATED) undated++
    } else {
      const { draft, isNew, isSaved } = trades.add(entry.trade.reference, (stored) => ({
        ...bookedTrade(entry, underlyings, settings, stored),
        ...(stored && dealt(stored) === entry.trade.quantity && { quantity: stored.quantity }),
      }))
      if (isNew && entry.trade.tradeDate === UNDATED) undated++
      if (draft.terms.kind === 'european' && bookedTrade(entry, underlyings, settings).terms.kind === 'american')
        note(
          'kept-european',
          'Options that are already booked as European keep those terms, although a new one would be American',
        )
      if (isNew && !entry.style && draft.terms.kind === 'american')
        note(
          'american-assumed',
          'Listed options on shares and futures that state no Exercise style are booked as American',
        )
      if (isSaved) {
        const paid = checkCurrencies(line, draft, underlyings, settings, findings)
        if (booked.length < MAX_DESCRIBED)
          booked.push(
            describeTrade(line, draft, underlyings, paid.currency === settings.currency ? '' : ` ${paid.currency}`),
          )
        const spot =
          (assets.spotOf(asset, draft.tradeDate) ?? NaN) * levelUnit(book, assetCurrency, paid, draft.tradeDate)
        if (
          asset.id > 0 &&
          looksSplitAdjusted(draft, spot, splitFactor(book.splits.of(asset.id), draft.tradeDate, valuationDate))
        )
          note(
            'terms-look-split',
            'A trade dealt before a split must have its terms as dealt, which the book then adjusts. These strikes look adjusted already',
          )
        questioned.push(
          ...strikeScaleWarnings(draft.terms, asset.name, spot).map((one) => withSubject(`Line ${line}`, one)),
        )
      }
    }
    yield
  }

  function* write(): Steps {
    const realId = assets.write()
    const withAssetId = <Part extends { assetId: number }>(part: Part) => ({ ...part, assetId: realId(part.assetId) })
    for (const { draft, id } of trades.saves) {
      book.trades.save({ ...draft, underlyings: draft.underlyings.map(withAssetId) }, id, `Imported from ${source}`)
      yield
    }
    for (const { draft, id } of hedges.saves) book.hedges.save(withAssetId(draft), id)
    book.mappings.remember(signatureOf(headings), map)
  }
  const otherAssetIds = new Set([
    ...storedTrades.filter((one) => !trades.matched.has(one) && one.expiry >= valuationDate).flatMap(assetIdsOf),
    ...storedHedges.filter((one) => !hedges.matched.has(one)).map(({ assetId }) => assetId),
  ])
  const warnings = [
    ...currencyWarnings(assets, otherAssetIds, settings.currency),
    ...questioned.slice(0, MAX_QUESTIONED),
    ...warningIf(
      questioned.length > MAX_QUESTIONED,
      'more-warnings',
      `${questioned.length - MAX_QUESTIONED} more levels are as far from their spots.`,
    ),
    ...findings.warnings,
    ...warningIf(
      undated > 0,
      'undated-trades',
      `With no trade date, ${counted(undated, 'line')} will take the valuation date, ${valuationDate}, or the day before expiry if that is earlier.`,
    ),
    ...warningIf(
      assets.created.length > 0,
      'new-assets',
      `New assets, which need prices and a model: ${assets.created.map(({ name }) => name).join(', ')}.`,
    ),
  ]
  const effects = [{ ...trades.tally.effect, booked }, hedges.tally.effect].filter(
    ({ added, unchanged, overwritten }) => added + unchanged + overwritten > 0,
  )
  return { effects, warnings, write }
}
