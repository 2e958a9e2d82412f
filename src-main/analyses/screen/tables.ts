import type { ScreenRow } from '../../../src-engine/screen/rows.ts'
import { notesSheet, plainSheet } from '../../display/plain-sheets.ts'
import type { Sheet } from '../../domain/sheets.ts'
import type { ChainScreen } from './definition.ts'

const SCREEN_HEADINGS = {
  root: 'Root',
  right: 'Right',
  strike: 'Strike',
  bid: 'Bid',
  ask: 'Ask',
  averageHedgingCost: 'Average hedging cost',
  costError: 'Standard error of the cost',
  hedgeRatio: 'Seller’s hedge ratio',
  pnlStdDev: 'Residual deviation',
  sellerRiskCapital: 'Seller’s capital',
  sellerBound: 'Seller’s bound',
  sellerExpectedPnl: 'Seller’s expected P&L',
  sellerReturnOnCapital: 'Seller’s return on capital',
  sellerSharpe: 'Seller’s Sharpe',
  sellerSortino: 'Seller’s Sortino',
  sellerArtemis: 'Seller’s Artemis',
  buyerRiskCapital: 'Buyer’s capital',
  buyerBound: 'Buyer’s bound',
  buyerExpectedPnl: 'Buyer’s expected P&L',
  buyerReturnOnCapital: 'Buyer’s return on capital',
  buyerSharpe: 'Buyer’s Sharpe',
  buyerSortino: 'Buyer’s Sortino',
  buyerArtemis: 'Buyer’s Artemis',
  bidVol: 'Bid volatility',
  askVol: 'Ask volatility',
  costVol: 'Cost volatility',
  sellerBoundVol: 'Seller’s bound volatility',
  buyerBoundVol: 'Buyer’s bound volatility',
  earlyExercisePremium: 'Early-exercise premium',
  lowerBound: 'No-arbitrage lower bound',
  belowLowerBound: 'Below the lower bound',
} satisfies Partial<Record<keyof ScreenRow, string>>

export function screenSheets({
  asset,
  date,
  expiries,
  rows,
  warnings,
  currency,
}: ChainScreen & { currency?: string }): Sheet[] {
  const keys = Object.keys(SCREEN_HEADINGS) as (keyof typeof SCREEN_HEADINGS)[]
  return [
    plainSheet(
      'Quotes',
      ['Expiry', ...Object.values(SCREEN_HEADINGS)],
      rows.map((row) => [{ date: row.expiry }, ...keys.map((key) => row[key])]),
    ),
    plainSheet(
      'Expiries',
      ['Expiry', 'Steps', 'Paths', 'Forward', 'Interest rate', 'Hurdle rate', 'Settles on'],
      expiries.map((one) => [
        { date: one.expiry },
        one.tenorSteps,
        one.paths,
        one.forward,
        one.rate,
        one.hurdleRate,
        one.settlesOn ?? 'close',
      ]),
    ),
    notesSheet({ Asset: asset, 'Chain of': { date }, ...(currency && { Currency: currency }) }, warnings),
  ]
}
