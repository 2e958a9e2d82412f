// A book keeps a trade as it was booked. These restate it for the splits since.
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import { isRebased, type Contract, type TradeDraft } from './trade.ts'

/** The new shares for each old one, over the splits after `from` and up to `to`. */
export const splitRatioBetween = (
  splits: readonly { exDate: string; ratio: number }[],
  from: string,
  to: string,
): number => splits.reduce((total, { exDate, ratio }) => (exDate > from && exDate <= to ? total * ratio : total), 1)

/** Whether one unit is an option on one share. A unit with a payout or a notional of its own pays the same after a split. */
export const isPerShare = (kind: ProductKind): boolean =>
  !isRebased(kind) && !products[kind].terms.some(({ key }) => key === 'payout' || key === 'notional')

/** The units that one booked unit has become, given each underlying's split ratio. */
export const unitsAfterSplits = ({ terms }: Pick<Contract, 'terms'>, ratios: readonly number[]): number =>
  isPerShare(terms.kind) ? ratios[0] : 1

/** Rounding keeps 0.3/3 from showing as 0.09999999999999999. */
const over = (x: number, ratio: number) => (ratio === 1 || x === 0 ? x : toFigures(x / ratio, 14))

/** A contract in the shares that its underlyings have become. `ratios` holds each one's new shares for an old one. */
export function splitContract<Booked extends Contract>(contract: Booked, ratios: readonly number[]): Booked {
  if (ratios.every((ratio) => ratio === 1)) return contract
  const { terms, underlyings, hedging } = contract
  if (isRebased(terms.kind)) {
    const restated = underlyings.map((one, m) => ({ ...one, initialLevel: over(one.initialLevel!, ratios[m]) }))
    return { ...contract, underlyings: restated }
  }
  const units = unitsAfterSplits(contract, ratios)
  const restated = products[terms.kind].terms.flatMap(({ key, input }) => {
    const [value, ratio] = [terms[key], input === 'level' ? ratios[0] : input === 'amount' ? units : 1]
    return typeof value === 'number' ? [[key, over(value, ratio)]] : []
  })
  return {
    ...contract,
    terms: { ...terms, ...Object.fromEntries(restated) },
    hedging: hedging.fixedCost ? { ...hedging, fixedCost: over(hedging.fixedCost, units) } : hedging,
  }
}

/** As `splitContract`, with the quantity and the traded price. The premium and every payment stay the same in money. */
export function splitTrade<Booked extends TradeDraft>(trade: Booked, ratios: readonly number[]): Booked {
  const [contract, units] = [splitContract(trade, ratios), unitsAfterSplits(trade, ratios)]
  if (units === 1) return contract
  return { ...contract, quantity: over(trade.quantity, 1 / units), tradedPrice: over(trade.tradedPrice, units) }
}
