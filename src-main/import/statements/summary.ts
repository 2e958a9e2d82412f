import type { TradesSummary } from '../../domain/import.ts'
import { recordOf, type Entry } from '../trades/entry.ts'
import { summariseEntry } from '../trades/summary.ts'
import type { TradeFile } from './index.ts'
import { instrumentKey } from './positions.ts'

const EVENTS = ['expiry', 'assignment', 'exercise', 'conversion']
const isEvent = (entry: Entry) => Boolean(entry.isBrokers) && EVENTS.includes(recordOf(entry).origin!.event)

export function summariseTrades({
  entries,
  closing,
  statement,
  broker,
  headings,
  map,
  skipped,
  unmodelled,
}: TradeFile): TradesSummary {
  const positions = closing?.positions ?? []
  const booked = [...entries.filter((entry) => !isEvent(entry)), ...(statement === 'positions' ? positions : [])]
  const events = entries.filter(isEvent)
  const opened = new Set(events.length > 0 ? booked.map(instrumentKey) : [])
  const unopened = events
    .filter((entry) => !entry.split && !opened.has(instrumentKey(entry)))
    .map((entry) => ({
      line: entry.line,
      reason: `An ${recordOf(entry).origin!.event} of an option that this file does not open. It closes the book’s position, if there is one`,
    }))
  return {
    kind: 'trades',
    statement,
    broker: broker ?? null,
    asOf: closing?.asOf ?? null,
    rows: booked.length,
    trades: booked.filter((entry) => 'trade' in entry).map(summariseEntry),
    hedges: booked.filter((entry) => 'hedge' in entry).map(summariseEntry),
    events: events.map(summariseEntry),
    positions: statement === 'fills' ? positions.map(summariseEntry) : [],
    skipped: [...skipped, ...unopened].sort((a, b) => a.line - b.line),
    unmodelled: unmodelled.map(({ line, name, description, kind, account, quantity }) => ({
      line,
      name,
      description,
      kind,
      account,
      quantity,
    })),
    headings,
    map,
  }
}
