import type { Side } from '../../src-engine/base/side.ts'
import type { ScreenRow } from '../../src-engine/screen/rows.ts'
import { fixed, percent } from '../../src-main/display/format.ts'
import type { GlossaryTerm } from '../ui/glossary/index.ts'
import type { Column } from '../ui/table.ts'
import { optionName } from './booking.ts'

type NumericKey = { [Key in keyof ScreenRow]-?: ScreenRow[Key] extends number | null ? Key : never }[keyof ScreenRow]

/**
 * The screen's columns: every measure for the `side` that the rows are ranked for, and only the expected P&L for the
 * other. `belowBound` adds the lower bound of the quotes that are offered below it.
 */
export function screenColumns(
  side: Side,
  currency: string,
  digits: number,
  { american, belowBound }: Record<'american' | 'belowBound', boolean>,
): Column<ScreenRow>[] {
  const column = (
    title: string,
    key: NumericKey,
    text: (x: number | null) => string,
    unit?: string,
    term?: GlossaryTerm,
  ) => ({
    title,
    unit,
    term,
    text: (row: ScreenRow) => text(row[key]),
    sortBy: (row: ScreenRow) => row[key],
  })
  const amount = (title: string, key: NumericKey, term?: GlossaryTerm) =>
    column(title, key, (x) => fixed(x, digits), currency, term)
  /** A risk column, left blank where too few paths end beyond the strike to measure it. */
  const risk = (title: string, key: NumericKey, term: GlossaryTerm): Column<ScreenRow> => ({
    ...amount(title, key, term),
    text: (row) => fixed(row.measured ? row[key] : null, digits),
  })
  const ratio = (title: string, key: NumericKey, term: GlossaryTerm) =>
    column(title, key, (x) => fixed(x, 2), 'a year', term)
  const pnl = (whose: Side): Column<ScreenRow> => ({
    ...amount(whose === 'seller' ? 'Seller’s P&L' : 'Buyer’s P&L', `${whose}ExpectedPnl`, 'quotePnl'),
    tone: (row) => ((row[`${whose}ExpectedPnl`] ?? 0) > 0 ? 'good' : undefined),
  })
  const flagged = (row: ScreenRow) => (row.belowLowerBound ? 'bad' : undefined)
  const lowerBound: Column<ScreenRow> = {
    ...amount('Below bound of', 'lowerBound'),
    text: (row) => fixed(row.belowLowerBound ? row.lowerBound : null, digits),
    sortBy: (row) => (row.belowLowerBound ? row.lowerBound : null),
    tone: flagged,
  }
  return [
    {
      title: 'Expiry',
      words: true,
      text: ({ expiry, settlesOn }) => (settlesOn ? `${expiry} AM` : expiry),
      sortBy: ({ expiry }) => expiry,
    },
    {
      title: 'Option',
      words: true,
      text: (row) => optionName({ ...row, type: row.right }),
      sortBy: ({ strike }) => strike,
    },
    amount('Bid', 'bid'),
    { ...amount('Ask', 'ask'), tone: flagged },
    ...(belowBound ? [lowerBound] : []),
    amount('Cost', 'averageHedgingCost', 'cost'),
    risk('± error', 'costError', 'standardError'),
    ...(american ? [amount('Early exercise', 'earlyExercisePremium', 'earlyExercisePremium')] : []),
    column('Hedge', 'hedgeRatio', (x) => fixed(side === 'seller' ? x : -x!, 3), 'units', 'hedgeRatio'),
    risk('Std dev', 'pnlStdDev', 'stdDev'),
    risk('Capital', `${side}RiskCapital`, 'capital'),
    pnl(side),
    column('Return', `${side}ReturnOnCapital`, (x) => percent(x, 0), 'a year', 'returnOnCapital'),
    ratio('Sharpe', `${side}Sharpe`, 'sharpe'),
    ratio('Sortino', `${side}Sortino`, 'sortino'),
    ratio('Artemis', `${side}Artemis`, 'artemis'),
    pnl(side === 'seller' ? 'buyer' : 'seller'),
  ]
}
