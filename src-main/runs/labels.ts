import { products } from '../../src-engine/products/index.ts'
import type { RunHeading, TradeLabel } from '../api/risk.ts'
import { describeTerms, type Trade } from '../api/trade.ts'
import type { Run } from '../store/runs.ts'

export const headingOf = ({ id, finishedAt, valuationDate, engineVersion, riskCapital }: Run): RunHeading => ({
  id,
  finishedAt,
  valuationDate,
  engineVersion,
  riskCapital,
})

/** With its assets named as they were in the run. */
export const labelOf = ({ inputs }: Run, { id, terms, side, underlyings, counterparty }: Trade): TradeLabel => ({
  id,
  description: describeTerms(terms),
  side,
  product: products[terms.kind].label,
  assetNames: underlyings.map(
    ({ assetId }) => inputs.assets.find((asset) => asset.id === assetId)?.name ?? '(deleted)',
  ),
  counterparty,
})
