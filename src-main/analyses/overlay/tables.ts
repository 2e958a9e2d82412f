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

export function overlaySheets(overlay: NamedOverlay & { currency?: string; priceCurrency?: string }): Sheet[] {
  const { legs, before, after, spreadPaid, premiumPaid, warnings } = overlay
  return [
    summarySheet(
      {
        'Spreads paid': spreadPaid,
        'Premium over hedging cost': premiumPaid,
        'Currency of totals': overlay.currency,
        'Currency of the cost and bounds': overlay.priceCurrency,
      },
      warnings,
    ),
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
      [
        'Asset',
        'Instrument',
        'Strike',
        'Expiry',
        'Steps',
        'Units',
        'Price',
        'Mid',
        'Hedging cost',
        'Priced by',
        'Currency',
      ],
      legs.map(({ assetName, product, expiry, units, price, mid, hedgingCost, quote, currency }) => [
        ...[assetName, product.kind === 'european' ? product.right : 'variance swap', product.strike],
        ...[
          expiry ? { date: expiry } : null,
          product.tenorSteps,
          units,
          price,
          mid,
          hedgingCost,
          quote ? 'chain' : 'model',
          currency,
        ],
      ]),
    ),
    ...distributionSheets(['Before', 'After'], overlay.distribution),
  ]
}
