import { nearest } from '../../src-engine/numerics/collections.ts'
import { impliedDividendYield } from '../../src-engine/volatility/expiries.ts'
import { percent } from '../display/format.ts'
import type { AssetView } from '../domain/asset.ts'
import { currencyOf } from '../domain/currency.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import type { BookSettings } from '../domain/settings.ts'
import type { BookFile } from '../store/book-file.ts'
import { digestOf } from '../store/digest.ts'
import { chainExpiries, rootsOf, styleOfOptions } from './chains.ts'

/** In years. Over less, one tick in a forward is a large error in a yield. */
const SHORTEST_TERM = 0.2
/** The limit on a job's dividend yield. */
const MAX_YIELD = 0.5

/** Each asset's last result, with a digest of its inputs: an American chain takes many lattices to solve. */
const solved = new Map<number, { digest: string; yield: number | null }>()

/**
 * The yield at which the asset's forwards meet those of its latest chain, or the reason why there is none. It is taken
 * between two expiries if it can be, because a chain's spot is seldom of the same moment as its quotes.
 */
export function chainDividendYield(
  book: BookFile,
  asset: Omit<AssetView, 'dividends'>,
  settings: BookSettings,
): { yield: number; date: string } | string {
  const chain = book.chains.latest(asset.id, settings.valuationDate)
  if (!chain) return `It has no option chain up to ${settings.valuationDate} to take dividends from.`
  const { date } = chain
  const { quotes } = chain
  const spot = chain.spot ?? book.assets.tradedHistory(asset.id, date, date).closes.at(0) ?? null
  const curve = book.curveOn(currencyOf(asset, settings), date)?.curve ?? null
  const isAmerican = styleOfOptions(asset, rootsOf(chain)) === 'american'
  const calendar = assetCalendar(asset, settings)

  const digest = digestOf([date, quotes, spot, curve, isAmerican, calendar.addDays(date, 252)])
  if (solved.get(asset.id)?.digest !== digest) {
    const expiries = chainExpiries(
      { date, spot, quotes },
      calendar,
      curve,
      isAmerican ? { yield: 'implied', cash: [] } : undefined,
      asset,
    )
    const long = expiries.filter(({ years, rate, forward }) => years >= SHORTEST_TERM && rate !== null && forward)
    const one = long.length > 0 && spot && nearest(long, ({ years }) => Math.abs(years - 1))
    const fromSpot = one ? one.rate! - Math.log(one.forward! / spot) / one.years : null
    solved.set(asset.id, { digest, yield: impliedDividendYield(expiries) ?? fromSpot })
  }
  const implied = solved.get(asset.id)!.yield
  if (implied === null) {
    return `Its option chain of ${date} implies no dividends: that takes an interest rate, and calls and puts that expire ten weeks or more ahead.`
  }
  // A forward grows at the rate plus the funding spread less the yield.
  const total = implied + asset.fundingSpread
  return Math.abs(total) <= MAX_YIELD
    ? { yield: total, date }
    : `Its option chain of ${date} implies a yield of ${percent(total)}, which is not credible.`
}
