import type { Row } from '../kernels/calls.ts'
import { discountAtStep } from '../market/carry.ts'
import type { Market } from '../market/market.ts'
import type { Snapshot } from '../models/simulator.ts'
import { products, type Product } from './index.ts'

/** paid = today's value of each path's payment at expiry. */
export function writePayments(market: Market, product: Product, expiry: Snapshot, paid: Row): void {
  const definition = products[product.kind]
  const discount = discountAtStep(market, expiry.step)
  const spots = market.assets.map(() => 0)
  for (let path = 0; path < paid.length; path++) {
    for (let m = 0; m < spots.length; m++) spots[m] = market.assets[m].spot * expiry.spots[m][path]
    paid[path] = discount * definition.payoff(product, spots)
  }
}
