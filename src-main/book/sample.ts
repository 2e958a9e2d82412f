import { parseInput } from '../../src-engine/input.ts'
import { marketSchema } from '../../src-engine/market/market.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { products } from '../../src-engine/products/index.ts'
import type { ProductKind } from '../../src-engine/products/index.ts'
import sample from '../../resources/sample-book.json' with { type: 'json' }
import { addTradingDays, latestWeekday } from '../api/dates.ts'
import { tradeSchema } from '../api/trade.ts'
import { BookFile } from '../store/book-file.ts'
import type { EnginePool } from '../workers/pool.ts'

const HISTORY_STEPS = 10 * 252

/** Writes the papers' assets and trades to a new book, dated today, with simulated histories that end at each spot. */
export async function writeSampleBook(path: string, pool: EnginePool, valuationDate = latestWeekday()): Promise<void> {
  const market = parseInput(marketSchema, sample.market)
  const histories = await pool.run('simulateHistory', { market, seed: 1, steps: HISTORY_STEPS })
  const dates = range(HISTORY_STEPS + 1).map((step) => addTradingDays(valuationDate, step - HISTORY_STEPS))

  BookFile.create(path, (book) => {
    book.configure({ valuationDate, curve: market.curve, note: sample.note })
    const ids = market.assets.map(({ spot, ...asset }, m) => {
      const id = book.assets.save({ ...asset, spotOverride: null, simulated: true })
      const closes = Array.from(histories[m], (close) =>
        Number(((close * spot) / histories[m][HISTORY_STEPS]).toPrecision(6)),
      )
      book.assets.addCloses(id, { dates, closes })
      return id
    })
    ids.forEach((a, i) =>
      ids
        .slice(0, i)
        .forEach((b, j) =>
          book.assets.setCorrelation({ assetIds: [a, b], noise: market.correlation![i][j], measured: null }),
        ),
    )
    for (const { assets, tenorSteps, ...trade } of sample.trades) {
      const rebased = products[trade.terms.kind as ProductKind].underlyings === 'several'
      const underlyings = assets.map((name) => {
        const m = market.assets.findIndex((asset) => asset.name === name)
        return { assetId: ids[m], initialLevel: rebased ? market.assets[m].spot : undefined }
      })
      const dated = { tradeDate: valuationDate, expiry: addTradingDays(valuationDate, tenorSteps) }
      book.trades.save(parseInput(tradeSchema, { ...trade, ...dated, underlyings, counterparty: '' }))
    }
  })
}
