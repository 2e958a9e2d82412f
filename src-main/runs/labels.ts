import type { RunHeading, TradeLabel } from '../domain/run.ts'
import { productName, titleOf } from '../domain/trade-names.ts'
import { describeTerms, type Trade } from '../domain/trade.ts'
import type { Run } from '../store/runs.ts'

export const runHeadingOf = ({ id, finishedAt, valuationDate, engineVersion, riskCapital }: Run): RunHeading => ({
  id,
  finishedAt,
  valuationDate,
  engineVersion,
  riskCapital,
})

/** Labels a trade, with the names that its assets had in the run. */
export function labelOf({ inputs }: Run, trade: Trade): TradeLabel {
  const { id, terms, side, underlyings, counterparty } = trade
  const assetNames = underlyings.map(
    ({ assetId }) => inputs.assets.find((asset) => asset.id === assetId)?.name ?? '(deleted)',
  )
  const names = { description: describeTerms(terms), title: titleOf(terms, assetNames), product: productName(terms) }
  return { id, ...names, side, assetNames, counterparty }
}
