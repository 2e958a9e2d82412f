import type { OverlayMetrics } from '../../../src-engine/overlay/overlay.ts'
import { distributionSheets, sheetIfAny, summarySheet } from '../../display/plain-sheets.ts'
import type { Sheet } from '../../domain/sheets.ts'
import type { NamedOverlay } from './definition.ts'

const METRIC_HEADINGS: Record<keyof OverlayMetrics, string> = {
  pnlStdDev: 'Deviation',
  riskCapital: 'Capital',
  capitalError: 'Standard error of the capital',
  buyerBound: 'Buyer’s bound',
  cost: 'Cost',
  sellerBound: 'Seller’s bound',
}

export function overlaySheets(overlay: NamedOverlay): Sheet[] {
  const { legs, before, after, spreadPaid, premiumPaid, warnings } = overlay
  return [
    summarySheet({ 'Spreads paid': spreadPaid, 'Premium over hedging cost': premiumPaid }, warnings),
    ...sheetIfAny(
      'Before and after',
      ['Figure', 'Before', 'After'],
      (Object.keys(METRIC_HEADINGS) as (keyof OverlayMetrics)[]).map((key) => [
        METRIC_HEADINGS[key],
        before[key],
        after[key],
      ]),
    ),
    ...sheetIfAny(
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
    ...distributionSheets(['Before', 'After'], overlay.distribution),
  ]
}
