// Splits, mergers and transfers, as statements write them.
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { addWeekdays } from '../../domain/dates.ts'
import { isAdjustedRoot } from '../../domain/option-roots.ts'
import { readOptionSymbol } from '../cells/option-symbols.ts'
import { readSplitRatio } from '../cells/ratios.ts'
import { dateOf, recordOf, type Entry } from '../trades/entry.ts'
import type { Row } from '../trades/row.ts'
import type { Action } from './actions.ts'

/** A line in a table of corporate actions or transfers. Its quantity has the sign. */
export function movementOf(row: Row): Action {
  const words = row.text('description')
  return { kind: /\bsplit\s+\d/i.test(words) ? 'split' : 'transfer', words }
}

/** New shares for old, from words such as "Split 4 for 1" or "1:8 reverse split". */
export function splitRatioIn(words: string): number | undefined {
  const ratio = /(?<![\d/.])[\d.]+(?: ?-?for-? ?|:)[\d.]+/i.exec(words)?.[0]
  return (ratio && readSplitRatio(/reverse/i.test(words) ? `${ratio} reverse split` : ratio, 'point')) || undefined
}

const CLOSING_BELL = '16:00:00'

/** Interactive Brokers posts a split on the evening before its ex-date. */
export const splitDate = (date: string, time = ''): string => (time > CLOSING_BELL ? addWeekdays(date, 1) : date)

/** Interactive Brokers names the security of a corporate action only at the end of its description: "(XYZ.OLD, XYZ CORP, US123)". */
export const symbolInDescription = (description: string): string =>
  /\(([^(),]+),[^()]*(?:\([^()]*\)[^()]*)?\)$/.exec(description)?.[1].replace(/\.OLD$|^\d{14}/, '') ?? ''

/**
 * A split or a merger can move an option to an adjusted root, such as XYZ1, which a line may name only in its description. That line
 * and the later ones for the contract then take the adjusted root.
 */
export function takeAdjustedRoots(entries: Entry[], descriptions: Map<Entry, string>): void {
  for (const opening of entries.filter((entry) => descriptions.has(entry) && entry.effect === 'open')) {
    const named = readOptionSymbol(/\S+ +\d{6}[CP]\d{8}/.exec(descriptions.get(opening) ?? '')?.[0] ?? '')
    if (!named || !('trade' in opening) || !isAdjustedRoot(named.root)) continue
    const { listed, trade: opened } = opening
    const oldRoot = listed?.root
    for (const entry of entries) {
      if (!('trade' in entry) || entry.listed?.root !== oldRoot || entry.trade.expiry !== named.expiry) continue
      const { terms, tradeDate, listing } = entry.trade
      const isLater = entry === opening || (!descriptions.has(entry) && tradeDate >= opened.tradeDate)
      if (isLater && terms.right === named.right && terms.strike === named.strike)
        Object.assign(entry, {
          listed: { ...entry.listed, root: named.root },
          trade: { ...entry.trade, listing: { ...listing, root: named.root } },
        })
    }
  }
}

/** The transfers of shares that cancel out on their day, as when a security's number changes. Booking them would reset its cost. */
export function roundTrips(entries: Entry[]): Set<Entry> {
  const transfers = entries.filter(
    (entry) => 'hedge' in entry && entry.isBrokers && entry.hedge.origin!.event === 'transfer',
  )
  const days = groupsOf(transfers, (entry) => `${recordOf(entry).account} ${entry.assets[0]} ${dateOf(entry)}`)
  return new Set(days.filter((day) => Math.abs(sum(day.map((entry) => recordOf(entry).quantity))) < 1e-9).flat())
}
