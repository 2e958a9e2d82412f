import { InputError } from '../../src-engine/input.ts'
import type { Contract, Quote, TradeDraft } from '../api/trade.ts'
import { marketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool } from '../workers/pool.ts'
import { pricingInputs } from './pricing-inputs.ts'

/** Twenty paths beyond a one-year 99.9% quantile. */
const ESTIMATE_PATHS = 20_000

export function saveTrade(book: BookFile, trade: TradeDraft, id?: number): number {
  if (id !== undefined) book.trades.get(id)
  const assetIds = book.assets.all().map((asset) => asset.id)
  const missing = trade.underlyings.findIndex(({ assetId }) => !assetIds.includes(assetId))
  if (missing >= 0) throw InputError.at(`trade.underlyings[${missing}].assetId`, 'is not an asset of this book')
  return book.trades.save(trade, id)
}

/** A quick price for a contract that need not be booked. */
export async function estimate(book: BookFile, pool: EnginePool, contract: Contract): Promise<Quote> {
  const inputs = pricingInputs(marketState(book), contract)
  const { settings } = inputs.job
  const job = {
    ...inputs.job,
    settings: { ...settings, paths: Math.min(settings.paths, ESTIMATE_PATHS), validationPaths: undefined },
  }
  return { ...inputs, job, result: await pool.run('price', job) }
}
