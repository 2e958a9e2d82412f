import { range } from '../../src-engine/numerics/arrays.ts'
import { vanillaValue } from '../../src-engine/volatility/surface.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { tradeSchema } from '../../src-main/domain/trade.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { SPX, SX5E } from './jobs.ts'

export const TODAY = '2024-03-01'
export const SURFACE = { spot: 100, rate: 0.02, drift: 0.02, atmVol: 0.18, skew: -0.2, smile: 0.3 }

export const dayAt = (book, steps) => new Calendar(book.settings).addDays(TODAY, steps)

/** Options one and two months out, quoted 2% either side of `SURFACE`. */
export const listedChain = (book) => ({
  date: TODAY,
  spot: 100,
  quotes: [21, 42].flatMap((steps) =>
    range(17).flatMap((i) =>
      ['call', 'put'].map((right) => {
        const [strike, expiry] = [80 + 2.5 * i, dayAt(book, steps)]
        const mid = vanillaValue(SURFACE, right, strike, steps / 252)
        return { root: '', expiry, right, strike, bid: 0.98 * mid, ask: 1.02 * mid }
      }),
    ),
  ),
})

export const KNOCK_IN = { kind: 'barrier', right: 'put', strike: 100, barrier: 92, direction: 'down', effect: 'in' }
export const BASKET = { kind: 'basket', right: 'call', strike: 100, weights: [0.5, 0.5] }

/** Books a two-month trade on US, or a basket on both assets. */
export function addTrade(book, terms, more = {}) {
  const underlyings = terms.weights ? [1, 2].map((assetId) => ({ assetId, initialLevel: 100 })) : [{ assetId: 1 }]
  return book.trades.save(
    tradeSchema.parse({
      ...{ terms, underlyings, side: 'seller', quantity: 1000, tradedPrice: 2, tradeDate: TODAY },
      ...{ expiry: dayAt(book, 42), hedgeEverySteps: 1, counterparty: '', note: '', ...more },
    }),
  )
}

/** US, with a chain, and EURO, without. Trade 1 is a knock-in put on US, and trade 2 a basket call on both. */
export function writeLabBook(path, change = () => {}) {
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: TODAY, paths: 4000, confidence: 0.95, curve: { rate: 0.02 } })
    for (const [name, model] of Object.entries({ US: SPX, EURO: SX5E }))
      book.assets.save({ ...blankAsset(name), model, optionStyle: 'european', spotOverride: 100, simulated: false })
    book.assets.setCorrelation({ assetIds: [1, 2], noise: 0.5, measured: null })
    book.chains.add(1, listedChain(book))
    addTrade(book, KNOCK_IN)
    addTrade(book, BASKET)
    change(book)
  })
  return path
}
