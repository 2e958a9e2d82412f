// The book's worst day, week and month in its own assets' histories.
import { portion } from '../../../src-engine/base/progress.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { tenorYears } from '../../../src-engine/job/job.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { extremeWindows } from '../../../src-engine/portfolio/extreme-windows.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import type { History } from '../../domain/asset.ts'
import { daysBetween } from '../../domain/dates.ts'
import { blankStress } from '../../domain/stress.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { gapsOf, onSharedDates } from '../../market-data/histories.ts'
import { valuationsOf } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'
import type { HistoricalStresses } from './definition.ts'
import { stressCases, type StressCase } from './revalue.ts'

const PERIODS = { day: 1, week: 5, month: 21 }
/** A shorter history would narrow the search for every other asset, so its asset is left unchanged instead. */
const MIN_CLOSES = 60
/** A step may be this many calendar days longer than usual, for weekends and closures. */
const SLACK_DAYS = 6
const DAYS_PER_YEAR = 365
const MAX_EXPIRIES = 3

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
function mainExpiries(book: BookFile, run: Run): number[] {
  const capitals = new Map<number, number>()
  for (const { valuation, riskCapital } of valuationsOf(book, run)) {
    const days = Math.round(TRADING_DAYS_PER_YEAR * tenorYears(valuation.job))
    if (days < PERIODS.month) capitals.set(days, (capitals.get(days) ?? 0) + Math.abs(riskCapital!))
  }
  return [...capitals.keys()].sort((a, b) => capitals.get(b)! - capitals.get(a)!).slice(0, MAX_EXPIRIES)
}

/** Aligns histories on the dates that the most frequent ones share. A less frequent history repeats its last close. */
function aligned(histories: History[]): { dates: string[]; closes: number[][]; medianGap: number } {
  const gaps = histories.map((history) => gapsOf(history).medianGap)
  const medianGap = Math.min(...gaps)
  const covers = (date: string) =>
    histories.every(({ dates }, m) => dates[0] <= date && daysBetween(dates.at(-1)!, date) < gaps[m])
  const dates = onSharedDates(histories.filter((_, m) => gaps[m] < 2 * medianGap)).dates.filter(covers)
  const closes = histories.map((history) => {
    let at = 0
    return dates.map((date) => {
      while (history.dates[at + 1] <= date) at++
      return history.closes[at]
    })
  })
  return { dates, closes, medianGap }
}

function candidatesIn(assets: { id: number; weight: number; history: History }[], expiryDays: number[]) {
  const { dates, closes, medianGap } = aligned(assets.map(({ history }) => history))
  const stepDays = Math.max(1, (medianGap * TRADING_DAYS_PER_YEAR) / DAYS_PER_YEAR)
  const unbroken = dates.map((date, i) => i > 0 && daysBetween(dates[i - 1], date) <= medianGap + SLACK_DAYS)
  const expiries = expiryDays.map((days) => Math.ceil(days / stepDays))
  const search = {
    closes,
    expiries,
    weights: assets.map(({ weight }) => weight),
    isUnbroken: (date: number) => unbroken[date],
  }
  const byPeriod = Object.entries(PERIODS).map(([period, days]) => {
    const steps = Math.round(days / stepDays)
    return (steps > 0 ? extremeWindows({ ...search, steps }) : []).map((start) => {
      function movesOf(assetId: number): number[] {
        const series = closes[assets.findIndex(({ id }) => id === assetId)]
        return range(steps).map((step) => (series ? series[start + step + 1] / series[start] - 1 : 0))
      }
      const [main, ...others] = assets.map(({ id }) => ({ assetId: id, spot: movesOf(id).at(-1)! }))
      const stress = { ...blankStress(`Worst ${period}`), spot: main.spot, assets: others }
      return { stress, movesOf, window: { from: dates[start], to: dates[start + steps] } }
    })
  })
  return { dates, byPeriod: byPeriod.filter(({ length }) => length > 0) }
}

/** Each period's most extreme windows up to the run's date are revalued, and the one that loses most is kept. */
export async function historicalStresses(
  book: BookFile,
  runner: TaskRunner,
  { signal, progress }: TaskOptions = {},
): Promise<HistoricalStresses> {
  const run = book.runs.get()
  const assets = weightedAssets(run).map((asset) => ({
    ...asset,
    history: book.assets.history(asset.id, undefined, run.valuationDate),
  }))
  const usable = assets.filter(({ history }) => history.dates.length >= MIN_CLOSES)
  const { dates, byPeriod } =
    usable.length > 0 ? candidatesIn(usable, mainExpiries(book, run)) : { dates: [], byPeriod: [] }
  if (byPeriod.length === 0) {
    const why = usable.length > 0 ? 'share too few dates' : `have no history of ${MIN_CLOSES} closes`
    return {
      stresses: [],
      searched: null,
      warnings: warningIf(
        assets.length > 0,
        'no-historical-stresses',
        `There are no historical stresses, because the book's assets ${why}.`,
      ),
    }
  }

  const candidates = byPeriod.flat()
  const ranking = { signal, progress: portion(progress, 0, 0.6), firstFitOnly: true, smallPnl: Infinity }
  const ranked = await stressCases(book, runner, candidates, ranking)
  const pnlOf = (candidate: StressCase) => ranked[candidates.findIndex((one) => one === candidate)].pnl.amount
  const worst = byPeriod.map((windows) => windows.reduce((a, b) => (pnlOf(b) < pnlOf(a) ? b : a)))
  const results = await stressCases(book, runner, worst, { signal, progress: portion(progress, 0.6, 1) })

  const held = book.assets.all().filter(({ id }) => assets.some((asset) => asset.id === id))
  const isUsed = ({ id }: { id: number }) => usable.some((asset) => asset.id === id)
  const [unchanged, simulated] = [
    held.filter((asset) => !isUsed(asset)),
    held.filter((asset) => isUsed(asset) && asset.simulated),
  ].map((list) => list.map(({ name }) => name).join(', '))
  return {
    stresses: results.map((result, i) => ({ ...result, window: worst[i].window })),
    searched: { from: dates[0], to: dates.at(-1)! },
    warnings: [
      ...warningIf(
        unchanged,
        'short-history',
        `The historical stresses leave ${unchanged} unchanged, because they need a history of ${MIN_CLOSES} closes.`,
      ),
      ...warningIf(
        simulated,
        'simulated-history',
        `The history of ${simulated} is simulated, so the historical stresses are not real events.`,
      ),
    ],
  }
}
