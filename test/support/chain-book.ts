import { evenlySpaced } from '../../src-engine/numerics/arrays.ts'
import { addSampleChains } from '../../src-main/book/sample-chains.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { SPX } from './jobs.ts'

export const calendar = new Calendar({ calendar: 'nyse', holidays: [] })

/** Closes that wander about 100, and end there on the given day. */
export function historyTo(lastDate, days = 300) {
  const ago = evenlySpaced(days, 0, days + 1)
  return { dates: ago.map((n) => calendar.addDays(lastDate, -n)), closes: ago.map((n) => 100 + Math.sin(n * n)) }
}

/** Adds an asset named SIM, with a month of daily chains, and returns its id. */
export const addAssetWithChains = (book) =>
  book.transaction(() => {
    const assetId = book.assets.save({ ...blankAsset('SIM'), model: SPX, optionStyle: 'european', simulated: true })
    book.assets.addCloses(assetId, historyTo(book.settings.valuationDate))
    addSampleChains(book)
    return assetId
  })
