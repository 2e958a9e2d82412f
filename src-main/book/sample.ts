import { parseInput } from '../../src-engine/input.ts'
import { marketSchema } from '../../src-engine/market/market.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import type { ProductKind } from '../../src-engine/products/index.ts'
import sample from '../../resources/sample-book.json' with { type: 'json' }
import { Calendar } from '../api/calendar.ts'
import { latestWeekday } from '../api/dates.ts'
import { blankAsset } from '../api/market.ts'
import { isRebased, tradeSchema } from '../api/trade.ts'
import { BookFile } from '../store/book-file.ts'
import type { EnginePool } from '../workers/pool.ts'

const HISTORY_STEPS = 10 * 252

/** Writes the papers' assets and trades to a new book, dated today, with simulated histories that end at each spot. */
export async function writeSampleBook(path: string, pool: EnginePool, valuationDate = latestWeekday()): Promise<void> {
  const market = parseInput(marketSchema, sample.market)
  const [histories] = await pool.run('rebuildPaths', [
    market,
    { seed: 1, stream: 'calibration', pathIds: [0] },
    HISTORY_STEPS,
  ])
  const calendar = new Calendar({ calendar: 'nyse', holidays: [] })
  const dates = range(HISTORY_STEPS + 1).map((step) =>
    calendar.addSteps(valuationDate, step - HISTORY_STEPS, market.stepsPerYear),
  )

  BookFile.create(path, (book) => {
    book.configure({ valuationDate, curve: market.curve, note: sample.note })
    const ids = market.assets.map(({ name, spot, model, tradingCost = 0 }, m) => {
      const id = book.assets.save({ ...blankAsset(name), model, tradingCost, simulated: true })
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
      const rebased = isRebased(trade.terms.kind as ProductKind)
      const underlyings = assets.map((name) => {
        const m = market.assets.findIndex((asset) => asset.name === name)
        return { assetId: ids[m], initialLevel: rebased ? market.assets[m].spot : undefined }
      })
      const dated = {
        tradeDate: valuationDate,
        expiry: calendar.addSteps(valuationDate, tenorSteps, market.stepsPerYear),
      }
      book.trades.save(parseInput(tradeSchema, { ...trade, ...dated, underlyings, counterparty: '' }))
    }
  })
}
