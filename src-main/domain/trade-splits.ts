// A book keeps a trade as it was booked. These restate it for the splits since.
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import { isRebased, type Contract, type TradeDraft } from './trade.ts'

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

/** A trade's quantity and price once each unit has become `units` units. The premium stays the same in money. */
export const inNewUnits = <Booked extends TradeDraft>(trade: Booked, units: number): Booked =>
  units === 1
    ? trade
    : { ...trade, quantity: over(trade.quantity, 1 / units), tradedPrice: over(trade.tradedPrice, units) }

/** As `splitContract`, with the quantity and the traded price. */
export const splitTrade = <Booked extends TradeDraft>(trade: Booked, ratios: readonly number[]): Booked =>
  inNewUnits(splitContract(trade, ratios), unitsAfterSplits(trade, ratios))
