import { InputError } from '../../src-engine/base/input.ts'
import { signOf, type Side } from '../../src-engine/base/side.ts'
import { joinMessages, type Warning } from '../../src-engine/base/warnings.ts'
import type { BookJob, Position } from '../../src-engine/portfolio/joint-paths.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { factorHedges, withOutOfSampleRisk } from '../../src-engine/valuation/result.ts'
import type { ValuedContract } from '../../src-engine/valuation/revaluation.ts'
import { sideOf, type FittedPolicies } from '../../src-engine/valuation/study.ts'
import type { TaskOptions, TaskRunner } from '../compute/task-runner.ts'
import { tradeNumbers } from '../display/format.ts'
import { engineQuantity } from '../domain/position.ts'
import type { RunRisk } from '../domain/run.ts'
import type { Trade } from '../domain/trade.ts'
import { factorIdsOf, type TradeValuation } from '../domain/valuation.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run, RunInputs } from '../store/runs.ts'
import { jointMarkets } from './joint-markets.ts'
import { planRun } from './plan.ts'
import { partOf } from './policies.ts'
import { isValuationCurrent } from './staleness.ts'

export interface JointBook {
  job: BookJob
  /** Each position's trade. */
  tradeIds: number[]
  /** The ids of each market's assets, in order. */
  assetIds: number[][]
  warnings: Warning[]
}

/** The indices of a contract's market and factors within the joint markets. `own` is from `factorIdsOf`. */
export function placeOf(own: number[], assetIds: number[][]): Pick<Position, 'market' | 'assetIndices'> {
  const market = assetIds.findIndex((ids) => ids.includes(own[0]))
  return { market, assetIndices: own.map((id) => assetIds[market].indexOf(id)) }
}

/** A live trade with its valuation and its policies. */
export interface ValuedTrade {
  trade: Trade
  valuation: TradeValuation
  policies: FittedPolicies
}

export function bookJobOf(
  { markets, assetIds, settings, sampling }: Omit<RunInputs, 'assets'>,
  valued: ValuedTrade[],
): BookJob {
  const positions = valued.map(({ trade, valuation, policies }): Position => {
    const { job, result } = valuation
    const { policy, charge } = sideOf(policies, trade.side)
    const unitCapital = withOutOfSampleRisk(result)[`${trade.side}RiskCapital`]
    const place = placeOf(factorIdsOf(valuation, trade), assetIds)
    return { job, policy, charge, unitCapital, quantity: engineQuantity(trade, valuation), ...place }
  })
  return {
    markets,
    positions,
    sampling,
    settings: { paths: settings.paths, seed: settings.seed, confidence: settings.confidence },
  }
}

/** One side of a stored valuation, for a scenario to start from. */
export const valuedContract = ({ job, result }: TradeValuation, side: Side, threads?: number): ValuedContract => ({
  job: { ...job, settings: { ...job.settings, threads } },
  side,
  charge: signOf(side) * costOf(result, side),
  hedgeRatios: factorHedges(result, side),
  pnlStdDev: result.pnlStdDev,
})

/** The latest run. Throws an `InputError` that gives the reason if it has no joint paths. */
export function measuredRun(book: BookFile): Run & { risk: RunRisk } {
  const run = book.runs.get()
  if (run.risk) return { ...run, risk: run.risk }
  throw new InputError(
    run.riskCapital === null
      ? joinMessages(run.warnings)
      : 'The last run had no live trade, so there is no risk to show.',
  )
}

/** A run's live trades, with their valuations. */
export const valuationsOf = (book: BookFile, run: Run) =>
  run.trades.flatMap(({ status, fingerprint, ...outcome }) =>
    status === 'ok' ? [{ ...outcome, fingerprint: fingerprint!, valuation: book.valuations.find(fingerprint!)! }] : [],
  )

/** A stored run's live trades with their policies, in its order. */
export async function valuedIn(book: BookFile, runner: TaskRunner, run: Run, options?: TaskOptions) {
  const valued: ValuedTrade[] = []
  for (const { trade, fingerprint, valuation } of valuationsOf(book, run)) {
    valued.push({
      trade,
      valuation,
      policies: await partOf(book, runner, fingerprint, 'policies', { signal: options?.signal }),
    })
  }
  return valued
}

/** The given trades, or else all live ones, as they stand today and with their policies, ready to run on joint paths. */
export function jointBook(book: BookFile, only?: number[]): JointBook {
  const { market, trades } = planRun(book)
  const live = trades
    .filter((planned) => planned.status === 'live')
    .filter(({ trade }) => !only || only.includes(trade.id))
  if (live.length === 0) throw new InputError('There is no live trade.')
  const latest = book.valuations.latest()
  const valued = live.flatMap((planned) => {
    const { trade, fingerprint } = planned
    const policies =
      isValuationCurrent(latest.get(trade.id), planned) && book.cache.get<FittedPolicies>(`${fingerprint}.policies`)
    return policies ? [{ trade, valuation: book.valuations.find(fingerprint)!, policies }] : []
  })
  const stale = live.map(({ trade }) => trade).filter((trade) => !valued.some((one) => one.trade === trade))
  if (stale.length > 0) throw new InputError(`Run the book first, to value ${tradeNumbers(stale)}.`)
  const { markets, assetIds, warnings } = jointMarkets(
    market,
    live.flatMap(({ trade, inputs }) => factorIdsOf(inputs, trade)),
  )
  return {
    job: bookJobOf({ markets, assetIds, settings: market.settings }, valued),
    tradeIds: live.map(({ trade }) => trade.id),
    assetIds,
    warnings,
  }
}
