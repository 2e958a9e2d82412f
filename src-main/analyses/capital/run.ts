import { InputError } from '../../../src-engine/base/input.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import { hasKnownVariance } from '../../../src-engine/models/index.ts'
import type { RiskReport } from '../../api/risk.ts'
import { tradeNumbers } from '../../display/format.ts'
import { assetIdsOf, type Trade } from '../../domain/trade.ts'
import { headingOf, labelOf } from '../../runs/labels.ts'
import { planRun } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Run } from '../../store/runs.ts'

/** The latest run, for a caller that needs its joint paths. */
export function measuredRun(book: BookFile): Run & { risk: NonNullable<Run['risk']> } {
  const run = book.runs.get()
  if (!run.risk)
    throw new InputError(
      run.riskCapital === null
        ? run.warnings.join(' ')
        : 'The last run had no live trade, so there is no risk to show.',
    )
  return { ...run, risk: run.risk }
}

/** docs/book-methods.md has the measurements behind these. */
function horizonNotes({ inputs }: Run, trades: Trade[]): string[] {
  const assets = new Map(
    inputs.assetIds.flatMap((ids, k) =>
      ids.map((id, m) => [id, { ...inputs.markets[k].assets[m], stepsPerYear: inputs.markets[k].stepsPerYear }]),
    ),
  )
  const assetsOf = (trade: Trade) => assetIdsOf(trade).map((id) => assets.get(id)!)
  const hidden = trades.filter((trade) => assetsOf(trade).some(({ model }) => !hasKnownVariance(model)))
  const stepped = trades.filter((trade) => assetsOf(trade)[0].stepsPerYear < TRADING_DAYS_PER_YEAR)
  return [
    hidden.length > 0 &&
      `For ${tradeNumbers(hidden)}, the model’s volatility is hidden, and VaR and shortfall can be 40% below a full revaluation over 1 day, and 10% below over 10 days.`,
    stepped.length > 0 &&
      `For ${tradeNumbers(stepped)}, the model has weekly or monthly steps, so VaR and shortfall between steps are scaled by the square root of time.`,
  ].filter((note) => note !== false)
}

export function riskReport(book: BookFile): RiskReport {
  const run = measuredRun(book)
  const {
    settings: { paths, seed, confidence },
    assets,
    assetIds,
  } = run.inputs
  const trades = run.trades.filter(({ status }) => status === 'ok')
  return {
    ...headingOf(run),
    ...run.risk,
    stale: planRun(book).fingerprint !== run.fingerprint,
    settings: { paths, seed, confidence },
    assets: assets.filter(({ id }) => assetIds.flat().includes(id)).map(({ id, name }) => ({ id, name })),
    trades: trades.map((one) => ({
      ...labelOf(run, one.trade),
      riskCapital: one.riskCapital!,
      allocatedCapital: one.allocatedCapital!,
    })),
    horizonNotes: horizonNotes(
      run,
      trades.map(({ trade }) => trade),
    ),
    warnings: run.warnings,
  }
}
