// The few words that describe each input in the tables of the setup screen.
import { choiceOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import { discountFactor, type Curve } from '../../src-engine/market/curve.ts'
import { counted, level, percent, price, units } from '../../src-main/display/format.ts'
import { exchangeRateText } from '../../src-main/display/market.ts'
import type { AssetView } from '../../src-main/domain/asset.ts'
import type { Need } from '../../src-main/domain/asset-needs.ts'
import type { NeedsLine } from '../../src-main/domain/needs.ts'
import { borrowingOf } from '../../src-main/domain/proxy.ts'

export const needOf = ({ needs }: NeedsLine, ...kinds: Need['kind'][]): Need | undefined =>
  needs.find(({ kind }) => kinds.includes(kind))

export const useText = ({ trades, held, lendsTo }: NeedsLine): string =>
  [
    trades > 0 && counted(trades, 'trade'),
    held !== 0 && `${units(Math.abs(held))} ${held > 0 ? 'long' : 'short'}`,
    trades === 0 && held === 0 && lendsTo.length > 0 && 'Lends its model',
  ]
    .filter(Boolean)
    .join(', ')

export function priceText(asset: AssetView | undefined): string {
  if (!asset?.spot) return 'Missing'
  const { value, date } = asset.spot
  return `${asset.kind === 'currency' ? exchangeRateText(value) : price(value)} ${date ? `on ${date}` : 'by hand'}`
}

export const historyText = ({ span, model, borrowsModel }: AssetView): string =>
  span
    ? `${counted(span.rows, 'close')} from ${span.firstDate.slice(0, 4)}`
    : borrowsModel
      ? 'Borrowed'
      : model
        ? 'None'
        : 'Missing: drop its file'

export function modelText(assets: AssetView[], asset: AssetView | undefined, need?: Need): string {
  if (!asset?.model) return !need ? 'Not needed' : asset?.proxy ? 'Cannot borrow' : 'Missing'
  const borrowing = borrowingOf(assets, asset)
  if (borrowing) return `Borrows ${borrowing.lender.name} at ${level(borrowing.vol)}`
  if (asset.borrowsModel) return 'Its underlying’s'
  if (need) return `Fitted to ${asset.fit?.to}`
  return `${asset.fit ? 'Fitted' : MODEL_NAMES[choiceOf(asset.model)]}, volatility ${percent(asset.model.vol)}`
}

export function dividendText({ dividends }: AssetView, need?: Need): string {
  return {
    missing: need ? 'Unknown' : 'Not needed',
    none: 'None',
    yield: `Yield ${percent(dividends.yield, 2)}`,
    chain: `Yield ${percent(dividends.yield, 2)}, from a chain`,
    entered: counted(dividends.cash.length, 'cash dividend'),
    record: 'From its record',
  }[dividends.source]
}

export function curveText(curve: Curve | null | undefined, date: string | null | undefined): string {
  if (!curve) return 'Missing'
  if (curve.rate !== undefined) return `Flat at ${percent(curve.rate, 2)}`
  return `${percent(0 - Math.log(discountFactor(curve, 1)), 2)} for a year, ${date ? `on ${date}` : 'by hand'}`
}

/** A book's needs in one sentence. */
export function needsSentence(lines: NeedsLine[]): string {
  const lead = lines.some(({ trades }) => trades > 0)
    ? 'The book can be run.'
    : 'The book has holdings, but no open trade to value.'
  const named = (blocks: boolean) =>
    lines.filter(({ needs }) => needs.some((one) => one.blocks === blocks)).map(({ name }) => name)
  const [stopped, lacking] = [named(true), named(false)]
  const listed = (names: string[]) =>
    names.length > 4
      ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} others`
      : new Intl.ListFormat('en-GB').format(names)
  if (stopped.length > 0)
    return `${listed(stopped)} ${stopped.length > 1 ? 'need' : 'needs'} data before every trade can be valued.`
  if (lacking.length > 0) return `${lead} More data on ${listed(lacking)} would make its figures more accurate.`
  return `${lead} It has all the market data that it needs.`
}
