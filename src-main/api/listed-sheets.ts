// What the window and the command line export for listed options.
import { formulas } from '../../src-engine/model-risk/formulas.ts'
import type { Exposure } from '../../src-engine/model-risk/hedge.ts'
import type { ScreenRow } from '../../src-engine/screen/rows.ts'
import type { Sheet, SheetCell } from '../domain/sheets.ts'
import type { ChainScreen, ModelRiskReport } from './listed.ts'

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
} satisfies Partial<Record<keyof ScreenRow, string>>

const sheet = (name: string, headings: string[], rows: SheetCell[][]): Sheet => ({ name, rows: [headings, ...rows] })

const notes = (facts: SheetCell[][], warnings: string[]) =>
  sheet('Notes', ['Item', 'Value'], [...facts, ...warnings.map((warning) => ['Warning', warning])])

export function screenSheets({ asset, date, expiries, rows, warnings }: ChainScreen): Sheet[] {
  const keys = Object.keys(SCREEN_HEADINGS) as (keyof typeof SCREEN_HEADINGS)[]
  return [
    sheet(
      'Quotes',
      ['Expiry', ...Object.values(SCREEN_HEADINGS)],
      rows.map((row) => [{ date: row.expiry }, ...keys.map((key) => row[key])]),
    ),
    sheet(
      'Expiries',
      ['Expiry', 'Steps', 'Paths', 'Forward', 'Interest rate', 'Hurdle rate'],
      expiries.map((one) => [{ date: one.expiry }, one.tenorSteps, one.paths, one.forward, one.rate, one.hurdleRate]),
    ),
    notes(
      [
        ['Asset', asset],
        ['Chain of', { date }],
      ],
      warnings,
    ),
  ]
}

function hedgeSheets({ hedge }: ModelRiskReport): Sheet[] {
  if (typeof hedge === 'string') return []
  const riskRow = (name: string, { variance: { total, underlying, parameters, quotes }, delta, gamma }: Exposure) => [
    ...[name, Math.sqrt(total), total, underlying, parameters, quotes, delta, gamma],
  ]
  return [
    sheet(
      'Risk',
      [
        'Position',
        'Deviation',
        'Variance',
        'From the underlying',
        'From the parameters',
        'From the quotes',
        'Delta',
        'Gamma',
      ],
      [riskRow('current', hedge.current), ...hedge.proposals.map((one) => riskRow(one.name, one))],
    ),
    sheet(
      'Orders',
      ['Proposal', 'Root', 'Expiry', 'Type', 'Strike', 'Units', 'Price', 'Cost of the spread'],
      hedge.proposals.flatMap(({ name, legs }) =>
        legs.map(({ option, units, price, spreadCost }) => [
          name,
          ...(option
            ? [option.root, { date: option.expiry }, option.type, option.strike]
            : [null, null, 'underlying', null]),
          ...[units, price, spreadCost],
        ]),
      ),
    ),
  ]
}

export function modelRiskSheets(report: ModelRiskReport): Sheet[] {
  const { calibration, history, theta, hedge, warnings } = report
  const { label, parameters } = formulas[report.formula]
  const labels = parameters.map((parameter) => parameter.label)
  return [
    ...hedgeSheets(report),
    sheet(
      'Position',
      ['Trade', 'Expiry', 'Type', 'Strike', 'Units'],
      [
        ...report.position.map((one) => [one.tradeId ?? null, { date: one.expiry }, one.type, one.strike, one.units]),
        [null, null, 'underlying', null, report.underlyingHeld],
      ],
    ),
    sheet(
      'Calibration',
      ['Root', 'Expiry', 'Type', 'Strike', 'Bid', 'Ask', 'Formula price', 'Quote error'],
      calibration.quotes.map((one) => [
        ...[one.root, { date: one.expiry }, one.type, one.strike, one.bid, one.ask, one.formulaPrice, one.quoteError],
      ]),
    ),
    sheet(
      'Parameters',
      ['Date', ...labels],
      history.map(({ date, parameters }) => [{ date }, ...parameters]),
    ),
    ...(theta
      ? [
          sheet(
            'Theta',
            ['Parameter', ...labels.slice(0, theta.length)],
            theta.map((row, i) => [labels[i], ...row]),
          ),
        ]
      : []),
    notes(
      [
        ['Asset', report.asset],
        ['Chain of', { date: report.date }],
        ['Formula', label],
        ['Period, trading days', report.periodDays],
      ],
      typeof hedge === 'string' ? [hedge, ...warnings] : warnings,
    ),
  ]
}
