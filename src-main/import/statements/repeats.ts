// A long statement repeats a few contracts and a few actions on every line, so each is read and checked once.
import { UNDATED, type Entry, type Holding } from '../trades/entry.ts'
import type { Row } from '../trades/row.ts'

/** Returns a function that calls `read` once for each set of texts in these fields and each `key`. */
export function onceFor<Value>(fields: string[]): (row: Row, key: string, read: () => Value) => Value {
  const known = new Map<string, Value>()
  return (row, key, read) => {
    for (const field of fields) key += `\n${row.text(field)}`
    if (!known.has(key)) known.set(key, read())
    return known.get(key)!
  }
}

const LARGEST = 1e12
const LONGEST_NAME = 100

/** An earlier entry for the same contract, with another line's deal. Undefined if the deal needs the full checks. */
export function dealtAgain(
  model: Entry,
  line: number,
  { quantity, price, date = UNDATED, reference, deal }: Holding,
): Entry | undefined {
  const { account, fees = 0, origin } = deal
  const isSound =
    Math.max(Math.abs(quantity), Math.abs(price ?? Infinity), Math.abs(fees)) <= LARGEST &&
    Math.max(account?.length ?? 0, reference?.length ?? 0) <= LONGEST_NAME
  if (!isSound) return undefined
  const own = { reference, account, fees: fees || undefined, origin }
  if ('hedge' in model) return { ...model, line, hedge: { ...model.hedge, ...own, quantity, price: price!, date } }
  if (date > model.trade.expiry || model.trade.exercisedOn) return undefined
  const side = quantity < 0 ? 'seller' : 'buyer'
  return {
    ...model,
    line,
    trade: { ...model.trade, ...own, side, quantity: Math.abs(quantity), tradedPrice: price!, tradeDate: date },
  }
}
