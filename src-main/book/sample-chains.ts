// Made-up option chains for the sample book: Heston prices, a little above each asset's own volatility.
import { discountFactor } from '../../src-engine/market/curve.ts'
import { garchVariances } from '../../src-engine/models/garch-process.ts'
import type { Garch } from '../../src-engine/models/garch.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { simpleReturns } from '../../src-engine/numerics/returns.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { heston } from '../../src-engine/volatility/formulas/heston.ts'
import { valuer } from '../../src-engine/volatility/instruments.ts'
import type { Chain, OptionQuote } from '../../src-engine/volatility/quote.ts'
import { Calendar } from '../domain/calendar.ts'
import { addWeekdays, periodEnd, STEP_LENGTHS } from '../domain/dates.ts'
import type { BookFile } from '../store/book-file.ts'

const TERMS_IN_WEEKS = [5, 9, 13, 26, 52]
/** Strikes are listed this many standard deviations from the spot, rounded to 2.5% of the spot. */
const STRIKE_SCORES = range(17).map((i) => i / 4 - 2.25)
const HISTORY_DAYS = 21
const VARIANCE_PREMIUM = 1.25
const TICK = 0.01
const DAYS_PER_YEAR = STEP_LENGTHS.daily

/** A repeatable pseudo-random number between −1 and 1. */
const wobble = (a: number, b: number) => Math.sin(1000 * Math.sin(a * 7.1 + b * 3.3 + 1))

function chainsOf(book: BookFile, assetId: number, model: Garch, days: number): Chain[] {
  const { valuationDate, curve } = book.settings
  const calendar = new Calendar(book.settings)
  const { vol } = model
  const { dates, closes } = book.assets.history(
    assetId,
    calendar.addDays(valuationDate, -2 * DAYS_PER_YEAR),
    valuationDate,
  )
  const variances = garchVariances(model, simpleReturns(closes), DAYS_PER_YEAR).map((x) => x * DAYS_PER_YEAR)
  const listed = TERMS_IN_WEEKS.flatMap((weeks) => {
    const expiry = calendar.addDays(periodEnd(addWeekdays(valuationDate, 5 * weeks), STEP_LENGTHS.weekly), 0)
    const steps = STRIKE_SCORES.map((score) => Math.round(40 * Math.exp(score * vol * Math.sqrt(weeks / 52))))
    return [...new Set(steps)].map((step) => ({
      expiry,
      strike: toFigures((step / 40) * closes.at(-1)!, 4),
    }))
  })

  return range(days).map((ago) => {
    const [date, spot, variance] = [dates.at(-1 - ago)!, closes.at(-1 - ago)!, variances.at(-1 - ago)!]
    const near = (usual: number, i: number) => usual * (1 + 0.02 * wobble(ago, i))
    const [longRun, today] = [vol ** 2, variance].map((x) => VARIANCE_PREMIUM * x)
    const valueOf = valuer(heston, [near(5, 1), near(longRun, 2), near(4 * vol, 3), near(-0.6, 4), today])
    const quotes = listed.flatMap(({ expiry, strike }, i) => {
      const years = calendar.daysBetween(date, expiry) / DAYS_PER_YEAR
      const discount = discountFactor(curve ?? { rate: 0 }, years)
      const values = (['call', 'put'] as const).map((type) => ({
        right: type,
        value: valueOf({ type, strike, years, discount, forward: spot / discount }).value,
      }))
      const halfSpread = TICK + 0.015 * Math.min(values[0].value, values[1].value)
      return values.map(({ right, value }): OptionQuote => {
        const mid = value + 0.4 * halfSpread * wobble(ago, 10 + i)
        const [bid, ask] = [mid - halfSpread, mid + halfSpread].map((x) => Number(Math.max(0, x).toFixed(2)))
        return { root: '', expiry, right, strike, bid, ask }
      })
    })
    return { date, spot, quotes }
  })
}

/** Gives each simulated asset a chain on the valuation date, and the last of them a month of daily ones. */
export function addSampleChains(book: BookFile): void {
  const assets = book.assets.all().filter(({ simulated }) => simulated)
  const newest = Math.max(...assets.map(({ id }) => id))
  for (const { id, model } of assets) {
    if (model?.kind !== 'garch') continue
    for (const chain of chainsOf(book, id, model, id === newest ? HISTORY_DAYS : 1)) book.chains.add(id, chain)
  }
}
