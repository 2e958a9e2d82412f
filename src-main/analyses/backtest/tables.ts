import type { Backtest, BacktestStart, Coverage, DeltaComparison } from '../../../src-engine/portfolio/backtest.ts'
import type { RiskRatio } from '../../../src-engine/portfolio/risk-ratios.ts'
import { VOLATILITY_RULES } from '../../../src-engine/portfolio/volatility-rules.ts'
import { dateField, numberField, perUnitField, sheetOf, textField, type Field } from '../../display/fields.ts'
import { count, fixed, level, percent, price } from '../../display/format.ts'
import type { Sheet } from '../../domain/sheets.ts'
import type { TradeBacktest } from './definition.ts'

/** Kupiec's test of the number of breaches, at 5% significance. */
export function coverageVerdict({ pValue, breaches, expected }: Coverage) {
  if (pValue >= 0.05) return 'Consistent'
  return breaches > expected ? 'Too many' : 'Too few'
}

export const coverageFields: Field<Coverage>[] = [
  numberField(
    'Quantile',
    (row) => row.level,
    (x) => level(x!),
  ),
  numberField(
    'Expected breaches',
    (row) => row.expected,
    (x) => fixed(x, 1),
  ),
  numberField('Breaches', (row) => row.breaches, count, { term: 'breach' }),
  numberField(
    'p-value',
    (row) => row.pValue,
    (x) => (x! < 0.001 ? '<0.001' : fixed(x, 3)),
    { term: 'kupiec' },
  ),
  textField('Verdict', coverageVerdict),
]

/** The comparisons with the delta hedge at every rule, always in the same order. */
export const deltaComparisons = ({ deltaHedge, otherDeltaHedges }: Backtest): DeltaComparison[] =>
  VOLATILITY_RULES.flatMap((rule) =>
    [deltaHedge ?? [], otherDeltaHedges].flat().filter((comparison) => comparison.rule === rule),
  )

const ratio = (x: number | null | undefined) => fixed(x, 2)

export const intervalText = ({ interval }: RiskRatio): string =>
  interval ? `${ratio(interval[0])} to ${ratio(interval[1])}` : ratio(null)

/** Compares the optimal hedge with the Black-Scholes hedge that left the smallest standard deviation, the hardest benchmark. */
export function deltaVerdict(backtest: Backtest): { finding: string; text: string; tone: string } | undefined {
  const [best] = deltaComparisons(backtest).sort((a, b) => a.stdDev.rival - b.stdDev.rival)
  if (!best || best.stdDev.ratio === null) return undefined
  const { interval } = best.stdDev
  const finding = `The optimal hedge left ${ratio(best.stdDev.ratio)} times the standard deviation of the best Black-Scholes hedge, at ${best.volatility}.`
  if (!interval) return { finding, text: 'There are too few periods to tell which is better.', tone: 'muted' }
  if (interval[1] < 1) return { finding, text: 'The optimal hedge did better.', tone: 'good' }
  if (interval[0] > 1) return { finding, text: 'Black-Scholes did better.', tone: 'bad' }
  return { finding, text: 'The difference could be chance.', tone: 'muted' }
}

/** One measure of risk under the optimal hedge, and under the delta hedge at one rule. */
export type RatioRow = RiskRatio & { measure: string; volatility: string; currency: string }

export function ratioRows(backtest: TradeBacktest): RatioRow[] {
  const { currency } = backtest
  const comparisons = deltaComparisons(backtest)
  return [
    ...comparisons.map(({ volatility, stdDev }) => ({
      ...stdDev,
      volatility,
      currency,
      measure: 'Standard deviation',
    })),
    ...comparisons.map(({ volatility, shortfall }) => ({
      ...shortfall,
      volatility,
      currency,
      measure: `Shortfall at ${level(shortfall.level)}`,
    })),
  ]
}

export const ratioFields: Field<RatioRow>[] = [
  textField('Residual risk', (row) => row.measure, { fileHeading: 'Risk left' }),
  textField('Black-Scholes at', (row) => row.volatility),
  perUnitField('Optimal', (row) => row.ours),
  perUnitField('Black-Scholes', (row) => row.rival),
  numberField('Ratio', (row) => row.ratio, ratio),
]

const intervalFields: Field<RatioRow>[] = [
  numberField('95% interval from', (row) => row.interval?.[0], ratio),
  numberField('95% interval to', (row) => row.interval?.[1], ratio),
]

function startFields({ coverage, deltaHedge, currency }: TradeBacktest): Field<BacktestStart>[] {
  const unit = `${currency}/unit`
  return [
    dateField('Start', (row) => row.start),
    dateField('End', (row) => row.end),
    numberField('Cost', (row) => row.cost, price, { unit, term: 'cost' }),
    numberField('P&L', (row) => row.pnl, price, { unit }),
    ...coverage.map((one, k) =>
      numberField(`At ${level(one.level)}`, (row: BacktestStart) => row.quantiles[k], price, { unit }),
    ),
    ...(deltaHedge
      ? [
          numberField(`Black-Scholes P&L at ${deltaHedge.volatility}`, (row: BacktestStart) => row.deltaPnl, price, {
            unit,
          }),
        ]
      : []),
    numberField('Rate', (row) => row.rate, percent),
    {
      ...textField('Own curve', (row) => row.curveDate ?? 'None'),
      value: ({ curveDate }) => (curveDate ? { date: curveDate } : 'None'),
    },
  ]
}

export const backtestSheets = (backtest: TradeBacktest): Sheet[] => [
  sheetOf('Coverage', coverageFields, backtest.coverage),
  sheetOf('Starts', startFields(backtest), backtest.starts),
  ...(backtest.deltaHedge
    ? [sheetOf('Against Black-Scholes', [...ratioFields, ...intervalFields], ratioRows(backtest))]
    : []),
]
