// What a live contract should be told about its own terms. None of this changes its job, so it is not in the fingerprint.
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { products } from '../../src-engine/products/index.ts'
import type { AssetView } from '../domain/asset.ts'
import { exchangeRate } from '../domain/currency.ts'
import { borrowingOf } from '../domain/proxy.ts'
import { strikeScaleWarnings } from '../domain/strike-scale.ts'
import type { Contract } from '../domain/trade.ts'
import type { MarketState } from '../market-data/market-state.ts'
import { marketWarnings } from '../market-data/warnings.ts'
import { stepsLeft } from './pricing-inputs.ts'
import { exposedIdsOf, quotingOf } from './quoting.ts'

export function strikeWarnings(state: MarketState, contract: Contract): Warning[] {
  const { assets, scales, convertedFrom } = quotingOf(state, contract)
  const [{ name, spot }, [code]] = [assets[0], convertedFrom]
  const level = spot && spot.value * scales[0] * (code ? exchangeRate(state, code).rate : 1)
  return strikeScaleWarnings(contract.terms, name, level)
}

/** A path-dependent trade on a borrower has fixed at prices that the book may not have. */
function estimatedFixingWarnings(state: MarketState, asset: AssetView): Warning[] {
  const lender = borrowingOf(state.assets, asset)?.lender
  if (!lender) return []
  const estimate = lender.span ? `estimated from ${lender.name}'s returns` : 'taken at its next known price'
  const message = `Each past fixing for which ${asset.name} has no close is ${estimate}. A barrier or an average may really stand elsewhere, so import its closes since the trade date.`
  return [warning('estimated-fixings', message)]
}

export function contractWarnings(state: MarketState, contract: Contract & { tradeDate?: string }): Warning[] {
  const { assets, currency, settlement } = quotingOf(state, contract)
  const { valuationDate } = state.settings
  const hasFixed = products[contract.terms.kind].follow && (contract.tradeDate ?? valuationDate) < valuationDate
  return [
    ...(hasFixed ? assets.flatMap((asset) => estimatedFixingWarnings(state, asset)) : []),
    ...warningIf(
      settlement === 'quanto' && !contract.terms.settlement,
      'quanto-assumed',
      `It does not say how its assets' prices become ${currency}, so it is valued as a quanto. Set its settlement.`,
    ),
    ...warningIf(
      contract.listing?.settlesOn === 'open' && stepsLeft(state, contract, assets[0].stepsPerYear) < 1,
      'settles-overnight',
      'It settles on the next opening. The night is valued as a whole day, which overstates its time value and its capital.',
    ),
    ...marketWarnings(state, exposedIdsOf(state, contract), contract.expiry),
  ]
}
