// The book's worst day, week and month in its own assets' histories.
import { portion } from '../../../src-engine/base/progress.ts'
import { distinctWarnings, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { tenorYears } from '../../../src-engine/job/job.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { exerciseRight } from '../../../src-engine/products/index.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { tradeNumbers } from '../../display/format.ts'
import { borrowedHistoryWarning } from '../../display/proxy.ts'
import type { AssetView } from '../../domain/asset.ts'
import { currenciesBehind } from '../../domain/currency.ts'
import { borrowingOf } from '../../domain/proxy.ts'
import type { RunAsset } from '../../domain/run.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { nonPositiveWarnings } from '../../market-data/carried-closes.ts'
import { marketState, type MarketState } from '../../market-data/market-state.ts'
import { proxyHistory } from '../../market-data/proxies.ts'
import { holdingsOnRecord } from '../../runs/holdings.ts'
import { valuationsOf } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'
import type { HistoricalStresses } from './definition.ts'
import { holdingWarnings, underlyingOf } from './moves.ts'
import { stressCases } from './revalue.ts'
import { candidatesIn, PERIODS, type AssetHistory, type Candidate } from './windows.ts'

/** A shorter history would narrow the search for every other asset, so its asset is left unchanged instead. */
const MIN_CLOSES = 60
const MAX_EXPIRIES = 3

type Valued = ReturnType<typeof valuationsOf>

/** The live trades' assets, each weighted by its share of their standalone capital, largest first. */
function weightedAssets({ trades }: Run): { id: number; weight: number }[] {
  const weights = new Map<number, number>()
  for (const { trade, riskCapital } of trades.filter(({ status }) => status === 'ok')) {
    const ids = assetIdsOf(trade)
    for (const id of ids) weights.set(id, (weights.get(id) ?? 0) + Math.abs(riskCapital!) / ids.length)
  }
  return Array.from(weights, ([id, weight]) => ({ id, weight })).sort((a, b) => b.weight - a.weight)
}

/** The expiries within a month that carry the most standalone capital, in trading days from today. */
function mainExpiries(valued: Valued): number[] {
  const capitals = new Map<number, number>()
  for (const { valuation, riskCapital } of valued) {
    const days = Math.round(TRADING_DAYS_PER_YEAR * tenorYears(valuation.job))
    if (days < PERIODS.month) capitals.set(days, (capitals.get(days) ?? 0) + Math.abs(riskCapital!))
  }
  return [...capitals.keys()].sort((a, b) => capitals.get(b)! - capitals.get(a)!).slice(0, MAX_EXPIRIES)
}

/** All else that moves the book: the trades' exchange rates, most capital first, then the holdings and their rates. */
function otherAssets({ assets }: MarketState, valued: Valued, holdings: RunAsset[]): AssetView[] {
  const held = assets.filter(({ id }) => holdings.some((one) => one.id === id && one.held !== 0))
  const rates = valued
    .toSorted((a, b) => b.riskCapital! - a.riskCapital!)
    .flatMap(({ valuation }) => assets.filter(({ id }) => valuation.currencyIds?.includes(id)))
  const underlyings = valued.flatMap(({ trade }) => assetIdsOf(trade))
  return [...new Set([...rates, ...held, ...currenciesBehind(assets, held)])].filter(
    ({ id }) => !underlyings.includes(id),
  )
}

/** A future lives only months, so it takes its underlying's history if that is longer. A borrower takes its lender's, scaled. */
function historyOf(book: BookFile, state: MarketState, asset: AssetView): AssetHistory {
  const [own, followed] = [asset, underlyingOf(state, asset) ?? asset].map(({ id }) =>
    book.assets.history(id, undefined, state.settings.valuationDate),
  )
  const history = followed.dates.length > own.dates.length ? followed : own
  const borrowing = borrowingOf(state.assets, asset)
  const lent = borrowing && proxyHistory(book, borrowing, undefined, state.settings.valuationDate)
  return lent && lent.dates.length > history.dates.length ? { asset, history: lent, borrowing } : { asset, history }
}

const namesOf = (assets: AssetView[]) => assets.map(({ name }) => name).join(', ')

const unchangedWarnings = ({ stress, window, unchanged }: Candidate): Warning[] =>
  warningIf(
    unchanged.length > 0,
    'history-not-covered',
    `The ${stress.name.toLowerCase()} leaves ${namesOf(unchanged)} unchanged, for want of closes from ${window.from} to ${window.to}.`,
  )

/** Each period's most extreme windows up to the run's date are revalued, and the one that loses most is kept. */
export async function historicalStresses(
  book: BookFile,
  runner: TaskRunner,
  { signal, progress }: TaskOptions = {},
): Promise<HistoricalStresses> {
  const run = book.runs.get()
  const state = marketState(book, run.valuationDate)
  const [valued, holdings] = [valuationsOf(book, run), holdingsOnRecord(book, state)]
  const assets = weightedAssets(run).flatMap(({ id, weight }) =>
    state.assets.filter((asset) => asset.id === id).map((asset) => ({ ...historyOf(book, state, asset), weight })),
  )
  const usable = assets.filter(({ history }) => history.dates.length >= MIN_CLOSES)
  const others = otherAssets(state, valued, holdings).map((asset) => historyOf(book, state, asset))
  const { dates, byPeriod } =
    usable.length > 0 ? candidatesIn(usable, others, mainExpiries(valued)) : { dates: [], byPeriod: [] }
  if (byPeriod.length === 0) {
    const why = usable.length > 0 ? 'share too few dates' : `have no history of ${MIN_CLOSES} closes`
    const none = `There are no historical stresses, because the book's assets ${why}.`
    return {
      stresses: [],
      searched: null,
      warnings: [...warningIf(assets.length > 0, 'no-historical-stresses', none), ...holdingWarnings(holdings)],
    }
  }

  const candidates = byPeriod.flat()
  const ranking = { signal, progress: portion(progress, 0, 0.6), firstFitOnly: true, smallPnl: Infinity }
  const ranked = await stressCases(book, runner, candidates, ranking)
  const pnlOf = (candidate: Candidate) => ranked[candidates.indexOf(candidate)].pnl.amount
  const worst = byPeriod.map((windows) => windows.reduce((a, b) => (pnlOf(b) < pnlOf(a) ? b : a)))
  const results = await stressCases(book, runner, worst, { signal, progress: portion(progress, 0.6, 1) })

  const among = (list: AssetHistory[]) => state.assets.filter((asset) => list.some((one) => one.asset === asset))
  const short = namesOf(among(assets.filter((asset) => !usable.includes(asset))))
  const sources = [...usable, ...others].map(({ asset, borrowing }) => borrowing?.lender ?? asset)
  const simulated = namesOf(state.assets.filter((asset) => asset.simulated && sources.includes(asset)))
  const exercisable = valued.filter(({ valuation }) => exerciseRight(valuation.job.product) === 'holder')
  return {
    stresses: results.map((result, i) => ({ ...result, window: worst[i].window, leading: worst[i].leading })),
    searched: { from: dates[0], to: dates.at(-1)! },
    warnings: distinctWarnings([
      ...warningIf(
        short,
        'short-history',
        `The historical stresses leave ${short} unchanged, because they need a history of ${MIN_CLOSES} closes.`,
      ),
      ...warningIf(
        simulated,
        'simulated-history',
        `The history of ${simulated} is simulated, so the historical stresses are not real events.`,
      ),
      ...warningIf(
        exercisable.length > 0,
        'exercise-deferred',
        `The historical stresses keep ${tradeNumbers(exercisable.map(({ trade }) => trade))} to each window's last close, and leave out an earlier exercise. A replay includes it.`,
      ),
      ...[...usable, ...others].flatMap(({ asset, borrowing }) =>
        borrowing ? borrowedHistoryWarning(asset.name, borrowing, 'In the historical stresses') : [],
      ),
      ...worst.flatMap(unchangedWarnings),
      ...usable.flatMap(({ asset, history, borrowing }) =>
        nonPositiveWarnings(
          (borrowing?.lender ?? asset).name,
          history,
          'the historical stresses leave out the periods that touch such a day',
        ),
      ),
      ...holdingWarnings(holdings),
    ]),
  }
}
