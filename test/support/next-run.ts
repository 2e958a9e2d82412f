// The independent valuation that stresses and replays are checked against.
import { conditionOn } from '../../src-engine/models/conditioning.ts'
import { price } from '../../src-engine/valuation/price.ts'
import { marketOf } from './jobs.ts'

export const SETTINGS = { paths: 30_000 }

export const withoutRates = (models) => ({ ...marketOf(models), curve: { rate: 0 } })

/** Prices the contract as a book run would after these closes, from a job that is built independently. */
export function runAfter(model, product, closes, settings = SETTINGS) {
  const path = [100, ...closes]
  const market = withoutRates([conditionOn(model, path, 252)])
  market.assets[0].spot = path.at(-1)
  const aged = { ...product, tenorSteps: product.tenorSteps - closes.length }
  return price({ market, product: aged, settings, ...(product.kind !== 'european' && { history: [path] }) })
}
