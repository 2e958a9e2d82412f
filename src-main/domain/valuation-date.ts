// Notices a valuation date that does not suit a book's trades and closes. A new book is dated today, and its files may end earlier.
import type { AssetView } from './asset.ts'
import type { BookView } from './book-view.ts'
import { Calendar } from './calendar.ts'
import { modelOwnerOf } from './proxy.ts'
import { staleClose } from './stale-inputs.ts'
import { assetIdsOf } from './trade.ts'

export interface DateAdvice {
  /** What is wrong with the valuation date. */
  message: string
  /** The dates that would suit, with the best first. `basis` completes "It is the date of…". */
  dates: { date: string; basis: string }[]
}

type DatedBook = Pick<BookView, 'settings' | 'assets' | 'trades' | 'hedges' | 'lastRun' | 'lastDealtOn'>

const LAST_TRADE = 'the last trade'

/** The assets whose closes the book is valued on: those of its open trades, or of all if none is open, and of its holdings. */
function assetsWithCloses({ assets, trades, hedges }: DatedBook): AssetView[] {
  const open = trades.filter(({ state }) => state !== 'ended')
  const ids = new Set([
    ...(open.length > 0 ? open : trades).flatMap(assetIdsOf),
    ...hedges.map(({ assetId }) => assetId),
  ])
  const used = assets.filter(({ id }) => ids.has(id)).flatMap((asset) => [asset, modelOwnerOf(assets, asset)])
  return [...new Set(used)].filter(({ span, kind }) => span && kind !== 'currency')
}

/** Null if the valuation date suits the book, or if no other would suit it better. */
export function dateAdvice(book: DatedBook): DateAdvice | null {
  const { settings, trades, lastRun } = book
  const today = settings.valuationDate
  const calendar = new Calendar(settings)
  const dealt = book.lastDealtOn ?? ''
  // A position that was closed is flat whichever later date is chosen.
  const unclosed = trades.filter(({ quantity }) => quantity > 0)
  const lastTrade = dealt && (calendar.isOpen(dealt) ? dealt : calendar.addDays(dealt, 1))
  const expiredBy = (date: string) => unclosed.filter(({ expiry }) => expiry > lastTrade && expiry <= date).length
  const hasLiveTrade = (date: string) => unclosed.some(({ expiry }) => expiry > date)

  const priced = assetsWithCloses(book)
  const ends = priced.map(({ span }) => span!.lastDate).sort()
  // A history that ends before the last trade is too old whichever date is chosen.
  const lastClose = ends.find((end) => end >= dealt)
  const [atTrade, atClose] = [
    { date: lastTrade, basis: LAST_TRADE },
    { date: lastClose ?? '', basis: ends[0] === ends.at(-1) ? 'the last close' : 'the last shared close' },
  ]
  function advise(message: string, ...choices: DateAdvice['dates']): DateAdvice | null {
    const dates = choices.filter(
      ({ date }, i) => date && date !== today && choices.findIndex((one) => one.date === date) === i,
    )
    return dates.length > 0 ? { message, dates } : null
  }

  if (dealt > today) return advise(`The book is valued on ${today}, but has trades up to ${dealt}.`, atTrade)

  const isBehind = (asset: AssetView) =>
    staleClose({ ...asset, spot: { value: 1, date: asset.span!.lastDate } }, settings).length > 0
  const isPricedByHand = priced.every(({ spot, spotSetOn }) => spot?.date === null && spotSetOn === today)
  if (priced.length > 0 && priced.every(isBehind) && !isPricedByHand) {
    const expired = expiredBy(today) > expiredBy(lastClose ?? lastTrade) ? ' and some trades look expired' : ''
    const message = `The book is valued on ${today}, but its closes end on ${ends.at(-1)}, so its prices are stale${expired}.`
    if (!lastClose) return advise(message, atTrade)
    // A book that has been run has moved on from its last trade.
    if (lastRun || expiredBy(lastClose) === 0) return advise(message, atClose)
    return hasLiveTrade(lastClose) ? advise(message, atClose, atTrade) : advise(message, atTrade, atClose)
  }

  const unsettled = trades.some(({ state, expiry }) => state === 'failed' && expiry > lastTrade && expiry <= today)
  const isNew = !lastRun || lastRun.riskCapital === null
  if (isNew && expiredBy(today) > 0 && (!hasLiveTrade(today) || (unsettled && priced.length === 0))) {
    const which = hasLiveTrade(today) ? 'some of its trades have' : 'all its trades have'
    return advise(`The book is valued on ${today}, when ${which} expired. The last was dealt on ${dealt}.`, atTrade)
  }
  return null
}
