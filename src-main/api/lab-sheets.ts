// The Hedge lab's results as tables, for the window's Export and the commands' --out alike.
import type { Distributions } from '../../src-engine/numerics/distributions.ts'
import type { Overlay, OverlayFigures, OverlayLeg } from '../../src-engine/overlay/overlay.ts'
import type { Sheet, SheetCell } from '../domain/sheets.ts'
import type { BasketReport, EnteredHedge, TradeHedge } from './lab.ts'

type Cell = SheetCell | undefined

/** None, if there are no rows. */
const sheet = (name: string, headings: string[], rows: Cell[][] = []): Sheet[] =>
  rows.length > 0 ? [{ name, rows: [headings, ...rows.map((row) => row.map((cell) => cell ?? null))] }] : []

const summary = (figures: Record<string, Cell>, warnings: string[]) =>
  sheet(
    'Summary',
    ['Figure', 'Value'],
    [
      ...Object.entries(figures).filter(([, value]) => value !== undefined),
      ...warnings.map((text) => ['Warning', text]),
    ],
  )

const distribution = (names: string[], { centres, shares }: Distributions) =>
  sheet(
    'Distribution',
    ['P&L', ...names.map((name) => `${name}, share of paths`)],
    centres.map((pnl, bin) => [pnl, ...shares.map((share) => share[bin])]),
  )

export function staticHedgeSheets(hedge: EnteredHedge | TradeHedge): Sheet[] {
  const { method, cost, analyticPrice, reserve, fairVolatility, unwind, profile, jumpErrors, warnings } = hedge
  const [entered, booked] = 'simulation' in hedge ? [hedge, undefined] : [undefined, hedge]
  const figures = {
    Method: method,
    Cost: cost,
    'Analytic price': analyticPrice,
    Reserve: reserve,
    'Fair volatility': fairVolatility,
    'P&L of the unwind': unwind?.pnl,
    'Simulated mean': entered?.simulation.pnlMean,
    'Simulated deviation': entered?.simulation.pnlStdDev,
    'Simulated loss at 99%': entered?.simulation.loss99,
    Volatilities: booked?.marketSource,
  }
  const legs = hedge.legs.map(({ role, kind, right, strike, years, units, price }, i) => [
    ...[role, kind, right, strike, years, units, price, units * price, unwind?.proceeds[i]],
    ...(booked ? [{ date: booked.legs[i].expiry }, booked.legs[i].order] : []),
  ])
  const compared = booked && (['dynamic', 'static'] as const).map((name) => ({ name, ...booked.comparison[name] }))
  return [
    ...summary(figures, warnings),
    ...sheet(
      'Legs',
      [
        'Role',
        'Kind',
        'Right',
        'Strike',
        'Years',
        'Units',
        'Price',
        'Cost',
        'At the unwind',
        ...(booked ? ['Expiry', 'Order'] : []),
      ],
      legs,
    ),
    ...sheet(
      'Unwind P&L',
      ['Years to the touch', 'Lowest', 'Market unchanged', 'Highest'],
      profile?.map(({ years, low, unchanged, high }) => [years, low, unchanged, high]),
    ),
    ...sheet(
      'Jumps',
      ['Jump', 'P&L'],
      jumpErrors?.map(({ jump, pnl }) => [jump, pnl]),
    ),
    ...sheet(
      'Beside the dynamic hedge',
      ['Hedge', 'Cost', 'Deviation', 'Capital'],
      compared?.map(({ name, cost, pnlStdDev, riskCapital }) => [name, cost, pnlStdDev, riskCapital]),
    ),
    ...(booked ? distribution(['Dynamic', 'Static'], booked.comparison.distribution) : []),
    ...(entered ? distribution(['Static'], entered.simulation.distribution) : []),
  ]
}

const OVERLAY_FIGURES: Record<keyof OverlayFigures, string> = {
  pnlStdDev: 'Deviation',
  riskCapital: 'Capital',
  capitalError: 'Standard error of the capital',
  buyerBound: 'Buyer’s bound',
  cost: 'Cost',
  sellerBound: 'Seller’s bound',
}

export function overlaySheets(
  overlay: Omit<Overlay, 'legs'> & { legs: (OverlayLeg & { assetName: string; expiry?: string })[] },
): Sheet[] {
  const { legs, before, after, spreadPaid, premiumPaid, warnings } = overlay
  return [
    ...summary({ 'Spreads paid': spreadPaid, 'Premium over hedging cost': premiumPaid }, warnings),
    ...sheet(
      'Before and after',
      ['Figure', 'Before', 'After'],
      (Object.keys(OVERLAY_FIGURES) as (keyof OverlayFigures)[]).map((key) => [
        OVERLAY_FIGURES[key],
        before[key],
        after[key],
      ]),
    ),
    ...sheet(
      'Orders',
      ['Asset', 'Instrument', 'Strike', 'Expiry', 'Steps', 'Units', 'Price', 'Mid', 'Hedging cost', 'Priced by'],
      legs.map(({ assetName, product, expiry, units, price, mid, hedgingCost, quote }) => [
        ...[assetName, product.kind === 'european' ? product.right : 'variance swap', product.strike],
        ...[
          expiry ? { date: expiry } : null,
          product.tenorSteps,
          units,
          price,
          mid,
          hedgingCost,
          quote ? 'chain' : 'model',
        ],
      ]),
    ),
    ...distribution(['Before', 'After'], overlay.distribution),
  ]
}

export function basketSheets(report: BasketReport): Sheet[] {
  const { vol, value, correlation, implied, singleNames, names, toVols, toCorrelation, warnings } = report
  const figures = {
    'Basket volatility': vol,
    Value: value,
    Correlation: correlation,
    'Index volatility': implied?.indexVol,
    'Implied correlation': implied?.correlation,
    'Single-name ratio': singleNames.ratio,
    'Best ratio': singleNames.bestRatio,
    'Deviation, stocks only': singleNames.stocksOnly,
    'Deviation, with single-name options': singleNames.withOptions,
    'Deviation, correlation known too': singleNames.correlationKnown,
  }
  return [
    ...summary(figures, warnings),
    ...sheet(
      'Sensitivities',
      ['Shift', 'Weight', 'Volatility', 'Change in basket volatility', 'Change in value'],
      [
        ...names.map(({ name, weight, vol, sensitivity }) => [
          `${name} volatility, 1 point`,
          weight,
          vol,
          sensitivity.vol,
          sensitivity.value,
        ]),
        ['Every volatility, 1 point', null, null, toVols.vol, toVols.value],
        ['Every correlation, 10 points', null, null, toCorrelation.vol, toCorrelation.value],
      ],
    ),
  ]
}
