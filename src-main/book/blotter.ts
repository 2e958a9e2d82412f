import { tenorYears } from '../../src-engine/job.ts'
import type { BookView } from '../api/book.ts'
import { describeTerms, standingOf, type Quote, type TradeView } from '../api/trade.ts'
import { planRun, type PlannedTrade } from '../runs/plan.ts'
import type { BookFile } from '../store/book-file.ts'
import type { RunTrade } from '../store/runs.ts'
import type { StoredQuote } from '../store/valuations.ts'

function stateOf(
  planned: PlannedTrade,
  stored?: StoredQuote,
  lastOutcome?: RunTrade,
): Pick<TradeView, 'state' | 'reason' | 'quote'> {
  if (planned.status !== 'live') return { state: planned.status, reason: planned.reason, quote: null }
  if (lastOutcome?.status === 'failed' && lastOutcome.fingerprint === planned.fingerprint) {
    return { state: 'failed', reason: lastOutcome.reason, quote: null }
  }
  if (!stored) return { state: 'unvalued', reason: null, quote: null }
  return { state: stored.fingerprint === planned.fingerprint ? 'fresh' : 'stale', reason: null, quote: stored.quote }
}

/** The whole book as the window shows it: every trade beside its latest result, and whether that still holds.
 * A trade with no result yet shows what is `arriving` from the run under way. */
export function bookView(book: BookFile, arriving: ReadonlyMap<number, Quote>): BookView {
  const plan = planRun(book)
  const run = book.runs.latest()
  const runIsFresh = run?.fingerprint === plan.fingerprint
  const assetName = (id: number) => plan.market.assets.find((asset) => asset.id === id)?.name ?? '(deleted)'

  const trades = plan.trades.map((planned): TradeView => {
    const { trade } = planned
    const outcome = run?.trades.find(({ id }) => id === trade.id)
    const { state, reason, quote: stored } = stateOf(planned, book.valuations.quote(trade.id), outcome)
    const quote = state === 'unvalued' ? (arriving.get(trade.id) ?? null) : stored
    return {
      ...trade,
      description: describeTerms(trade.terms),
      assetNames: trade.underlyings.map(({ assetId }) => assetName(assetId)),
      state,
      reason,
      quote,
      standing: quote && standingOf(trade, quote.result, tenorYears(quote.job)),
      allocatedCapital: runIsFresh && state === 'fresh' ? (outcome?.allocatedCapital ?? null) : null,
    }
  })
  return {
    path: book.path,
    name: book.name,
    ...plan.market,
    trades,
    lastRun: run ? { ...run.capital, finishedAt: run.finishedAt, stale: !runIsFresh } : null,
  }
}
