import { InputError } from '../../src-engine/input.ts'
import type { History } from '../api/market.ts'
import { gapsOf } from '../market-data/histories.ts'

export interface Observation {
  line: number
  date: string
  /** Undefined where the file marks the price as missing. */
  close: number | undefined
}

/** A one-step move by this factor is more often a split or a change of unit than a market move. */
const SUSPECT_FACTOR = 1.8
/** A gap is pointed out if it lasts two weeks, and this many times the usual one. */
const SUSPECT_GAP = { days: 14, timesUsual: 2.5 }

const some = (items: string[]) =>
  items.slice(0, 3).join(', ') + (items.length > 3 ? ` and ${items.length - 3} more` : '')

/** Sorts one series, drops what cannot be a price, and says what it dropped or doubts. */
export function checkSeries(name: string, observations: Observation[]): History & { warnings: string[] } {
  const history: History = { dates: [], closes: [] }
  const found: Record<string, string[]> = {}
  const note = (finding: string, where: string) => (found[finding] ??= []).push(where)

  let previous: Observation | undefined
  for (const now of [...observations].sort((a, b) => (a.date < b.date ? -1 : Number(a.date > b.date)))) {
    if (now.close === undefined) note('left out dates with no price', now.date)
    else if (now.close <= 0) note('left out prices at or below zero', now.date)
    else if (now.date !== previous?.date) {
      const move = now.close / (previous?.close ?? now.close)
      if (Math.max(move, 1 / move) >= SUSPECT_FACTOR) {
        note('jumps like a split or a change of unit', `${now.date} (×${Number(move.toPrecision(3))})`)
      }
      history.dates.push(now.date)
      history.closes.push(now.close)
      previous = now
    } else if (now.close === previous.close) note('left out repeated lines', now.date)
    else
      throw new InputError(`Lines ${previous.line} and ${now.line} give different prices for ${name} on ${now.date}.`)
  }

  const { gaps, usualGap } = gapsOf(history)
  gaps.forEach((days, i) => {
    if (days > Math.max(SUSPECT_GAP.days, SUSPECT_GAP.timesUsual * usualGap))
      note('has gaps', `${days} days after ${history.dates[i]}`)
  })
  return { ...history, warnings: Object.entries(found).map(([finding, where]) => `${finding}: ${some(where)}.`) }
}
